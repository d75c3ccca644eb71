using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Fitting;

/// <summary>What is known of a cokriging model before fitting.</summary>
public sealed record CoregionalOptions
{
    /// <summary>The structures, with any ranges to hold and no sills; chosen from the data by default.</summary>
    public ModelTemplate? Template { get; init; }

    /// <summary>The fitting method; REML by default. Least squares needs variables that share places.</summary>
    public FitMethod Method { get; init; }

    /// <summary>The degree of each variable's trend, from 0, the default, to 2.</summary>
    public int TrendDegree { get; init; }

    /// <summary>Each variable's known mean, the primary's first, for simple cokriging.</summary>
    public IReadOnlyList<double>? Means { get; init; }

    /// <summary>For least squares, the residuals' sample variograms; by default ones with the usual classes.</summary>
    internal SampleVariogramMatrix? Sample { get; init; }

    /// <summary>The classes that a fit has yet to compute; null for none. Anisotropy needs directions.</summary>
    internal LagOptions? MissingClasses =>
        Method == FitMethod.Reml ? null
        : Template?.IsIsotropic == false && Sample?.Options.AzimuthsDegrees is null or []
            ? (Sample?.Options ?? new()) with { AzimuthsDegrees = [0, 45, 90, 135] }
        : Sample is null ? new()
        : null;
}
