using GeoKrig.Geodesy.Gravity;
using GeoKrig.Geodesy.Heights;

namespace GeoKrig.Geodesy.Tests;

public sealed class GravityTests
{
    private const double G = 6.6743e-11;

    // Moritz (1980), Geodetic Reference System 1980.
    [Theory]
    [InlineData(0, 978032.67715, 1e-5)]
    [InlineData(45, 980619.9203, 1e-4)]
    [InlineData(90, 983218.63685, 1e-5)]
    [InlineData(-90, 983218.63685, 1e-5)]
    public void Normal_gravity_is_that_published_for_GRS_80(double latitude, double milligals, double tolerance) =>
        Assert.Equal(milligals, NormalGravity.OnEllipsoid(latitude), tolerance);

    // Heiskanen and Moritz's expansion, from GRS 80's own constants. Both drop second-order terms in f and m.
    [Theory]
    [InlineData(0, 1000)]
    [InlineData(-31, 3800)]
    [InlineData(70, -400)]
    public void The_free_air_correction_follows_from_the_ellipsoid(double latitude, double height)
    {
        var sin2 = Math.Pow(Math.Sin(double.DegreesToRadians(latitude)), 2);
        var (f, m, ratio) = (1 / 298.257222101, 0.00344978600308, height / 6378137);
        var fall = NormalGravity.OnEllipsoid(latitude) * ratio * ((2 * (1 + f + m - (2 * f * sin2))) - (3 * ratio));
        Assert.Equal(fall, NormalGravity.FreeAirCorrection(latitude, height), (f + m) * (f + m) * Math.Abs(fall));
    }

    [Fact]
    public void The_Bouguer_plate_is_the_textbook_one() => Assert.Equal(111.9, new Crust().BouguerPlate(1000), 0.1);

    [Fact]
    public void An_endless_root_cancels_the_plate_above_it()
    {
        var crust = new Crust { ReachMetres = 1e10 };
        Assert.Equal(crust.BouguerPlate(2000), crust.Compensation(2000), 0.01);
    }

    [Theory]
    [InlineData(3000, 2670)]
    [InlineData(-4000, 2670 - 1027)]
    public void A_root_pulls_as_the_sum_of_its_point_masses(double height, double load)
    {
        // A round massif or basin, 80 km to the north-east of a station at 500 m.
        double Terrain(double east, double north) =>
            height * Math.Exp(-Math.Pow(double.Hypot(east - 60e3, north - 50e3) / 40e3, 2));
        const double Step = 1000;
        var sum = 0.0;
        for (var east = -166.5e3; east < 167e3; east += Step)
        {
            for (var north = -166.5e3; north < 167e3; north += Step)
            {
                var (distance, root) = (double.Hypot(east, north), Terrain(east, north) * load / 600);
                var depths = Enumerable.Range(0, distance < 166.7e3 ? 10 : 0)
                    .Select(k => 30_500 + ((k + 0.5) * root / 10));
                sum += depths.Sum(z => G * 600 * Step * Step * root / 10 * z / Math.Pow(double.Hypot(distance, z), 3));
            }
        }

        var crust = new Crust();
        var actual = crust.Compensation(500, [.. crust.Compartments().Select(at => Terrain(at.East, at.North))]);
        Assert.Equal(1e5 * sum, actual, 0.01 * Math.Abs(actual));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-420)]
    [InlineData(4321)]
    public void A_Helmert_height_gives_back_its_geopotential_number(double height)
    {
        const double Gravity = 979_123;
        Assert.Equal(height, HelmertHeight.From((Gravity + (0.0424 * height)) * height / 1e6, Gravity), 1e-9);
    }
}
