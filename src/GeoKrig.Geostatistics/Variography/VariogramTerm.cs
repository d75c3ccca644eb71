namespace GeoKrig.Geostatistics.Variography;

/// <summary>One term of a variogram model. Immutable.</summary>
public sealed record VariogramTerm
{
    /// <summary>Makes a term, and checks its numbers.</summary>
    /// <param name="family">The shape.</param>
    /// <param name="sill">The partial sill, or the multiplier of an unbounded family; not negative.</param>
    /// <param name="range">The range parameter along the major axis, as the family defines it.</param>
    /// <param name="kappa">The shape parameter, for the families that have one.</param>
    /// <param name="anisotropy">None by default.</param>
    /// <exception cref="InputException">A number is outside what the family allows.</exception>
    public VariogramTerm(
        Family family, double sill, double range = 0, double? kappa = null, Anisotropy? anisotropy = null)
    {
        (Family, Sill, Range, Kappa) = (Checked.NotNull(family), sill, range, kappa);
        Anisotropy = anisotropy ?? Anisotropy.None;
        if (Fault() is { } fault)
        {
            throw new InputException("model", $"In the {family.Name} term, {fault}.");
        }
    }

    /// <summary>The shape.</summary>
    public Family Family { get; }

    /// <summary>The partial sill, or the multiplier of an unbounded family.</summary>
    public double Sill { get; }

    /// <summary>The range parameter along the major axis; the exponent of a power model.</summary>
    public double Range { get; }

    /// <summary>The shape parameter, for the families that have one.</summary>
    public double? Kappa { get; }

    /// <summary>How the range changes with direction.</summary>
    public Anisotropy Anisotropy { get; }

    /// <summary>Whether the semivariance levels off at the sill.</summary>
    public bool IsBounded =>
        Family != Family.Power && Family != Family.Logarithmic && !(Family == Family.Linear && Range == 0);

    /// <summary>
    /// Along the major axis, the distance at which the sill is reached, or else 95% of it first is. Null for a nugget
    /// and for unbounded families.
    /// </summary>
    public double? PracticalRange =>
        !IsBounded || Family == Family.Nugget ? null
        : Family.ReachesSill ? Range
        : Range * Kernel.For(new VariogramTerm(Family, 1, 1, Kappa)).DistanceAtCorrelation(0.05);

    /// <summary>The most dimensions in which the term is a valid variogram; 3 stands for 3 or more.</summary>
    internal int ValidDimensions =>
        Anisotropy.IsZonal ? 3
        : Family == Family.Linear && IsBounded ? 1
        : Family == Family.Circular || (Family == Family.JBessel && Kappa < 0.5) ? 2
        : 3;

    /// <summary>The same shape with another sill.</summary>
    public VariogramTerm WithSill(double sill) => new(Family, sill, Range, Kappa, Anisotropy);

    /// <summary>The term in model notation, with every digit.</summary>
    public override string ToString() => ModelNotation.Write(this, "R");

    private string? Fault()
    {
        if (!(Sill >= 0 && double.IsFinite(Sill)))
        {
            return $"the sill must be 0 or more, not {Sill}";
        }

        if (Family.Kappa is var (least, most) ? !(Kappa >= least && Kappa <= most) : Kappa is not null)
        {
            return Family.Kappa is { } allowed
                ? $"kappa must be from {allowed.Least} to {allowed.Most}"
                : "there is no kappa: leave it out";
        }

        return Family.Code switch
        {
            "Nug" => Range == 0 && Anisotropy == Anisotropy.None ? null : "there is no range or direction: write Nug",
            "Pow" => Range is > 0 and < 2 ? null
                : $"the exponent must be above 0 and below 2, not {Range}; for 2, use a linear trend",
            "Log" => Range is >= 1 and < 1e100 ? null
                : $"ln(h + {Range}) is negative at short distances: use 1 or more",
            "Lin" when Range == 0 => null,
            _ => Range is > 1e-100 and < 1e100 ? null : $"the range must be a distance above 0, not {Range}",
        };
    }
}
