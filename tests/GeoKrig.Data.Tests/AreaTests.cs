using GeoKrig.Data.Tables;
using GeoKrig.Data.Vectors;

namespace GeoKrig.Data.Tests;

public class AreaTests : FileTest
{
    [Theory]
    [InlineData(1, 1, true)]
    [InlineData(0, 5, true)]
    [InlineData(5, 5, false)]
    [InlineData(9, 9, true)]
    [InlineData(21, 5, true)]
    [InlineData(29, 5, true)]
    [InlineData(25, 1, false)]
    [InlineData(40.9, 0.1, true)]
    [InlineData(double.NaN, 1, false)]
    public void Holes_overlaps_parts_and_crossed_rings_are_understood(double x, double y, bool inside)
    {
        var area = Polygons.ReadArea(
            Wkt(
                "POLYGON((0 0,10 0,10 10,0 10,0 0),(4 4,6 4,6 6,4 6,4 4))",
                "MULTIPOLYGON(((8 8,12 8,12 12,8 12,8 8)),((40 0,41 0,41 1,40 0)))",
                "POLYGON((20 0,30 10,30 0,20 10,20 0))",
                ""),
            null);
        Assert.Equal(inside, area.Contains(x, y));
        Assert.Equal(["polygons_missing", "polygons_repaired"], Codes);
    }

    [Fact]
    public void A_layer_is_reprojected_with_curved_edges()
    {
        Save("m.csv", "WKT,stand\n\"POLYGON((-72 -40,-66 -40,-66 -30,-72 -30,-72 -40))\",A\n");
        Run("ogr2ogr", "-a_srs EPSG:4326 m.gpkg m.csv");
        var utm = Crs.Parse("EPSG:32719");
        var area = Polygons.ReadArea(Open("m.gpkg"), utm);
        double[] x = [-69, -69], y = [-30.005, -29.995];
        Crs.Transform(Crs.Wgs84, utm, x, y, default);
        Assert.Equal([true, false], x.Zip(y, area.Contains));
        Refused(() => Open("m.gpkg").Locate(), "feature 1", "Polygon");
    }

    [Fact]
    public void A_projected_mask_may_cross_the_antimeridian()
    {
        var table = Wkt("POLYGON((700000 8000000,950000 8000000,950000 8100000,700000 8100000,700000 8000000))");
        var area = Polygons.ReadArea(table, Crs.Wgs84, Crs.Parse("EPSG:32760"));
        Assert.Equal([true, true, true, false], new[] { 179.5, -179.5, 180.5, 0 }.Select(x => area.Contains(x, -17.5)));
    }

    [Fact]
    public void The_hull_includes_its_boundary()
    {
        var hull = Area.Hull([0, 0.3, 0, 0.1, double.NaN], [0, 0, 0.3, 0.1, 9], Unlimited, false);
        Assert.All(Enumerable.Range(0, 31), i => Assert.True(hull.Contains(i * 0.01, 0.3 - (i * 0.01))));
        Assert.False(hull.Contains(0.15, 0.150001));
        Assert.True(Area.Hull([0, 2], [0, 2], Unlimited, false).Contains(1, 1));
    }

    [Fact]
    public void What_is_no_polygon_is_refused()
    {
        Refused(() => Polygons.Read(Wkt("POINT(1 2)"), null), "no polygons");
        Refused(() => Polygons.Read(Wkt("POLYGON((0 0,1"), null), "row 1");
        Refused(
            () => Polygons.Read(Wkt(string.Concat(Enumerable.Repeat("GEOMETRYCOLLECTION(", 100_000))), null), "row 1");
    }

    private Table Wkt(params string[] cells) => new("mask", [new("wkt", cells)], Unlimited, null, Notices.Add);
}
