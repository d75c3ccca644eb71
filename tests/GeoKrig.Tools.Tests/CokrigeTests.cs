namespace GeoKrig.Tools.Tests;

public sealed class CokrigeTests : ToolTest
{
    private const string Plots = "samples/forest/plots.csv --value volume --crs EPSG:32718";
    private const string Canopy = "--secondary samples/forest/height.tif";
    private const string Model = "--model '[3300; 0, 0.01] Nug + [20000; 500, 15] Exp(300)'";

    [Fact]
    public void A_saved_model_gives_the_same_numbers_and_knows_its_variables()
    {
        WriteSparse();
        const string Command = "cokrige few.csv --value z --at few.csv --secondary a";
        var fitted = Summary($"{Command} --secondary b --trend 1 --residual --neighbours 12 --paired --out one.csv " +
            "--save-model m.json --report r.html");
        var loaded = Summary($"{Command} --secondary b --model m.json --out two.csv");
        Assert.Equal(Column("one.csv", "prediction"), Column("two.csv", "prediction"));
        Assert.Equal(fitted.Text("model.saved"), loaded.Text("model.saved"));
        Assert.Equal(("residual", "60"), (loaded.Text("model.method"), loaded.Text("model.variables.2.points")));
        Assert.Contains("The cross-variogram of z", File.ReadAllText(Files["r.html"]), StringComparison.Ordinal);
        AssertRefused("validate few.csv --value z --secondary b --secondary a --model m.json", "a, b", "order");
        AssertRefused("validate few.csv --value z --model m.json", "for cokriging");
    }

    [Fact]
    public void The_first_format_of_a_saved_model_is_still_read()
    {
        WriteSparse();
        Files.Write("m.json", """
            {"format": "geokrig-cokriging-model", "version": 1, "variograms": "[0.1; 0, 0.1] Nug + [1; 0.9, 1] Exp(4)",
             "variables": [{"name": "z", "mean": 0.2, "search": {"neighbours": 5, "min_neighbours": 1}},
                           {"name": "a", "mean": 0.3, "search": {"radius": 3, "min_neighbours": 1}}],
             "distance_unit": "metre", "trend": 0, "covariates": [], "residual": false, "paired": true}
            """);
        var model = Summary("validate few.csv --value z --secondary a --model m.json").At("cokriging");
        Assert.Equal(("simple", 0.3), (model.Text("method"), model.Number("variables.1.mean")));
        Assert.Equal(5, model.Number("variables.0.search.neighbours"));
        Assert.Equal(3, model.Number("variables.1.search.radius"));
    }

    [Fact]
    public void A_raster_helps_and_windows_join_into_the_whole()
    {
        var command = $"cokrige {Plots} {Canopy} {Model} --cell 100";
        var whole = Summary($"{command} --out whole.csv");
        Run($"{command} --window 0,0,{whole.Number("grid.columns")},3 --out part.csv").Succeeded();
        var part = Column("part.csv", "prediction");
        Assert.Equal(Column("whole.csv", "prediction")[..part.Length], part);
        var alone = Summary($"validate {Plots} --model '3300 Nug + 20000 Exp(300)'").Number("validation.rmse");
        Assert.InRange(whole.Number("validation.rmse"), 0, 0.97 * alone);
    }

    [Theory]
    [InlineData(-180, 179)]
    [InlineData(0, -1)]
    public void A_world_raster_is_sampled_across_its_seam(int west, int longitude)
    {
        static double Wave(double x, double y) => Math.Sin(double.DegreesToRadians(40 * x)) + Math.Cos(y / 2);
        var rows = Enumerable.Range(0, 20)
            .Select(row => string.Join(' ', Enumerable.Range(0, 360).Select(x => Wave(west + x + 0.5, 9.5 - row))));
        Files.Write(
            "w.asc", $"ncols 360\nnrows 20\nxllcorner {west}\nyllcorner -10\ncellsize 1\n{string.Join('\n', rows)}");
        Program("gdal_translate -q -a_srs EPSG:4326 w.asc w.tif");
        double[] Row(double x, double y) => [Math.IEEERemainder(x, 360), y, 5 + Wave(x, y)];
        WriteTable(
            "p.csv", "lon,lat,z",
            Enumerable.Range(0, 12).Select(i => Row(longitude - 2.5 + (i / 2), (i % 2 * 6) - 2.5)));
        WriteTable("c.csv", "lon,lat,z", [Row(longitude + 0.5, 0.5), Row(longitude + 1.5, 0.5)]);
        var summary = Summary("validate p.csv --value z --secondary w.tif --check c.csv");
        Assert.InRange(summary.Number("cokriging.variables.1.points"), 50, 200);
        Assert.InRange(summary.Number("validation.rmse"), 0, 1e-3);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(1e5, true)]
    public void A_secondary_far_from_the_points_is_pointed_out(double shift, bool warns)
    {
        WriteTable("more.csv", "x,y,w", [[660500 + shift, 5860500, 20], [660900 + shift, 5860700, 25]]);
        var summary = Summary($"validate {Plots} --secondary w --secondary-points more.csv {Model}");
        Assert.Equal(warns, WarningCodes(summary).Contains("secondary_far"));
    }

    [Fact]
    public void Secondary_data_that_flatter_disagree_or_go_unused_are_pointed_out()
    {
        WriteTable("at.csv", "x,y,height", [[660500, 5860500, 20]]);
        WriteTable("more.csv", "x,y,height", [[660092.8, 5860101.9, 3]]);
        Assert.Equal(
            ["secondary_disagrees", "secondary_at_targets", "secondary_only_at_data"],
            WarningCodes(Summary(
                $"cokrige {Plots} --secondary height --secondary-points more.csv {Model} --at at.csv --out o.csv"))
                .Where(code => code.StartsWith("secondary", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("", "--secondary", "1 to 7")]
    [InlineData("--secondary heigth", "--secondary", "heigth")]
    [InlineData("--secondary height --secondary-points samples/tulum/check.csv", "check.csv", "no secondary column")]
    [InlineData("--secondary height --model '1 Nug + 2 Sph(300)'", "--model", "matrix of sills")]
    [InlineData($"--secondary height --secondary elevation {Model}", "--model", "2 variables")]
    [InlineData("--secondary height --mean 400", "--secondary-mean", "each secondary")]
    [InlineData("--secondary height --residual", "--residual", "trend")]
    [InlineData("--secondary height --secondary-neighbours 3,4", "--secondary-neighbours", "one for each")]
    public void Mistakes_are_named(string flags, string where, string what) =>
        AssertRefused($"cokrige {Plots} --out o.tif {flags}", where, what);

    /// <summary>One table, in which only every third row has the value.</summary>
    private void WriteSparse() => WriteTable("few.csv", "x,y,z,a,b", Enumerable.Range(0, 60).Select(i =>
    {
        double x = i * 7.31 % 10, y = i / 6.0, wave = Math.Sin(x / 2) + Math.Cos(y / 2);
        return new[] { x, y, i % 3 == 0 ? wave + (0.1 * Math.Sin(i * i)) : double.NaN, wave, Math.Sin(x + y) };
    }));
}
