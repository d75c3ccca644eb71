using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Fitting;

/// <summary>What is known of a cokriging model before fitting.</summary>
public sealed record CoregionalOptions
{
    /// <summary>The structures, with any ranges to hold and no sills; chosen from the data by default.</summary>
    public ModelTemplate? Template { get; init; }

    /// <summary>The degree of each variable's trend, from 0, the default, to 2.</summary>
    public int TrendDegree { get; init; }

    /// <summary>Each variable's known mean, the primary's first, for simple cokriging.</summary>
    public IReadOnlyList<double>? Means { get; init; }
}
