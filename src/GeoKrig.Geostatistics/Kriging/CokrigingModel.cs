using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Kriging;

/// <summary>
/// What is assumed of a primary variable and its secondaries. By default each has an unknown constant mean (ordinary
/// cokriging), plus a multiple of each covariate that its own samples carry.
/// </summary>
/// <param name="Variograms">The variograms and cross-variograms of what is left after the means.</param>
public sealed record CokrigingModel(CoregionalModel Variograms)
{
    /// <summary>The degree of each variable's own polynomial trend, 0 to 2, for universal cokriging.</summary>
    public int TrendDegree { get; init; }

    /// <summary>Each variable's known mean, the primary's first, for simple cokriging.</summary>
    public IReadOnlyList<double>? Means { get; init => field = value is null ? null : [.. value]; }

    /// <summary>Whether the trends are fitted once, by generalised least squares, and the residuals cokriged.</summary>
    public bool IsResidual { get; init; }

    /// <summary>The model of one variable alone. The primary is variable 0.</summary>
    public KrigingModel Direct(int variable) => new(Variograms.Direct(variable))
    {
        TrendDegree = TrendDegree,
        Mean = Means?[variable],
        IsResidual = IsResidual,
    };

    internal static CokrigingModel Of(KrigingModel model) => new(CoregionalModel.Of(model.Variogram))
    {
        TrendDegree = model.TrendDegree,
        Means = model.Mean is { } mean ? [mean] : null,
        IsResidual = model.IsResidual,
    };
}
