namespace GeoKrig.Geostatistics.Variography;

/// <summary>A variogram model in which some numbers may be left open, to be fitted. Immutable.</summary>
public sealed class ModelTemplate
{
    internal ModelTemplate(params IEnumerable<OpenTerm> terms)
    {
        Terms = [.. terms];
    }

    internal IReadOnlyList<OpenTerm> Terms { get; }

    internal bool IsIsotropic => Terms.All(term => term.Ratio == 1 && !term.IsZonal);

    /// <summary>
    /// Reads model notation. A sill, range or kappa that is left out is open, and so is any number written as
    /// <c>?</c>: <c>0.05 Nug + Sph(?, ?, ?)</c> holds the nugget and fits an anisotropic spherical term.
    /// </summary>
    /// <exception cref="InputException">The text is not a model.</exception>
    public static ModelTemplate Parse(string notation) => ModelNotation.Read(notation);

    /// <summary>The model, or null where a number is open.</summary>
    public VariogramModel? ToModel() =>
        Terms.All(term => term.IsComplete) ? new(Terms.Select(term => term.Example())) : null;
}

/// <summary>A structure whose null numbers are open.</summary>
internal sealed record OpenTerm(Family Family)
{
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
