using GeoKrig.Geodesy.Coordinates;
using GeoKrig.Geodesy.Geoid;
using GeoKrig.Geodesy.Gravity;
using GeoKrig.Geodesy.Heights;
using GeoKrig.Geostatistics;

namespace GeoKrig.Geodesy.Tests;

/// <summary>What a user of the library can get wrong is refused in words, and never becomes a number.</summary>
public class MisuseTests
{
    [Fact]
    public void A_latitude_beyond_a_pole_is_refused_and_a_missing_one_stays_missing()
    {
        Assert.Throws<InputException>(() => Ellipsoid.Wgs84.ToGeocentric(new(20, 120, 0)));
        Assert.Throws<InputException>(() => NormalGravity.OnEllipsoid(-91));
        Assert.Equal(double.NaN, NormalGravity.OnEllipsoid(double.NaN));
    }

    [Fact]
    public void An_impossible_earth_is_refused()
    {
        Assert.Throws<InputException>(() => Ellipsoid.FromAxes(6378137, double.NaN));
        Assert.Throws<InputException>(() => new Crust { ThicknessMetres = -1 });
        Assert.Throws<InputException>(() => new Crust { MantleDensity = 2000 }.Compensation(100));
        Assert.Throws<InputException>(() => HelmertHeight.From(100, 9.81));
    }

    [Fact]
    public void A_geoid_fitted_with_a_reference_needs_it_at_the_targets()
    {
        var benchmarks = new Samples(PointSet.Planar([0, 9, 0, 9], [0, 0, 9, 9]), [1, 2, 3, 5])
            .WithCovariate([1, 2, 3, 4]);
        var surface = GeoidModel.Fit(benchmarks, new() { Use = ReferenceUse.RemoveRestore }).Surface;

        var fault = Assert.Throws<InputException>(() => surface.Predict(new(benchmarks.Points)));

        Assert.Equal("reference", fault.Parameter);
    }
}
