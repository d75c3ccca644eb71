namespace GeoKrig.Geostatistics.Statistics;

/// <summary>Where most of some numbers lie, against which the few that are mistakes stand out.</summary>
internal static class TrimmedRange
{
    /// <summary>Fewer numbers than this have no bulk.</summary>
    public const int FewestPoints = 10;

    /// <summary>How many widths outside the bulk a number is wild: far beyond the tail of even skewed data.</summary>
    public const double WildWidths = 10;

    // One number in so many is trimmed from each end. This and WildWidths are judgement: see scripts/calibrate.
    private const int NumbersPerTrimmed = 50;

    /// <summary>The ends of all but 2% at each end. It sorts the numbers in place.</summary>
    public static (double Low, double High) Of(double[] numbers)
    {
        Array.Sort(numbers);
        var tail = Math.Max(1, numbers.Length / NumbersPerTrimmed);
        return (numbers[tail], numbers[^(tail + 1)]);
    }
}
