using MathNet.Numerics.Statistics;

namespace GeoKrig.Geodesy.Gnss;

/// <summary>Statistics that a few wild values do not move.</summary>
internal static class Robust
{
    /// <summary>A normal distribution's standard deviation over its median absolute deviation.</summary>
    private const double SdPerDeviation = 1.4826;

    /// <summary>NaN where there are no values.</summary>
    public static double Median(IEnumerable<double> values) => ArrayStatistics.MedianInplace([.. values]);

    /// <summary>The standard deviation of values that centre on 0.</summary>
    public static double Sd(IEnumerable<double> residuals) => SdPerDeviation * Median(residuals.Select(Math.Abs));
}
