using MathNet.Numerics.Distributions;

namespace GeoKrig.Geostatistics.Statistics;

/// <summary>The standard normal distribution.</summary>
internal static class Gaussian
{
    public static double Density(double score) => Normal.PDF(0, 1, score);

    public static double Below(double score) => Normal.CDF(0, 1, score);

    /// <summary>Finite even at 0 and 1, which a sum of weights can round to.</summary>
    public static double Quantile(double probability) => Normal.InvCDF(0, 1, Math.Clamp(probability, 1e-15, 1 - 1e-15));
}
