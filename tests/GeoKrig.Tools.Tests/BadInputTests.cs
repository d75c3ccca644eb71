namespace GeoKrig.Tools.Tests;

public sealed class BadInputTests : ToolTest
{
    private const string Krige = "krige samples/tulum/control.csv --value N --out z.tif";

    [Theory]
    [InlineData("--model '1 Spx(3)'", "--model", "Spx")]
    [InlineData("--model '1 Pow(1)' --mean 25", "--mean", "sill")]
    [InlineData("--mean 25 --trend 1", "--mean", "trend")]
    [InlineData("--trend 2 --neighbours 4", "--neighbours", "at least 6")]
    [InlineData("--sectors 6", "--sectors", "4 or 8")]
    [InlineData("--neighbours 4 --min-neighbours 9", "--min-neighbours", "at most 4")]
    [InlineData("--covariate id", "--covariate", "id=FILE.tif")]
    [InlineData("--residual", "--residual", "trend or a covariate")]
    [InlineData("--error sigma", "--error", "The columns are")]
    [InlineData("--extent 9,0,1,5", "--extent", "xmin,ymin,xmax,ymax")]
    [InlineData("--extent 0,0,100000,100000 --cell 1", "10,000,000,000 cells", "Cells of 20")]
    [InlineData("--window 0,0,500,1", "--window", "135 columns")]
    [InlineData("--model model.jsn", "--model", "no saved model")]
    [InlineData("--block 1,2,3", "--block", "width and height")]
    public void A_bad_option_is_named_and_an_earlier_file_is_kept(string flags, string flag, string reason)
    {
        Files.Write("z.tif", "earlier");
        AssertRefused($"{Krige} {flags}", flag, reason);
        Assert.Equal(("earlier", 1), (Files.Read("z.tif"), Files.Entries.Length));
    }

    [Theory]
    [InlineData("""{"format": "geokrig-model", "version": 99}""", "Update GeoKrig")]
    [InlineData("""{"format": "geokrig-model", "version": 1, "variogram": [{"family": "Sph"}]}""", "damaged")]
    [InlineData("""{"format": "geokrig-model", "version": 1, "variogr""", "damaged")]
    [InlineData("""{"type": "FeatureCollection"}""", "not a saved model")]
    public void A_bad_saved_model_is_refused(string json, string reason)
    {
        Files.Write("model.json", json);
        AssertRefused($"{Krige} --model model.json", "--model", reason);
    }

    [Fact]
    public void Duplicates_are_merged_and_incomplete_rows_are_counted()
    {
        Files.Write("points.csv", "x,y,z\n0,0,1\n0,0,3\n1,0,2\n0,1,4\n5,5,NA\n");
        var summary = Summary("krige points.csv --value z --at points.csv --out out.csv");
        Assert.Equal(["rows_incomplete", "duplicates_merged", "too_few_points"], WarningCodes(summary));
        Assert.Equal(
            (5, 3, 1),
            (summary.Number("data.rows"), summary.Number("data.points"), summary.Number("warnings.1.count")));
        AssertClose([2, 2, 2, 4, 8.0 / 3], Column("out.csv", "prediction"), 1e-12);
    }

    [Fact]
    public void One_point_needs_a_model()
    {
        Files.Write("one.csv", "x,y,z\n3,4,7\n");
        AssertRefused("krige one.csv --value z --out z.tif", "too few", "give a whole model");
        var summary = Summary("krige one.csv --value z --model '1 Exp(5)' --out z.tif --report z.html");
        Assert.Equal((7, 7), (summary.Number("minimum"), summary.Number("maximum")));
    }

    [Fact]
    public void All_neighbours_of_very_many_points_are_refused_with_a_setting_that_works()
    {
        var random = new Random(1);
        WriteTable(
            "many.csv",
            "x,y,z",
            Enumerable.Range(0, 25_000).Select(i => new[] { random.NextDouble(), i, 1e3 * random.NextDouble() }));
        AssertRefused("krige many.csv --value z --neighbours all --out z.tif", "25,000 points", "32");
    }

    [Fact]
    public void Targets_far_from_the_data_are_pointed_out() =>
        Assert.Contains("targets_far", WarningCodes(Summary($"{Krige} --extent 0,0,10,10")));

    [Fact]
    public void An_extent_in_the_wrong_order_is_pointed_out() => Assert.Contains(
        "targets_far", WarningCodes(Summary($"{Krige} --extent 2540000,2570000,6490000,6530000 --cell 1e5")));

    [Theory]
    [InlineData("--cell")]
    [InlineData("--block")]
    public void Metres_are_not_taken_for_degrees(string flag) => AssertRefused(
        $"krige samples/sicat/benchmarks.csv --value H_levelled {flag} 100 --out z.tif", flag, "degrees", "0.0009");

    [Fact]
    public void A_mistyped_coordinate_is_named()
    {
        var text = File.ReadAllText(Repository.Sample("tulum/control.csv"));
        Files.Write("typo.csv", text.Replace("2566405.66", "256640.566", StringComparison.Ordinal));
        var warning = Summary("validate typo.csv --value N").At("warnings.0");
        Assert.Equal("stray_points", warning.Text("code"));
        Assert.Contains("row 3", warning.Text("message"), StringComparison.Ordinal);
    }
}
