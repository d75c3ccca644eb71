using GeoKrig.Geodesy.Coordinates;

namespace GeoKrig.Geodesy.Gravity;

/// <summary>The gravity of the Geodetic Reference System 1980 (Moritz 1980), in milligals.</summary>
public static class NormalGravity
{
    private const double AtEquator = 978032.67715;
    private const double SomiglianaK = 0.001931851353;

    /// <summary>On the ellipsoid at a geodetic latitude, by Somigliana's closed formula.</summary>
    public static double OnEllipsoid(double latitudeDegrees)
    {
        var sin2 = SinSquared(latitudeDegrees);
        return AtEquator * (1 + (SomiglianaK * sin2)) / Math.Sqrt(1 - (Ellipsoid.Grs80.EccentricitySquared * sin2));
    }

    /// <summary>Its fall over a rise: about +0.3086 a metre, by the series of Hinze and others (2005).</summary>
    public static double FreeAirCorrection(double latitudeDegrees, double heightMetres) =>
        (0.3087691 - (0.0004398 * SinSquared(latitudeDegrees)) - (7.2125e-8 * heightMetres)) * heightMetres;

    private static double SinSquared(double degrees) => Math.Pow(double.SinPi(Checked.Latitude(degrees) / 180), 2);
}
