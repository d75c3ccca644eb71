using GeoKrig.Data.Gdal;

namespace GeoKrig.Data.Tests;

public class CrsTests
{
    [Theory]
    [InlineData("epsg: 32719")]
    [InlineData("32719")]
    [InlineData("urn:ogc:def:crs:EPSG::32719")]
    [InlineData("+proj=utm +zone=19 +south +datum=WGS84")]
    public void Spellings_of_one_system_are_the_same(string text)
    {
        var crs = Crs.Parse(text);
        Assert.True(crs.IsSameAs(Crs.Parse("EPSG:32719")));
        Assert.True(crs.IsSameAs(Crs.Parse(crs.Wkt)));
        Assert.False(crs.IsSameAs(Crs.Parse("EPSG:32619")));
    }

    [Fact]
    public void A_system_knows_its_ellipsoid_and_unit()
    {
        Assert.Equal(6356752.314245, Crs.Wgs84.SemiMinorAxis, 1e-6);
        Assert.True(Crs.Parse("OGC:CRS84").IsSameAs(Crs.Wgs84));
        Assert.Equal(1200 / 3937.0, Crs.Parse("EPSG:2263").UnitSize, 1e-12);
        Assert.Equal("ESRI:54009", Crs.Parse("esri:54009").ShortName);
        Assert.True(Crs.Parse("EPSG:4326+5773").IsGeographic);
    }

    [Fact]
    public void Easting_comes_first_on_every_thread()
    {
        var argentina = Crs.Parse("EPSG:22192");
        Parallel.For(0, 200, new() { MaxDegreeOfParallelism = 4 }, _ =>
        {
            double[] x = [-69, double.NaN, 0], y = [-90, 0, 100];
            Crs.Transform(argentina.Geographic, argentina, x, y, default);
            Assert.Equal([2_500_000, double.NaN, double.NaN], x.Select(value => Math.Round(value, 3)));
            Assert.Equal(0, y[0], 1e-3);
        });
    }

    [Fact]
    public void An_extent_crosses_the_antimeridian_the_short_way()
    {
        var moved = Crs.Transform(Crs.Parse("EPSG:32760"), Crs.Wgs84, new Bounds(500_000, 8e6, 1_000_000, 8.1e6));
        Assert.Equal(177, moved.West, 1e-9);
        Assert.InRange(moved.East, 181, 182);
    }

    [SkippableTheory]
    [InlineData("EPSG:4248", "EPSG:4326", -82, -45, 3)]
    [InlineData("EPSG:4326", "EPSG:22192", -76, -55, 2)]
    [InlineData("EPSG:4269", "EPSG:4326", -170, 15, 6)]
    [InlineData("EPSG:4314", "EPSG:25832", 3, 44, 1)]
    [InlineData("EPSG:4979", "EPSG:4326+5773", 0, 0, 5)]
    public void An_older_PROJ_has_each_operation_named_as_a_newer_one_names_it(
        string from, string to, double west, double south, double step)
    {
        using ProjConversion told = new(Crs.Parse(from), Crs.Parse(to), true),
            tried = new(Crs.Parse(from), Crs.Parse(to), true) { AsksProj = false };
        Skip.IfNot(told.AsksProj, "This PROJ is an older one.");

        string[] Names(ProjConversion conversion) => [.. Enumerable.Range(0, 100).Select(i =>
        {
            var (x, y, z) = (west + 0.123 + (i % 10 * step), south + 0.123 + (i / 10 * step), 0.0);
            return $"{i}: {conversion.Apply(ref x, ref y, ref z)!.Name}";
        })];
        Assert.Equal(Names(told), Names(tried));
    }

    [SkippableTheory]
    [InlineData("EPSG:22192", "EPSG:4326", 2.4e6, 6.4e6, 2.7e6, 6.6e6)]
    [InlineData("EPSG:4326", "EPSG:32719", -72, -35, -66, -30)]
    [InlineData("EPSG:32760", "EPSG:4326", 5e5, 8e6, 1e6, 8.1e6)]
    [InlineData("EPSG:32701", "EPSG:4326", 0, 8e6, 5e5, 8.1e6)]
    [InlineData("EPSG:3031", "EPSG:4326", -1e6, -1e6, 2e6, 1e6)]
    [InlineData("EPSG:3413", "EPSG:4326", -1e6, -1e6, 2e6, 1e6)]
    public void An_older_GDAL_gets_the_extent_that_a_newer_one_gives(
        string from, string to, double west, double south, double east, double north)
    {
        var (source, target, given) = (Crs.Parse(from), Crs.Parse(to), new Bounds(west, south, east, north));
        Skip.If(GdalLibrary.IsBefore34, "This GDAL is an older one.");
        using var transformation = Transformation.Between(source.NewReference(), target.NewReference())!;

        var own = transformation.AroundEdges(given, target.IsGeographic);

        static double[] Edges(Bounds bounds) => [bounds.West, bounds.South, bounds.East, bounds.North];
        Assert.Equal(
            Edges(Crs.Transform(source, target, given)), Edges(own!.Value), (a, b) => Math.Abs(a - b) < 1e-6);
    }
}
