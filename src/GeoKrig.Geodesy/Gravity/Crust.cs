namespace GeoKrig.Geodesy.Gravity;

/// <summary>
/// A crust that floats on the mantle as Airy and Heiskanen have it, on a flat earth: land has a root in proportion to
/// its height, and sea an antiroot. Attractions are in milligals. Immutable.
/// </summary>
public sealed record Crust
{
    // 2πG in milligals per metre of plate and per kg/m³, with CODATA's G of 2018.
    private const double PlateFactor = 2 * Math.PI * 6.6743e-11 * 1e5;
    private const double SeaWaterDensity = 1027;
    private const int Rings = 24;
    private const int Sectors = 24;

    // Radii grow as this power of the ring's number, since distant ground attracts less.
    private const double RingGrowth = 1.5;

    /// <summary>The density of the crust and its topography, in kg/m³; 2,670 by default.</summary>
    public double Density { get; init => field = Checked.Positive(value, nameof(Density)); } = 2670;

    /// <summary>The density of the mantle, in kg/m³; 3,270 by default. It must be above the crust's.</summary>
    public double MantleDensity { get; init => field = Checked.Positive(value, nameof(MantleDensity)); } = 3270;

    /// <summary>The thickness of the crust where its top is at sea level; 30 km by default.</summary>
    public double ThicknessMetres { get; init => field = Checked.Positive(value, nameof(ThicknessMetres)); } = 30_000;

    /// <summary>How far around a station roots are counted; by default 166.7 km, through Hayford's zone O.</summary>
    public double ReachMetres { get; init => field = Checked.Positive(value, nameof(ReachMetres)); } = 166_700;

    /// <summary>The middle of each compartment around a station, ring by ring, in metres east and north.</summary>
    public IEnumerable<(double East, double North)> Compartments() =>
        from ring in Enumerable.Range(0, Rings)
        from sector in Enumerable.Range(0, Sectors)
        let direction = double.SinCosPi(((2.0 * sector) + (ring % 2)) / Sectors)
        select (Radius(ring + 0.5) * direction.SinPi, Radius(ring + 0.5) * direction.CosPi);

    /// <summary>The attraction of an endless plate between a station and sea level: the Bouguer correction.</summary>
    public double BouguerPlate(double heightMetres) => PlateFactor * Density * heightMetres;

    /// <summary>The attraction that the root takes away, where the land is as high as the station all round.</summary>
    public double Compensation(double heightMetres) => Ring(0, ReachMetres, heightMetres, heightMetres * Density);

    /// <summary>The attraction that the roots of the land around a station take away.</summary>
    /// <param name="heightMetres">The station's height above sea level.</param>
    /// <param name="terrainMetres">The height of each of the <see cref="Compartments"/>; negative at sea.</param>
    public double Compensation(double heightMetres, ReadOnlySpan<double> terrainMetres)
    {
        Checked.Require(terrainMetres.Length == Rings * Sectors, null, "Give one height for each compartment.");
        var sum = 0.0;
        for (var ring = 0; ring < Rings; ring++)
        {
            var (inner, outer) = (Radius(ring), Radius(ring + 1));
            foreach (var height in terrainMetres.Slice(ring * Sectors, Sectors))
            {
                sum += Ring(inner, outer, heightMetres, height * (height < 0 ? Density - SeaWaterDensity : Density));
            }
        }

        return sum / Sectors;
    }

    private double Radius(double ring) => ReachMetres * Math.Pow(ring / Rings, RingGrowth);

    /// <summary>A hollow cylinder of root under a load in kg/m², seen from its axis.</summary>
    private double Ring(double inner, double outer, double stationHeight, double load)
    {
        var contrast = MantleDensity - Density;
        Checked.Require(contrast > 0, "mantle_density", "The mantle must be denser than the crust to carry it.");
        var top = stationHeight + ThicknessMetres;
        var bottom = top + (load / contrast);
        double Edge(double radius) => double.Hypot(radius, bottom) - double.Hypot(radius, top);
        return PlateFactor * contrast * (Edge(inner) - Edge(outer));
    }
}
