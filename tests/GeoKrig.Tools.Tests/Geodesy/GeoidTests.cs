using System.Text.Json;

namespace GeoKrig.Tools.Tests.Geodesy;

public sealed class GeoidTests : GeodesyTest
{
    private const string Made = "geoid p.csv --ellipsoidal h --levelled H";

    [Fact]
    public void Sicat_s_blunders_are_named_and_both_spellings_give_one_model()
    {
        var summary = Summary($"geoid {Sicat} --at samples/sicat/benchmarks.csv --out a.csv --residuals r.csv");
        Assert.Superset(new HashSet<string> { "68", "79" }, Blunders(summary));
        Assert.InRange(Blunders(summary).Count, 2, 5);
        Assert.InRange(summary.Number("validation.rmse"), 0, 0.045);
        Assert.Equal(Blunders(summary).Count, Column("r.csv", "blunder").Sum());
        Assert.Equal(3, Column("r.csv", "error")[Array.IndexOf(Column("r.csv", "id"), 68)], 0.1);

        Run($"geoid samples/sicat/benchmarks_dms.csv {Heights} --at samples/sicat/benchmarks.csv --out b.csv")
            .Succeeded();
        AssertWithin(1e-5, Column("a.csv", "prediction"), Column("b.csv", "prediction"));
    }

    [Fact]
    public void Blunders_that_are_kept_are_still_named()
    {
        var summary = Summary($"geoid {Sicat} --keep-blunders --method kriging --cell 0.02 --out g.tif");
        Assert.Contains("68", Blunders(summary));
        Assert.Equal("80", summary.Text("used"));
        Assert.Contains("blunders_kept", WarningCodes(summary));
    }

    [Fact]
    public void PROJ_reads_both_grids_as_heights_does_and_they_hold_the_model()
    {
        Run($"geoid {Sicat} --hull --out g.tif --gtx g.gtx --contours c.geojson --report r.html").Succeeded();
        Run($"geoid {Sicat} --at samples/sicat/benchmarks.csv --out exact.csv").Succeeded();
        foreach (var grid in new[] { "g.gtx", "g.tif" })
        {
            Run($"heights {Sicat} --geoid {grid} --out o.csv").Succeeded();
            AssertWithin(1e-4, ShiftedByProj($"./{grid}", "o.csv"), Column("o.csv", "orthometric_height"));
            AssertWithin(1e-3, Column("exact.csv", "prediction"), Column("o.csv", "undulation"));
        }

        AssertWithin(2e-3, Column("exact.csv", "std_error"), Column("o.csv", "height_std_error"));
        var info = Program("gdalinfo g.tif");
        string[] marks =
        [
            "TYPE=VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL", "Description = geoid_undulation\n", "Unit Type: metre",
            "Description = geoid_undulation_uncertainty", "NoData Value=-32768", "GEOGCRS[",
        ];
        Assert.All(marks, mark => Assert.Contains(mark, info));
    }

    [Fact]
    public void A_plane_across_the_antimeridian_is_served_to_the_corners_of_its_extent()
    {
        static double[] Row(double lon, double lat) =>
            [Math.IEEERemainder(lon, 360), lat, 155 + (2 * (lon - 180)) + (3 * (lat + 17)), 100];
        WriteTable("p.csv", "lon,lat,h,H", Enumerable.Range(0, 25).Select(
            i => Row(179.9 + (0.05 * (i % 5)), -17.1 + (0.05 * (i / 5)))));
        WriteTable("q.csv", "lon,lat,h,H", [Row(179.9, -17.1), Row(180.1, -16.9), Row(180, -17), Row(180.03, -17.02)]);
        Run($"{Made} --extent 179.9,-17.1,-179.9,-16.9 --cell 0.02 --out g.tif --gtx g.gtx").Succeeded();
        Run("heights q.csv --ellipsoidal h --geoid g.tif --out o.csv").Succeeded();
        AssertWithin(1e-3, Column("q.csv", "H"), Column("o.csv", "orthometric_height"));
        AssertWithin(1e-3, Column("q.csv", "H"), ShiftedByProj("./g.tif", "q.csv", "h"));
        AssertWithin(1e-3, Column("q.csv", "H"), ShiftedByProj("./g.gtx", "q.csv", "h"));
    }

    [Fact]
    public void Projected_benchmarks_on_an_old_datum_give_a_grid_in_WGS_84()
    {
        var summary = Summary("geoid samples/tulum/control.csv --crs EPSG:22192 --undulation N --cell 500 --out g.tif");
        Assert.Equal("EPSG:4326", summary.Text("grid.extent.crs"));
        Assert.Equal(500 / 111_320.0, summary.Number("grid.cell_height"), 1e-9);
        Assert.Contains("datum_shifted", WarningCodes(summary));

        Run("heights samples/tulum/check.csv --crs EPSG:22192 --ellipsoidal N --geoid g.tif --out o.csv").Succeeded();
        Assert.InRange(Math.Sqrt(Column("o.csv", "orthometric_height").Average(miss => miss * miss)), 0, 0.05);
    }

    [Theory]
    [InlineData("remove-restore")]
    [InlineData("drift")]
    [InlineData("cokriging")]
    public void Each_use_of_a_reference_gains_on_the_reference_alone(string use)
    {
        var summary = Summary($"geoid {Sicat} --reference egm96 --reference-use {use} --cell 0.01 --out g.tif");
        Assert.EndsWith(use.Replace('-', '_'), summary.Text("chosen.reference_use").ToLowerInvariant());
        Assert.Equal(-1.73, summary.Number("reference.mean_error"), 0.01);
        Assert.InRange(summary.Number("gain"), 0.6, 1);
    }

    [Fact]
    public void Windows_join_into_the_whole()
    {
        var columns = Summary($"geoid {Sicat} --cell 0.05 --out all.csv").At("grid.columns").GetInt32();
        Run($"geoid {Sicat} --cell 0.05 --window 0,2,{columns},3 --out part.csv").Succeeded();
        Assert.Equal(
            Column("all.csv", "geoid_undulation")[(2 * columns)..(5 * columns)],
            Column("part.csv", "geoid_undulation"));
    }

    [Fact]
    public void Three_equal_benchmarks_give_that_constant_and_swapped_heights_are_pointed_out()
    {
        Files.Write("p.csv", "lon,lat,h,H\n10,60,100,140\n10.1,60,110,150\n10,60.1,120,160\n10,60.1,120,160\n");
        var summary = Summary($"{Made} --at p.csv --out o.csv --report r.html");
        AssertWithin(1e-9, [-40, -40, -40, -40], Column("o.csv", "prediction"));
        Assert.Superset(
            new HashSet<string> { "duplicates_merged", "blunders_not_sought", "implausible_undulations" },
            WarningCodes(summary).ToHashSet());
    }

    [Theory]
    [InlineData("samples/tulum/control.csv --undulation N --out g.tif", "--crs")]
    [InlineData("samples/sicat/benchmarks.csv --ellipsoidal h_ellipsoidal --out g.tif", "--levelled")]
    [InlineData($"{Sicat} --reference-use drift --out g.tif", "--reference")]
    [InlineData($"{Sicat} --at samples/sicat/benchmarks.csv --out g.gtx", "table")]
    [InlineData($"{Sicat} --cell 0.000001 --out g.tif", "limit")]
    public void What_cannot_be_meant_is_refused(string arguments, string advice) =>
        AssertRefused($"geoid {arguments}", advice);

    private static HashSet<string> Blunders(JsonElement summary) =>
        [.. summary.At("blunders").EnumerateArray().Select(blunder => blunder.Text("name"))];
}
