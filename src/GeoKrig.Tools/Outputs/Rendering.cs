using GeoKrig.Tools.Inputs;

namespace GeoKrig.Tools.Outputs;

/// <summary>What came of evaluating a surface: the spread of its first band, and enough of it to draw.</summary>
internal sealed class Rendering(Destination destination, OutputTarget output)
{
    /// <summary>How many of a surface's first bands are sure to be kept.</summary>
    public const int KeptBands = 8;

    public Destination Destination => destination;

    /// <summary>Where its first bands went.</summary>
    public OutputTarget Output => output;

    /// <summary>The targets outside the mask, or with no location.</summary>
    public long Excluded { get; set; }

    public long Valued { get; private set; }

    public long Negative { get; private set; }

    public double Minimum { get; private set; } = double.PositiveInfinity;

    public double Maximum { get; private set; } = double.NegativeInfinity;

    /// <summary>The coarse grid that <see cref="Bands"/> are on; null for points.</summary>
    public Grid? Grid { get; init; }

    /// <summary>The points that <see cref="Bands"/> are at; null for a grid.</summary>
    public Sites? Sites { get; init; }

    public required double[][] Bands { get; init; }

    public void Count(double[] values)
    {
        var (valued, negative, minimum, maximum) = (Valued, Negative, Minimum, Maximum);
        foreach (var value in values)
        {
            if (!double.IsNaN(value))
            {
                (valued, negative) = (valued + 1, negative + (value < 0 ? 1 : 0));
                (minimum, maximum) = (double.MinNative(minimum, value), double.MaxNative(maximum, value));
            }
        }

        (Valued, Negative, Minimum, Maximum) = (valued, negative, minimum, maximum);
    }
}
