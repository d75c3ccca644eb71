namespace GeoKrig.Geostatistics.Variography;

/// <summary>
/// The shape of a variogram structure. Below, t is distance over the range parameter, and the semivariance is the
/// sill times 1 − ρ(t). Names and parameters are gstat's wherever gstat has the family.
/// </summary>
public sealed class Family
{
    private Family(string code, string name)
    {
        (Code, Name) = (code, name);
    }

    /// <summary>Variation with no spatial correlation.</summary>
    public static Family Nugget { get; } = new("Nug", "nugget");

    /// <summary>ρ = 1 − 1.5t + 0.5t³ up to t = 1.</summary>
    public static Family Spherical { get; } = new("Sph", "spherical") { ReachesSill = true };

    /// <summary>ρ = exp(−t).</summary>
    public static Family Exponential { get; } = new("Exp", "exponential");

    /// <summary>ρ = exp(−t²).</summary>
    public static Family Gaussian { get; } = new("Gau", "Gaussian");

    /// <summary>ρ = 2¹⁻ᵏ tᵏ Kₖ(t) / Γ(k), with the smoothness k = kappa.</summary>
    public static Family Matern { get; } = new("Mat", "Matérn") { Kappa = (0.01, 100) };

    /// <summary>ρ = t K₁(t): the Matérn family with kappa 1.</summary>
    public static Family KBessel { get; } = new("Bes", "K-Bessel");

    /// <summary>ρ = 1 − 7t² + 8.75t³ − 3.5t⁵ + 0.75t⁷ up to t = 1.</summary>
    public static Family Cubic { get; } = new("Cub", "cubic") { ReachesSill = true };

    /// <summary>ρ = 2(arccos t − t√(1 − t²)) / π up to t = 1. Valid on a plane only.</summary>
    public static Family Circular { get; } = new("Cir", "circular") { ReachesSill = true };

    /// <summary>ρ = 1 − 1.875t + 1.25t³ − 0.375t⁵ up to t = 1.</summary>
    public static Family Pentaspherical { get; } = new("Pen", "pentaspherical") { ReachesSill = true };

    /// <summary>ρ = exp(−tᵏ), with kappa up to 2.</summary>
    public static Family Stable { get; } = new("Exc", "stable") { Kappa = (0.01, 2) };

    /// <summary>ρ = (1 + t²)⁻ᵏ.</summary>
    public static Family RationalQuadratic { get; } = new("Rqu", "rational quadratic") { Kappa = (0.01, 100) };

    /// <summary>ρ = sin t / t.</summary>
    public static Family CardinalSine { get; } = new("Hol", "cardinal sine");

    /// <summary>ρ = Γ(k + 1) (2 / t)ᵏ Jₖ(t). Valid where kappa is at least half the dimension less 1.</summary>
    public static Family JBessel { get; } = new("Jbe", "J-Bessel") { Kappa = (0, 20) };

    /// <summary>ρ = (1 − t)⁴(1 + 4t) up to t = 1.</summary>
    public static Family Wendland { get; } = new("Wen", "Wendland") { ReachesSill = true };

    /// <summary>
    /// γ = sill · h for a range of 0. With a range it levels off there, which is valid on a line only.
    /// </summary>
    public static Family Linear { get; } = new("Lin", "linear") { ReachesSill = true };

    /// <summary>γ = sill · hʳ, where the range parameter r is the exponent, between 0 and 2.</summary>
    public static Family Power { get; } = new("Pow", "power");

    /// <summary>γ = sill · ln(h + r), where the range parameter r is at least 1.</summary>
    public static Family Logarithmic { get; } = new("Log", "logarithmic");

    /// <summary>Every family.</summary>
    public static IReadOnlyList<Family> All { get; } =
    [
        Nugget, Spherical, Exponential, Gaussian, Matern, KBessel, Cubic, Circular, Pentaspherical, Stable,
        RationalQuadratic, CardinalSine, JBessel, Wendland, Linear, Power, Logarithmic,
    ];

    /// <summary>The three letters of model notation, such as <c>Sph</c>.</summary>
    public string Code { get; }

    /// <summary>The name in a textbook.</summary>
    public string Name { get; }

    /// <summary>The allowed values of the shape parameter; null where there is none.</summary>
    internal (double Least, double Most)? Kappa { get; private init; }

    internal bool ReachesSill { get; private init; }

    /// <inheritdoc/>
    public override string ToString() => Code;

    /// <summary>Finds a family by its code or name, whatever the case, accents, spaces and dashes.</summary>
    internal static Family? Find(string word)
    {
        static string Plain(string text) =>
            string.Concat(text.ToLowerInvariant().Replace('é', 'e').Where(char.IsLetter));
        return All.FirstOrDefault(family => Plain(word) == Plain(family.Code) || Plain(word) == Plain(family.Name));
    }
}
