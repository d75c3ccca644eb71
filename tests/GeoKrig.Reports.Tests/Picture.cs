using GeoKrig.Reports.Charts;
using GeoKrig.Reports.Drawing;
using SkiaSharp;

namespace GeoKrig.Reports.Tests;

/// <summary>A chart's PNG, decoded again, whose pixels can be read by the data's coordinates.</summary>
internal sealed class Picture : IDisposable
{
    private readonly SKBitmap bitmap;

    public Picture(Chart chart)
    {
        Frame = chart.Compose();
        bitmap = SKBitmap.Decode(Frame.ToPng());
    }

    public Frame Frame { get; }

    public SKColor At(double x, double y) => At(Frame.ToPixel(x, y));

    public SKColor At(SKPoint at) => bitmap.GetPixel((int)(at.X * Frame.Density), (int)(at.Y * Frame.Density));

    /// <summary>Whether anything darker than the grid lines is drawn at a place.</summary>
    public bool IsInked(double x, double y) => At(x, y).Red < 200 || At(x, y).Blue < 200;

    public bool HasDarkInk(SKRect box) => Enumerable.Range((int)box.Left, (int)box.Width)
        .Any(x => Enumerable.Range((int)box.Top, (int)box.Height).Any(y => At(new SKPoint(x, y)).IsDark()));

    public void Dispose()
    {
        bitmap.Dispose();
        Frame.Dispose();
    }
}
