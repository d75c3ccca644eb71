namespace GeoKrig.Geostatistics.Variography;

/// <summary>A variogram model in which some numbers may be left open, to be fitted. Immutable.</summary>
public sealed class ModelTemplate
{
    internal ModelTemplate(params IEnumerable<TemplateTerm> terms)
    {
        Terms = [.. terms];
    }

    internal IReadOnlyList<TemplateTerm> Terms { get; }

    internal bool IsIsotropic => Terms.All(term => term.Ratio == 1 && !term.IsZonal);

    /// <summary>
    /// Reads model notation. A sill, range or kappa that is left out is open, and so is any number written as
    /// <c>?</c>: <c>0.05 Nug + Sph(?, ?, ?)</c> holds the nugget and fits an anisotropic spherical term.
    /// </summary>
    /// <exception cref="InputException">The text is not a model.</exception>
    public static ModelTemplate Parse(string notation) => ModelNotation.Read(Checked.NotNull(notation));

    /// <summary>The model, or null where a number is open.</summary>
    public VariogramModel? ToModel() =>
        Terms.All(term => term.IsComplete) ? new(Terms.Select(term => term.Example())) : null;
}
