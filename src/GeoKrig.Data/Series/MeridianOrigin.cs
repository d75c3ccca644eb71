namespace GeoKrig.Data.Series;

/// <summary>
/// The first position of a tenv3 series, whose eastings count from a reference meridian and whose northings from the
/// equator.
/// </summary>
/// <param name="Meridian">The reference meridian, in degrees.</param>
/// <param name="Coordinates">Easting, northing and height.</param>
/// <param name="Place">Longitude, latitude and height.</param>
internal sealed record MeridianOrigin(double Meridian, Triple Coordinates, Triple Place)
{
    private const double Radius = 6_378_137;
    private const double Flattening = 1 / 298.257222101;

    /// <summary>Older files have no latitude, longitude and height, which then follow from the rest.</summary>
    public static MeridianOrigin Of(double meridian, Triple coordinates, Triple? latitudeLongitudeHeight)
    {
        if (latitudeLongitudeHeight is var (north, east, height))
        {
            return new(meridian, coordinates, new(east, north, height));
        }

        // The footpoint latitude (Snyder 1987, equation 3-26).
        const double N = Flattening / (2 - Flattening);
        var mu = coordinates.B * (1 + N) / (Radius * (1 + (N * N / 4) + (N * N * N * N / 64)));
        var latitude = double.RadiansToDegrees(mu + (((1.5 * N) - (27 * N * N * N / 32)) * Math.Sin(2 * mu))
            + (21 * N * N / 16 * Math.Sin(4 * mu)) + (151 * N * N * N / 96 * Math.Sin(6 * mu)));
        var longitude = meridian + (coordinates.A / MetresPerDegree(latitude));
        return new(meridian, coordinates, new(longitude, latitude, coordinates.C));
    }

    /// <summary>East, north and up from here to a position, which may count from another meridian.</summary>
    public Triple To(double meridian, Triple position) => new(
        position.A - Coordinates.A
            + (meridian == Meridian ? 0 : Math.IEEERemainder(meridian - Meridian, 360) * MetresPerDegree(Place.B)),
        position.B - Coordinates.B,
        position.C - Coordinates.C);

    private static double MetresPerDegree(double latitude)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(latitude));
        return double.DegreesToRadians(Radius * cos / Math.Sqrt(1 - (Flattening * (2 - Flattening) * sin * sin)));
    }
}
