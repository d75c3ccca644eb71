using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Fitting;

/// <summary>How a variogram model is fitted.</summary>
public enum FitMethod
{
    /// <summary>Restricted maximum likelihood, on the points themselves.</summary>
    Reml,

    /// <summary>Least squares on the sample variogram, with weights pairs / distance².</summary>
    WeightedLeastSquares,
}

/// <summary>What is known of a model before fitting. Whatever is left null is chosen from the data.</summary>
public sealed record FittingOptions
{
    /// <summary>The variogram's terms, with any numbers to hold.</summary>
    public ModelTemplate? Template { get; init; }

    /// <summary>The fitting method.</summary>
    public FitMethod Method { get; init; }

    /// <summary>The trend's degree. It is chosen only along with the whole variogram by REML, and else is 0.</summary>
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

/// <summary>A model, and how it was arrived at.</summary>
/// <param name="Model">The variogram and the form of the mean.</param>
/// <param name="Candidates">The variograms that an automatic choice weighed, best first.</param>
/// <param name="Notices">What the user should know of the data or the fit.</param>
public sealed record FittedModel(
    KrigingModel Model, IReadOnlyList<Candidate> Candidates, IReadOnlyList<Notice> Notices);

/// <summary>One variogram that an automatic choice weighed.</summary>
/// <param name="Variogram">Its fit.</param>
/// <param name="Score">How far its information criterion is above the best one's.</param>
/// <param name="Weight">Its share of the chosen variogram, from 0 to 1.</param>
public sealed record Candidate(VariogramModel Variogram, double Score, double Weight);
