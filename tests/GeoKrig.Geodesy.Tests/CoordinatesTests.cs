using GeoKrig.Geodesy.Coordinates;

namespace GeoKrig.Geodesy.Tests;

public sealed class CoordinatesTests
{
    private static readonly Ellipsoid Wgs84 = Ellipsoid.Wgs84;

    // The worked example of IOGP Guidance Note 7-2 for geocentric and topocentric coordinates.
    private static readonly Geodetic NorthSea =
        new(2 + (7 / 60.0) + (46.38 / 3600), 53 + (48 / 60.0) + (33.82 / 3600), 73);

    [Fact]
    public void Geocentric_coordinates_match_the_published_example()
    {
        var miss = Wgs84.ToGeocentric(NorthSea) - new Geocentric(3771793.968, 140253.342, 5124304.349);
        Assert.InRange(miss.Length, 0, 1e-3);
    }

    [Fact]
    public void Local_coordinates_match_the_published_example()
    {
        var local = LocalFrame.At(new Geodetic(5, 55, 200), Wgs84).ToLocal(Wgs84.ToGeocentric(NorthSea));
        Assert.Equal(-189013.869, local.East, 1e-3);
        Assert.Equal(-128642.040, local.North, 1e-3);
        Assert.Equal(-4220.171, local.Up, 1e-3);
    }

    [Fact]
    public void Conversions_come_back_from_the_mantle_to_orbit_and_at_the_poles()
    {
        var random = new Random(1);
        foreach (var height in new[] { -5e6, -11000, 0, 8848, 2e7, 4e7 })
        {
            foreach (var latitude in Enumerable.Range(-90, 181))
            {
                var position = Wgs84.ToGeocentric(new(random.NextDouble() * 720 - 360, latitude, height));
                var back = Wgs84.ToGeodetic(position);
                Assert.Equal(height, back.HeightMetres, 1e-6);
                Assert.InRange((Wgs84.ToGeocentric(back) - position).Length, 0, 1e-6);

                var frame = LocalFrame.At(position, Wgs84);
                var other = Wgs84.ToGeocentric(NorthSea);
                Assert.InRange((frame.ToGeocentric(frame.ToLocal(other)) - other).Length, 0, 1e-6);
            }
        }
    }

    [Fact]
    public void An_error_along_one_direction_rotates_as_that_vector_does()
    {
        var frame = LocalFrame.At(NorthSea, Wgs84);
        var (east, north, up) = frame.Rotate(new(1, -2, 3));
        var geocentric = Covariance3.FromDeviations(1, 2, 3, -1, 1, -1);
        var local = frame.ToLocal(geocentric);
        Same(new(east * east, north * north, up * up, east * north, east * up, north * up), local);
        Same(geocentric, frame.ToGeocentric(local));
    }

    [Theory]
    [InlineData(0, 1, 0)]
    [InlineData(1, 0, 90)]
    [InlineData(-1, -1, 225)]
    [InlineData(-1e-30, 1, 0)]
    public void Azimuths_run_clockwise_from_north(double east, double north, double azimuth) =>
        Assert.Equal(azimuth, new EastNorthUp(east, north, 0).AzimuthDegrees, 1e-12);

    private static void Same(Covariance3 a, Covariance3 b) => Assert.All(
        [a.XX - b.XX, a.YY - b.YY, a.ZZ - b.ZZ, a.XY - b.XY, a.XZ - b.XZ, a.YZ - b.YZ],
        miss => Assert.Equal(0, miss, 1e-12));
}
