using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Kriging;

/// <summary>
/// What is assumed of a variable: its variogram, and the form of its mean. By default the mean is an unknown constant
/// (ordinary kriging) plus a multiple of each covariate that the samples carry (external drift).
/// </summary>
/// <param name="Variogram">The variogram of what is left after the mean.</param>
public sealed record KrigingModel(VariogramModel Variogram)
{
    /// <summary>The degree of a polynomial in the coordinates, 0 to 2, for universal kriging.</summary>
    public int TrendDegree { get; init; }

    /// <summary>The known mean, for simple kriging. It needs a bounded variogram, and no trend or covariate.</summary>
    public double? Mean { get; init; }

    /// <summary>
    /// Whether the trend and covariates are fitted once, by generalised least squares, and only the residuals kriged
    /// (regression kriging), instead of being fitted again in each neighbourhood.
    /// </summary>
    public bool IsResidual { get; init; }
}
