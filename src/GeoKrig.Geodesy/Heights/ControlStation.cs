using GeoKrig.Geodesy.Coordinates;

namespace GeoKrig.Geodesy.Heights;

/// <summary>GPS levelling: carries a station's levelled height along baselines to other points. Immutable.</summary>
/// <param name="position">The station's position, with its ellipsoidal height.</param>
/// <param name="levelledMetres">Its height above sea level.</param>
/// <param name="ellipsoid">That of all the positions.</param>
public sealed class ControlStation(Geodetic position, double levelledMetres, Ellipsoid ellipsoid)
{
    private const double EarthRadius = 6_371_000;

    private readonly LocalFrame frame = LocalFrame.At(position, ellipsoid);

    /// <summary>The vector from the station to a point.</summary>
    public EastNorthUp Baseline(Geodetic remote) => frame.ToLocal(ellipsoid.ToGeocentric(remote));

    /// <summary>
    /// A point's height above sea level as H₁ + up + horizontal² / 2R, with R = 6,371 km. The sphere is good to a few
    /// centimetres within 10 km, and the geoid is taken to be parallel to it.
    /// </summary>
    public double HeightOf(Geodetic remote)
    {
        var baseline = Baseline(remote);
        return levelledMetres + baseline.Up + (baseline.Horizontal * baseline.Horizontal / (2 * EarthRadius));
    }

    /// <summary>A point's height above sea level as H₁ + Δh − ΔN, which holds at any distance.</summary>
    /// <param name="remote">The point.</param>
    /// <param name="geoidRiseMetres">ΔN: the geoid's undulation there, minus that at the station.</param>
    public double HeightOf(Geodetic remote, double geoidRiseMetres) =>
        levelledMetres + (remote.HeightMetres - position.HeightMetres) - geoidRiseMetres;
}
