namespace GeoKrig.Tools.Tests;

/// <summary>The areas, means and totals of zones.</summary>
public sealed class SimulateZonesTests : ToolTest
{
    private const string Constant = "simulate --model '0 Nug' --mean 3 --realisations 2 --out o.tif --zones zones.csv";

    [Fact]
    public void Holes_parts_and_slivers_count_for_their_exact_area()
    {
        WriteTable("plane.csv", "x,y,z", [[0, 0, 0], [900, 0, 900], [0, 900, 0], [900, 900, 900]]);
        WriteZones(
            "POLYGON((0 0,0 800,800 800,800 0,0 0),(100 100,300 100,300 300,100 300,100 100))",
            "MULTIPOLYGON(((0 0,100 0,100 100,0 100,0 0)),((600 0,900 0,900 100,600 100,600 0)))",
            "POLYGON((51 51,53 51,51 53,51 51))",
            "POLYGON((800 0,1200 0,1200 100,800 100,800 0))",
            "POLYGON((5000 0,5100 0,5100 100,5000 0))");
        var summary = Summary(
            "simulate plane.csv --value z --model '0 Nug' --trend 1 --extent 0,0,1000,1000 --cell 5 " +
            "--realisations 20 --keep 1 --zones zones.csv --out o.tif --totals t.csv");
        double[] areas = [60, 4, 2e-4, 4, 0.5], means = [((64 * 400) - (4 * 200)) / 60.0, 575, 52.5, 900, double.NaN];
        Program("ogr2ogr plain.csv t.csv -select area_ha,covered,mean_p5,total -lco STRING_QUOTING=IF_NEEDED");
        AssertClose(areas, Column("plain.csv", "area_ha"), 1e-12);
        AssertClose([1, 1, 1, 0.5, 0], Column("plain.csv", "covered"), 1e-12);
        AssertClose(means, Column("plain.csv", "mean_p5"), 1e-9);
        AssertClose([.. areas.Zip(means, (area, mean) => area * mean)], Column("plain.csv", "total"), 1e-9);
        Assert.Equal(["zones_empty", "zones_partly_covered"], WarningCodes(summary));
    }

    [Theory]
    [InlineData("EPSG:4326", "0 0,1 0,1 1,0 1,0 0", 0.1, 12308.4639)]
    [InlineData("EPSG:4326", "179.5 0,180.5 0,180.5 1,179.5 1,179.5 0", 0.1, 12308.4639)]
    [InlineData("EPSG:4326", "-180 -90,180 -90,180 90,-180 90,-180 -90", 10, 510065621.72)]
    [InlineData(
        "EPSG:3857", "0 8399737.89,111319.49 8399737.89,111319.49 8625823.2,0 8625823.2,0 8399737.89", 1e4, 6123.14)]
    [InlineData("EPSG:2263", "1e6 2e5,1003937 2e5,1003937 203937,1e6 203937,1e6 2e5", 500, 1.44)]
    public void Areas_are_true_in_any_CRS(string crs, string ring, double cell, double squareKilometres)
    {
        WriteZones($"POLYGON(({ring}))");
        var zone = Summary($"{Constant} --crs {crs} --cell {cell} --per square-kilometre").At("zones.0");
        AssertClose(
            [squareKilometres, 3 * squareKilometres, 1],
            [zone.Number("area"), zone.Number("total.p50"), zone.Number("covered")], 1e-6);
    }

    [Fact]
    public void Intervals_of_block_means_cover_the_truth_at_Walker_Lake()
    {
        R("""
            data(walker); save(as.data.frame(walker)[c("X", "Y", "V")], "walker.csv")
            truth <- as.data.frame(walker.exh)
            blocks <- aggregate(truth["V"], with(truth, list(x = (X - 1) %/% 20, y = (Y - 1) %/% 20)), mean)
            w <- 20 * blocks$x + 0.5; s <- 20 * blocks$y + 0.5; e <- w + 20; n <- s + 20
            blocks$wkt <- sprintf("POLYGON((%g %g,%g %g,%g %g,%g %g,%g %g))", w, s, e, s, e, n, w, n, w, s)
            write.csv(blocks[c("V", "wkt")], "zones.csv", row.names = FALSE)
            """);
        Summary("simulate walker.csv --value V --zones zones.csv --keep 1 --out o.tif --totals t.csv");
        var covered = R("cat(with(read.csv('t.csv'), mean(V >= mean_p5 & V <= mean_p95)))");
        Assert.InRange(double.Parse(covered, null), 0.8, 0.97);
    }

    private void WriteZones(params string[] shapes) => Files.Write(
        "zones.csv", "name,wkt\n" + string.Concat(shapes.Select((shape, i) => $"zone {i},\"{shape}\"\n")));
}
