namespace GeoKrig.Geodesy.Coordinates;

/// <summary>An ellipsoid of revolution, flattened at the poles, or a sphere. Immutable.</summary>
public sealed record Ellipsoid
{
    private Ellipsoid(double semiMajorMetres, double semiMinorMetres)
    {
        GlobeFrame.CheckRadii(semiMajorMetres, semiMinorMetres);
        (SemiMajorMetres, SemiMinorMetres) = (semiMajorMetres, semiMinorMetres);
    }

    /// <summary>The ellipsoid of GPS.</summary>
    public static Ellipsoid Wgs84 { get; } = FromInverseFlattening(6378137, 298.257223563);

    /// <summary>The ellipsoid of the ITRF and of most national frames. It is within 0.11 mm of WGS 84's.</summary>
    public static Ellipsoid Grs80 { get; } = FromInverseFlattening(6378137, 298.257222101);

    /// <summary>The equatorial radius, a.</summary>
    public double SemiMajorMetres { get; }

    /// <summary>The polar radius, b.</summary>
    public double SemiMinorMetres { get; }

    /// <summary>(a − b) / a.</summary>
    public double Flattening => (SemiMajorMetres - SemiMinorMetres) / SemiMajorMetres;

    /// <summary>The first eccentricity squared, (a² − b²) / a².</summary>
    public double EccentricitySquared => Flattening * (2 - Flattening);

    /// <summary>The ellipsoid with these equatorial and polar radii.</summary>
    public static Ellipsoid FromAxes(double semiMajorMetres, double semiMinorMetres) =>
        new(semiMajorMetres, semiMinorMetres);

    /// <summary>The ellipsoid with this equatorial radius and a / (a − b).</summary>
    public static Ellipsoid FromInverseFlattening(double semiMajorMetres, double inverseFlattening) =>
        new(semiMajorMetres, semiMajorMetres * (1 - (1 / inverseFlattening)));

    /// <summary>The geocentric coordinates of a position.</summary>
    /// <exception cref="InputException">The latitude is beyond a pole.</exception>
    public Geocentric ToGeocentric(Geodetic position)
    {
        var up = Normal(position.LongitudeDegrees, Checked.Latitude(position.LatitudeDegrees));
        var (radius, height) = (PrimeVerticalRadius(up.Z), position.HeightMetres);
        return new(
            (radius + height) * up.X, (radius + height) * up.Y, ((radius * (1 - EccentricitySquared)) + height) * up.Z);
    }

    /// <summary>
    /// The geodetic coordinates of a position, with longitude from −180 to 180, by Bowring's (1976) iteration. Good to
    /// a micrometre from 1,000 km off the centre to beyond the satellites.
    /// </summary>
    public Geodetic ToGeodetic(Geocentric position)
    {
        var (a, b, e2) = (SemiMajorMetres, SemiMinorMetres, EccentricitySquared);
        var fromAxis = double.Hypot(position.X, position.Y);
        var latitude = Math.Atan2(position.Z, (1 - e2) * fromAxis);
        for (var step = 0; step < 3; step++)
        {
            var (sin, cos) = Math.SinCos(Math.Atan2(b * Math.Sin(latitude), a * Math.Cos(latitude)));
            latitude = Math.Atan2(
                position.Z + (e2 * a * a / b * sin * sin * sin), fromAxis - (e2 * a * cos * cos * cos));
        }

        var (sinLatitude, cosLatitude) = Math.SinCos(latitude);
        return new(
            double.RadiansToDegrees(Math.Atan2(position.Y, position.X)),
            double.RadiansToDegrees(latitude),
            (fromAxis * cosLatitude) + (position.Z * sinLatitude) - (a * a / PrimeVerticalRadius(sinLatitude)));
    }

    /// <summary>The unit vector that points up at a longitude and latitude, on any ellipsoid.</summary>
    internal static Geocentric Normal(double longitudeDegrees, double latitudeDegrees)
    {
        var (x, y, z) = GlobeFrame.Normal(longitudeDegrees, latitudeDegrees);
        return new(x, y, z);
    }

    private double PrimeVerticalRadius(double sinLatitude) =>
        SemiMajorMetres / Math.Sqrt(1 - (EccentricitySquared * sinLatitude * sinLatitude));
}
