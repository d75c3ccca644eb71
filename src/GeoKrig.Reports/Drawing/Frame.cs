using ScottPlot;
using ScottPlot.TickGenerators;

namespace GeoKrig.Reports.Drawing;

/// <summary>An axis, ready to draw.</summary>
internal sealed record Axis(Interval Range, Tick[] Ticks, string Label);

/// <summary>
/// One picture: a ScottPlot plot at a known place, with its axis labels, colour bars and legend below it, where they
/// hide no data. Sizes are in CSS pixels.
/// </summary>
internal sealed class Frame : IDisposable
{
    /// <summary>The room above the plot.</summary>
    public const float Top = 10;

    /// <summary>The room right of the plot.</summary>
    public const float Right = 20;

    /// <summary>The room for the label of the y axis.</summary>
    public const float LabelRoom = 22;

    /// <summary>Image pixels to a CSS pixel: sharp on phones and on paper.</summary>
    public const float Density = 2;

    private const float TickRoom = 24, ColourBarRoom = 58;

    private readonly float width;

    public Frame(float width, SKRect area, Axis x, Axis y)
    {
        (this.width, Area, X, Y) = (width, area, x, y);
        var typeface = Lettering.TypefaceFor(string.Concat(y.Ticks.Select(tick => tick.Label)));
        Plot = new Plot { ScaleFactor = Density };
        Plot.Axes.SetLimits(x.Range.Min, x.Range.Max, y.Range.Min, y.Range.Max);
        Plot.Axes.Bottom.TickGenerator = new NumericManual([.. x.Ticks.Select(WithoutClippedLabel)]);
        Plot.Axes.Left.TickGenerator = new NumericManual(y.Ticks);
        Plot.Axes.Color(Palette.Quiet.ToPlot());
        Plot.Grid.MajorLineColor = Palette.Faint.ToPlot();
        foreach (var axis in Plot.Axes.GetAxes())
        {
            axis.TickLabelStyle.Font = axis == Plot.Axes.Left ? typeface : Lettering.TypefaceFor("");
            axis.TickLabelStyle.FontSize = Lettering.Size - 0.5f;
            axis.TickLabelStyle.ForeColor = Palette.Ink.WithAlpha(215).ToPlot();
        }

        // ScottPlot draws again whenever the limits are new to it, which they always are.
        Plot.RenderManager.RenderFinished += (_, _) => Plot.RenderManager.EnableRendering = false;
    }

    public Plot Plot { get; }

    /// <summary>Where the data are drawn.</summary>
    public SKRect Area { get; }

    public Axis X { get; }

    public Axis Y { get; }

    public Legend Legend { get; } = new();

    /// <summary>Each draws a colour bar, with its ticks and label, in the room that it is given.</summary>
    public List<Action<SKCanvas, SKRect>> ColourBars { get; } = [];

    /// <summary>Where the middle of the y axis's label lies.</summary>
    public float YLabelX { get; init; } = 9;

    public SKPoint ToPixel(double x, double y) => new(
        Area.Left + (float)(X.Range.Fraction(x) * Area.Width),
        Area.Bottom - (float)(Y.Range.Fraction(y) * Area.Height));

    /// <summary>Whether a place lies in the plot or on its edge.</summary>
    public bool Shows(SKPoint at) => SKRect.Inflate(Area, 0.5f, 0.5f).Contains(at);

    /// <summary>Adds a layer that is drawn straight on the canvas, in its turn among the plot's own.</summary>
    public void Draw(Action<SKCanvas> draw) => Plot.Add.Plottable(new Layer(draw));

    /// <summary>Says that there is nothing to show, in place of axes that would mean nothing.</summary>
    public void MarkEmpty()
    {
        Plot.Axes.Bottom.TickGenerator = new NumericManual();
        Plot.Axes.Left.TickGenerator = new NumericManual();
        Draw(canvas => canvas.Write("No data to show", new(Area.MidX, Area.MidY)));
    }

    public byte[] ToPng()
    {
        var barsTop = Area.Bottom + TickRoom + (X.Label.Length > 0 ? LabelRoom : 0);
        var legendTop = barsTop + (ColourBars.Count * ColourBarRoom);
        var height = MathF.Ceiling(legendTop + Legend.Height(width));
        var size = new SKImageInfo(
            (int)(width * Density), (int)(height * Density), SKColorType.Rgba8888, SKAlphaType.Opaque);
        using var surface = SKSurface.Create(size);
        var canvas = surface.Canvas;
        Plot.Layout.Fixed(new PixelPadding(Area.Left, width - Area.Right, height - Area.Bottom, Area.Top));
        Plot.Render(canvas, size.Width, size.Height);

        canvas.SetMatrix(SKMatrix.CreateScale(Density, Density));
        var room = 2 * Math.Min(Area.MidX, width - Area.MidX);
        canvas.Write(Lettering.Fit(X.Label, room), new(Area.MidX, Area.Bottom + TickRoom + 9));
        canvas.Write(Lettering.Fit(Y.Label, 2 * Area.MidY), new(YLabelX, Area.MidY), degrees: -90);
        foreach (var (index, draw) in ColourBars.Index())
        {
            var (half, top) = (Math.Min(160, (room / 2) - 40), barsTop + (index * ColourBarRoom));
            draw(canvas, new(Area.MidX - half, top, Area.MidX + half, top + ColourBarRoom));
        }

        Legend.Draw(canvas, width, Area.MidX, legendTop);
        using var pixels = surface.PeekPixels();
        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, 3))
            ?? throw new InvalidOperationException("The chart could not be encoded as PNG.");
        return png.ToArray();
    }

    public void Dispose() => Plot.Dispose();

    private Tick WithoutClippedLabel(Tick tick)
    {
        var x = ToPixel(tick.Position, 0).X;
        return Lettering.Width(tick.Label) / 2 > Math.Min(x, width - x) ? Tick.Major(tick.Position, "") : tick;
    }

    private sealed class Layer(Action<SKCanvas> draw) : IPlottable
    {
        public bool IsVisible { get; set; } = true;

        public IAxes Axes { get; set; } = new Axes();

        public IEnumerable<LegendItem> LegendItems => [];

        public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

        public void Render(RenderPack rp) => draw(rp.Canvas);
    }
}
