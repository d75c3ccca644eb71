namespace GeoKrig.Geostatistics.Statistics;

/// <summary>The first things to know of some numbers. The variance is the sample's, and 0 for one number.</summary>
internal readonly record struct Moments(double Mean, double Variance, double Minimum, double Maximum)
{
    public double Sd => Math.Sqrt(Variance);

    /// <summary>Some numbers in standard deviations from their mean; null where they are all equal.</summary>
    public static double[]? Standardised(double[] values)
    {
        var moments = Of(values);
        return moments.Sd > 0 ? Array.ConvertAll(values, value => (value - moments.Mean) / moments.Sd) : null;
    }

    public static Moments Of(ReadOnlySpan<double> values)
    {
        // Sums about the first value are exact for constant data, and keep their digits beside a large offset.
        double sum = 0, squares = 0, minimum = values[0], maximum = values[0];
        foreach (var value in values)
        {
            sum += value - values[0];
            (minimum, maximum) = (double.MinNative(minimum, value), double.MaxNative(maximum, value));
        }

        var mean = values[0] + (sum / values.Length);
        foreach (var value in values)
        {
            squares += (value - mean) * (value - mean);
        }

        return new(mean, squares / Math.Max(1, values.Length - 1), minimum, maximum);
    }
}
