namespace GeoKrig.Geostatistics.Variography;

/// <summary>A variogram term. A null sill, range, kappa or direction is fitted.</summary>
internal sealed record TemplateTerm(Family Family)
{
    public static TemplateTerm Nugget { get; } = new(Family.Nugget);

    public double? Sill { get; init; }

    public double? Range { get; init; } = Family == Family.Nugget || Family == Family.Linear ? 0 : null;

    public double? Kappa { get; init; }

    public double? Azimuth { get; init; } = 0;

    public double? Ratio { get; init; } = 1;

    public bool IsZonal { get; init; }

    public bool HasOpenKappa => Family.Kappa is not null && Kappa is null;

    public bool IsComplete => Sill + Range + Azimuth + Ratio is not null && !HasOpenKappa;

    /// <summary>The structure, with 1 for each open number. Making it checks the given ones.</summary>
    public VariogramTerm Example() => new(
        Family,
        Sill ?? 1,
        Range ?? 1,
        HasOpenKappa ? 1 : Kappa,
        IsZonal ? Anisotropy.Zonal(Azimuth ?? 1) : Anisotropy.Geometric(Azimuth ?? 1, Ratio ?? 1));
}
