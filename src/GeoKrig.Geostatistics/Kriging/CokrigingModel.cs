using GeoKrig.Geostatistics.Neighbourhoods;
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
    public IReadOnlyList<double>? Means { get; init; }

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

/// <summary>Which data of each variable take part in a prediction.</summary>
/// <param name="Neighbourhoods">One for each variable, the primary's first.</param>
public sealed record CokrigingSearch(IReadOnlyList<Neighbourhood> Neighbourhoods)
{
    /// <summary>
    /// Whether each primary neighbour also brings the nearest datum of each secondary. A dense secondary needs this:
    /// its own neighbours huddle round the target, and say nothing of how the target differs from the primary's.
    /// </summary>
    public bool IsPaired { get; init; }

    /// <summary>All the data of so many variables.</summary>
    public static CokrigingSearch Global(int variables) => new([.. Enumerable.Repeat(Neighbourhood.Global, variables)]);

    internal bool TakesAll(IEnumerable<Samples> variables) =>
        variables.Zip(Neighbourhoods).All(pair => pair.Second.TakesAll(pair.First.Count));
}
