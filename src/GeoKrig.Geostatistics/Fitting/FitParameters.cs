using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Fitting;

/// <summary>
/// Maps a vector of unconstrained numbers to the open numbers of a template. Each sill is set through the term's
/// semivariance at a short distance, which the data fix well whatever the range, so the two can move independently.
/// </summary>
internal sealed class FitParameters
{
    /// <summary>The least nugget, as a share of the covariance, which keeps the smoothest model solvable.</summary>
    public const double NuggetFloor = 1e-9;

    /// <summary>The misfit per squared step out of bounds, which only steers the search back.</summary>
    public const double ExcessPenalty = 10;

    /// <summary>The short distance, in spacings. Judgement: see scripts/calibrate.</summary>
    public const double NearSpacings = 2;

    // In extents, beyond which a range cannot be told from a longer one. Judgement: see scripts/calibrate.
    private const double LongestRange = 10;
    private const double StrongestAnisotropy = 20;

    // The shortest range is e⁻¹ of the spacing, below which a structure passes for a nugget.
    private const double LeastLogRange = -1;

    // Bounds of a fitted shape, inside the valid ones: κ above 0, and a power's exponent between 0 and 2.
    private const double LeastKappa = 0.1, MostKappa = 10, LeastExponent = 0.05, MostExponent = 1.99;

    // Where searches start: ln(range / spacing) as a share of ln(extent / spacing), and asinh √(a sill's share).
    private static readonly double[] StartRanges = [0.15, 0.4, 0.65, 0.9, 1.15];
    private static readonly double[] StartNuggets = [0.1, 0.6, 1.6], StartSills = [0.03, 0.3, 0.8];

    private readonly ModelTemplate template;
    private readonly DataScales scales;
    private readonly int leadingTerm;

    /// <param name="template">The model.</param>
    /// <param name="scales">The data's sizes.</param>
    /// <param name="criterionFindsScale">Whether a factor common to all sills can be found in closed form.</param>
    public FitParameters(ModelTemplate template, DataScales scales, bool criterionFindsScale)
    {
        (this.template, this.scales) = (template, scales);
        LeavesScaleOpen = criterionFindsScale && template.Terms.All(term => term.Sill is null or 0);
        var open = template.Terms.Index().Where(term => term.Item.Sill is null).ToList();
        leadingTerm = !LeavesScaleOpen || open.Count == 0 ? -1
            : open.OrderBy(term => term.Item.Family == Family.Nugget).First().Index;
        LeavesScaleOpen &= leadingTerm >= 0;
    }

    private enum Kind
    {
        Sill,
        NuggetSill,
        Range,
        Shape,
        Direction,
    }

    /// <summary>Whether the models come with an arbitrary common factor in their sills.</summary>
    public bool LeavesScaleOpen { get; }

    /// <summary>The size of some terms' covariances: the sills, or without one the semivariance at an extent.</summary>
    public static double Covariance(IEnumerable<VariogramTerm> terms, double extent) =>
        terms.Sum(term => term.IsBounded ? term.Sill : new VariogramModel(term).Semivariance(extent));

    /// <summary>Vectors to start from, spread over ranges and nugget shares.</summary>
    public IEnumerable<double[]> Starts()
    {
        var kinds = new List<Kind>();
        Build(kind =>
        {
            kinds.Add(kind);
            return 0;
        });
        var ranges = kinds.Count(kind => kind == Kind.Range);
        var span = Math.Log(scales.Extent / scales.Spacing);
        double[] reaches = ranges == 0 ? [0] : StartRanges;
        double[] nuggets = kinds.Contains(Kind.NuggetSill) ? StartNuggets : [0];
        double[] sills = kinds.Contains(Kind.Sill) && !LeavesScaleOpen ? StartSills : [StartSills[^1]];
        return
            from reach in reaches
            from nugget in nuggets
            from sill in sills
            select kinds.Select((kind, i) => kind switch
            {
                Kind.Range => span * reach * kinds.Take(i + 1).Count(earlier => earlier == kind) / ranges,
                Kind.NuggetSill => LeavesScaleOpen ? nugget : nugget * sill / StartNuggets[^1],
                Kind.Sill => sill,
                _ => 0,
            }).ToArray();
    }

    /// <summary>The model, and how far the vector strays beyond its bounds, squared.</summary>
    public (VariogramModel Model, double Excess) At(double[] vector)
    {
        var next = 0;
        return Build(_ => vector[next++]);
    }

    private (VariogramModel Model, double Excess) Build(Func<Kind, double> read)
    {
        var excess = 0.0;
        double Within(double value, double least, double most)
        {
            var held = Math.Clamp(value, least, most);
            excess += (value - held) * (value - held);
            return held;
        }

        double Shape(double usual, double least, double most)
        {
            var logFactor = Within(read(Kind.Shape) / 2, Math.Log(least / usual), Math.Log(most / usual));
            return Math.Clamp(usual * Math.Exp(logFactor), least, most);
        }

        double Distance() => scales.Spacing
            * Math.Exp(
                Within(read(Kind.Range), LeastLogRange, Math.Log(LongestRange * scales.Extent / scales.Spacing)));

        var structures = new List<VariogramTerm>();
        foreach (var (index, term) in template.Terms.Index())
        {
            var family = term.Family;
            double? kappa = !term.HasOpenKappa ? term.Kappa
                : family == Family.Stable ? Shape(1.2, LeastKappa, 2)
                : family == Family.JBessel ? Shape(1, scales.Dimension == 2 ? 0.01 : 0.5, MostKappa)
                : Shape(1, LeastKappa, MostKappa);
            var anisotropy = ReadAnisotropy(term, read, Within);
            var range = term.Range ?? (family == Family.Power ? Shape(1, LeastExponent, MostExponent)
                : family == Family.Logarithmic ? 1 + Math.Pow(Math.Sinh(Within(read(Kind.Shape), -20, 20)), 2)
                : Distance() / Reach(family, kappa) / Math.Sqrt(anisotropy.Ratio));
            var unit = new VariogramTerm(family, 1, range, kappa, anisotropy);
            var share = term.Sill is not null || index == leadingTerm ? 1
                : Math.Pow(Math.Sinh(Within(read(family == Family.Nugget ? Kind.NuggetSill : Kind.Sill), -12, 12)), 2);
            structures.Add(unit.WithSill(term.Sill ?? (share * scales.Variance / NearSemivariance(unit))));
        }

        var open = template.Terms.ToList().FindIndex(term => term.Family == Family.Nugget && term.Sill is null);
        if (open >= 0)
        {
            var covariance = Covariance(structures, scales.Extent);
            structures[open] = structures[open].WithSill(structures[open].Sill + (NuggetFloor * covariance));
        }

        return (new(structures), excess);
    }

    /// <summary>Roughly the practical range over the range parameter.</summary>
    private static double Reach(Family family, double? kappa) =>
        family.ReachesSill ? 1
        : family == Family.Gaussian ? 1.73
        : family == Family.Matern ? 1 + Math.Sqrt(8 * kappa.GetValueOrDefault())
        : 3;

    private static Anisotropy ReadAnisotropy(
        TemplateTerm term, Func<Kind, double> read, Func<double, double, double, double> within)
    {
        var strongest = Math.Log(StrongestAnisotropy);
        if (term.Azimuth is null && term.Ratio is null)
        {
            // Polar coordinates of a point in the plane, so that isotropy is not an edge.
            double north = read(Kind.Direction), east = read(Kind.Direction);
            return Anisotropy.Geometric(
                double.RadiansToDegrees(Math.Atan2(east, north)) / 2,
                Math.Exp(-within(double.Hypot(north, east), 0, strongest)));
        }

        var azimuth = term.Azimuth ?? (60 * read(Kind.Direction));
        return term.IsZonal
            ? Anisotropy.Zonal(azimuth)
            : Anisotropy.Geometric(azimuth, term.Ratio ?? Math.Exp(-within(0.3 + read(Kind.Direction), 0, strongest)));
    }

    private double NearSemivariance(VariogramTerm unit)
    {
        var distance = NearSpacings * scales.Spacing / Math.Sqrt(unit.Anisotropy.Ratio);
        return Math.Max(1e-12, new VariogramModel(unit).Semivariance(distance, unit.Anisotropy.AzimuthDegrees));
    }
}
