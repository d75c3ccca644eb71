using ScottPlot;

namespace GeoKrig.Reports.Drawing;

/// <summary>The colours and pens of every chart.</summary>
internal static class Palette
{
    public static readonly SKColor Ink = new(0xFF1D2733);
    public static readonly SKColor Quiet = new(0xFF6B7683);
    public static readonly SKColor Faint = new(0xFFE9ECF0);
    public static readonly SKColor Alarm = new(0xFFD7191C);

    // Okabe and Ito's colours, which colour-blind readers can tell apart, less the yellow that vanishes on white.
    private static readonly SKColor[] SeriesColours =
        [new(0xFF0072B2), new(0xFFD55E00), new(0xFF009E73), new(0xFFCC79A7), new(0xFFE69F00), new(0xFF56B4E9), Ink];

    public static SKColor Series(int index) => SeriesColours[index % SeriesColours.Length];

    public static Color ToPlot(this SKColor colour) => Color.FromSKColor(colour);

    /// <summary>The colour mixed with white, for areas.</summary>
    public static SKColor Pale(this SKColor colour)
    {
        static byte Mix(byte channel) => (byte)((channel + 255) / 2);
        return new(Mix(colour.Red), Mix(colour.Green), Mix(colour.Blue));
    }

    public static bool IsDark(this SKColor colour) =>
        (0.3 * colour.Red) + (0.59 * colour.Green) + (0.11 * colour.Blue) < 105;

    public static SKPaint Fill(SKColor colour) => new() { Color = colour, IsAntialias = true };

    public static SKPaint Stroke(SKColor colour, float width) => new()
    {
        Color = colour,
        IsAntialias = true,
        IsStroke = true,
        StrokeWidth = width,
        StrokeJoin = SKStrokeJoin.Round,
    };
}
