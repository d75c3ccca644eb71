using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Fitting;

/// <summary>How a variogram model is fitted.</summary>
public enum FitMethod
{
    /// <summary>Restricted maximum likelihood, on the points themselves.</summary>
    Reml = 0,

    /// <summary>Least squares on the sample variogram, with weights pairs / distance².</summary>
    WeightedLeastSquares = 1,
}

/// <summary>What is known of a model before fitting. Whatever is left null is chosen from the data.</summary>
public sealed record FittingOptions
{
    /// <summary>The variogram's terms, with any numbers to hold.</summary>
    public ModelTemplate? Template { get; init; }

    /// <summary>The fitting method; REML by default.</summary>
    public FitMethod Method { get; init; }

    /// <summary>The trend's degree, 0 to 2. Only REML with no template chooses it; else it is 0.</summary>
    public int? TrendDegree { get; init; }

    /// <summary>The known mean, for simple kriging.</summary>
    public double? Mean { get; init; }

    /// <summary>
    /// For least squares, the sample variogram of the residuals; by default one with the usual classes.
    /// </summary>
    public SampleVariogram? Sample { get; init; }

    /// <summary>Whether an automatic choice keeps to variograms that level off.</summary>
    internal bool NeedsSill { get; init; }
}
