using GeoKrig.Reports.Drawing;
using ScottPlot.Colormaps;

namespace GeoKrig.Reports.Charts.Maps;

/// <summary>Gives each value of a range its colour, and draws the bar that explains them.</summary>
internal sealed class ColourScale
{
    // Odd, so that a diverging ramp has a colour for exactly 0.
    private const int Shades = 255;

    private readonly SKColor[] colours;
    private readonly Interval values;
    private readonly Interval range;
    private readonly string label;

    public ColourScale(Ramp ramp, Interval values, string label)
    {
        // The diverging ramp stops short of its ends, which are both nearly black.
        (ScottPlot.IColormap Map, double From, double To) source = ramp switch
        {
            Ramp.Errors => (new Matter(), 0, 0.9),
            Ramp.Diverging => (new Balance(), 0.1, 0.9),
            _ => (new Viridis(), 0, 1),
        };
        colours = new SKColor[Shades];
        for (var i = 0; i < Shades; i++)
        {
            colours[i] = source.Map.GetColor(source.From + ((source.To - source.From) * i / (Shades - 1))).ToSKColor();
        }

        this.values = ramp == Ramp.Diverging ? values.With(-values.Min, -values.Max) : values;
        range = this.values.Opened();
        this.label = label;
    }

    /// <summary>A value's colour; transparent where there is no value.</summary>
    public SKColor this[double value] => Interval.IsDrawable(value)
        ? colours[(int)Math.Clamp(range.Fraction(values.IsFlat ? values.Centre : value) * Shades, 0, Shades - 1)]
        : SKColors.Empty;

    public void DrawBar(SKCanvas canvas, SKRect room)
    {
        var bar = room with { Top = room.Top + 6, Bottom = room.Top + 17 };
        SKColor[] shown = values.IsFlat ? [this[values.Centre], this[values.Centre]] : colours;
        using var gradient = SKShader.CreateLinearGradient(
            new(bar.Left, 0), new(bar.Right, 0), shown, SKShaderTileMode.Clamp);
        using var fill = new SKPaint { Shader = gradient };
        using var pen = Palette.Stroke(Palette.Quiet, 0.75f);
        canvas.DrawRect(bar, fill);
        canvas.DrawRect(bar, pen);
        var onlyValue = values.IsEmpty ? "no values" : $"{Numbers.Format(values.Centre, 8)} throughout";
        var ticks = values.IsFlat ? [ScottPlot.Tick.Major(range.Centre, onlyValue)] : Ticks.Along(range, bar.Width);
        foreach (var tick in ticks)
        {
            var x = bar.Left + (float)(range.Fraction(tick.Position) * bar.Width);
            canvas.DrawLine(x, bar.Bottom, x, bar.Bottom + 4, pen);
            canvas.Write(tick.Label, new(x, bar.Bottom + 13));
        }

        canvas.Write(Lettering.Fit(label, bar.Width), new(bar.MidX, bar.Bottom + 31));
    }
}
