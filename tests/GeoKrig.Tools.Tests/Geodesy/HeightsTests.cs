namespace GeoKrig.Tools.Tests.Geodesy;

public sealed class HeightsTests : GeodesyTest
{
    private const string Through = "heights p.csv --ellipsoidal h --geoid g.tif --out o.csv";

    [Fact]
    public void Egm96_gives_the_heights_of_cct_everywhere_and_they_come_back()
    {
        var random = new Random(4);
        double[][] edges = [[180, 10, 0], [-180, 10, 0], [179.9, -17, 5], [359.9, 50, 5], [0, 90, 0], [33, -90, 0]];
        WriteTable("p.csv", "lon,lat,h", edges.Concat(Enumerable.Range(0, 200).Select(
            _ => new[] { (random.NextDouble() * 360) - 180, (random.NextDouble() * 180) - 90, random.Next(3000) })));
        var summary = Summary("heights p.csv --ellipsoidal h --geoid egm96 --out o.csv --report r.html");
        AssertWithin(1e-5, ShiftedByProj("egm96_15.gtx", "p.csv", "h"), Column("o.csv", "orthometric_height"));
        Assert.Contains("geoid_error_unknown", WarningCodes(summary));

        Run("heights o.csv --levelled orthometric_height --geoid egm96 --out back.csv").Succeeded();
        AssertWithin(1e-9, Column("p.csv", "h"), Column("back.csv", "ellipsoidal_height"));
    }

    [Fact]
    public void Points_beyond_the_cell_centres_are_flagged_and_those_beside_an_empty_cell_warned_of()
    {
        WriteGrid("g.tif", (10, 50, 1), ["40 42 -9999", "44 46 48"]);
        Files.Write("p.csv", "lon,lat,h\n11,51,100\n10.5,51.5,100\n10.4,51,100\n11.7,51,100\n20,51,100\n");
        var summary = Summary(Through);
        AssertWithin(
            1e-9, [57, 60, double.NaN, 100 - (40 / 0.9), double.NaN], Column("o.csv", "orthometric_height"));
        Assert.Equal([0, 0, 1, 0, 1], Column("o.csv", "off_grid"));
        Assert.Equal(["geoid_error_unknown", "off_grid", "beside_hole"], WarningCodes(summary));
    }

    [Fact]
    public void Scaled_integers_are_read_and_errors_add_in_squares()
    {
        WriteGrid("g.tif", (179, 50, 1), ["1000 2000", "3000 4000"], "-ot Int16 -a_scale 0.001 -a_offset 30");
        Files.Write("p.csv", "lon,lat,h,sd\n-180,51,100,0.04\n-179.5,51.5,100,\n");
        Run($"{Through} --error sd --gnss-error 0 --geoid-error 0.03").Succeeded();
        AssertWithin(1e-9, [32.5, 32], Column("o.csv", "undulation"));
        AssertWithin(1e-9, [0.05, 0.03], Column("o.csv", "height_std_error"));
    }

    [Fact]
    public void Points_on_an_old_datum_are_moved_with_a_warning_and_points_with_no_CRS_are_refused()
    {
        const string Command = "heights samples/tulum/check.csv --ellipsoidal N --geoid egm96 --out o.csv";
        Assert.Contains("datum_shifted", WarningCodes(Summary($"{Command} --crs EPSG:22192")));
        AssertRefused(Command, "--crs");
    }

    [Fact]
    public void A_terrain_model_is_not_taken_for_a_geoid()
    {
        WriteGrid("g.tif", (10, 50, 1), ["900 950", "800 850"]);
        Files.Write("p.csv", "lon,lat,h\n11,51,100\n");
        AssertRefused(Through, "g.tif", "no geoid undulation");
    }
}
