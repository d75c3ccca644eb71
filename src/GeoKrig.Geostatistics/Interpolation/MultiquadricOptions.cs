namespace GeoKrig.Geostatistics.Interpolation;

/// <summary>The settings of a multiquadric. Whatever is left null is chosen from the data.</summary>
public sealed record MultiquadricOptions
{
    /// <summary>B in √(d² + B), a squared distance; by default the best by leave-one-out.</summary>
    public double? Shape { get; init; }

    /// <summary>
    /// Eigenvalues smaller than this distance are dropped, which smooths. 0 passes through every datum. By default the
    /// best by leave-one-out for up to 300 points, and else 0.
    /// </summary>
    public double? MinEigenvalue { get; init; }

    /// <summary>A level to fit about. By default the mean, or with a given shape 0, as in Hardy's own form.</summary>
    public double? Level { get; init; }
}
