using GeoKrig.Reports.Drawing;

namespace GeoKrig.Reports.Charts;

/// <summary>
/// A description of a picture. Values that are NaN or infinite are left out. Any number of threads may draw at once.
/// </summary>
internal abstract class Chart
{
    /// <summary>Whether it takes the page's whole width rather than half of it.</summary>
    public bool Wide { get; init; }

    /// <summary>What it shows, for those who cannot see it.</summary>
    public abstract string Description { get; }

    /// <summary>The picture's width in CSS pixels.</summary>
    protected float Width => Wide ? 900 : 440;

    public byte[] ToPng()
    {
        using var frame = Compose();
        return frame.ToPng();
    }

    /// <summary>Lays the chart out, ready to draw.</summary>
    public abstract Frame Compose();
}
