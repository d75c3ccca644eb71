namespace GeoKrig.Tools.Tests;

public sealed class InterpolateAndCompareTests : ToolTest
{
    private const string Tulum = "samples/tulum/control.csv --value N";

    [Theory]
    [InlineData("idw", 1)]
    [InlineData("multiquadric", 1)]
    [InlineData("polynomial", 1)]
    [InlineData("idw", 4)]
    [InlineData("multiquadric", 2)]
    [InlineData("multiquadric", 4)]
    [InlineData("polynomial", 4)]
    public void A_few_points_with_a_duplicate_give_a_finite_map(string method, int count)
    {
        double[][] rows = [[0, 1, 4], [1, 0, 2], [0, 0, 1], [0, 0, 3]];
        WriteTable("p.csv", "x,y,z", rows[..count]);
        var summary = Summary(
            $"interpolate p.csv --value z --method {method} --extent 0,0,1,1 --cell 0.25 --out o.csv --report r.html");
        Assert.Equal(count == 4, WarningCodes(summary).Contains("duplicates_merged"));
        Assert.Equal(16, Column("o.csv", "prediction").Count(value => value is > 0 and < 6));
    }

    [Fact]
    public void Chosen_settings_repeat_a_multiquadric()
    {
        var command = $"interpolate {Tulum} --method multiquadric --at samples/tulum/check.csv";
        var chosen = Summary($"{command} --out one.csv").At("model.settings");
        Run($"{command} --out two.csv --shape {chosen.Text("shape")} " +
            $"--min-eigenvalue {chosen.Text("min_eigenvalue")} " +
            $"--level {chosen.Text("level")}").Succeeded();
        AssertClose(Column("one.csv", "prediction"), Column("two.csv", "prediction"), 1e-9);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--folds 5 --seed 3")]
    [InlineData("--check samples/tulum/check.csv")]
    public void Compare_scores_each_method_as_validate_does(string scheme)
    {
        var ranking = Summary($"compare {Tulum} {scheme} --out ranks.csv --curve curve.csv --report r.html")
            .At("ranking").EnumerateArray().ToList();
        var rmse = ranking.ToDictionary(method => method.Text("name"), method => method.Number("validation.rmse"));
        Assert.Equal(rmse.Values.Order(), ranking.Select(method => method.Number("validation.rmse")));
        (string, string)[] same = [("kriging", ""), ("polynomial, degree 2", "--method polynomial --degree 2")];
        foreach (var (name, flags) in same)
        {
            Assert.Equal(Summary($"validate {Tulum} {scheme} {flags}").Number("validation.rmse"), rmse[name], 1e-12);
        }

        Assert.Equal(7, File.ReadAllLines(Files["ranks.csv"]).Length);
        var curve = Column("curve.csv", "rmse");
        Assert.InRange(curve.Min(), 0, curve[0] / 2);
        Assert.Contains("How many control points?", File.ReadAllText(Files["r.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void Compare_tells_a_useful_covariate_from_a_useless_one()
    {
        var random = new Random(1);
        WriteTable("p.csv", "x,y,good,bad,z", Enumerable.Range(0, 50)
            .Select(_ => new double[4].Select(_ => random.NextDouble()).ToArray())
            .Select(row => (double[])[.. row, Math.Sin(3 * row[0]) + (2 * row[2]) + (0.05 * random.NextDouble())]));
        var summary = Summary("compare p.csv --value z --covariate bad --covariate good --model 'Nug + Sph' " +
            "--method kriging --degree 9 --folds 5");
        var names = summary.At("ranking").EnumerateArray().Select(method => method.Text("name")).ToList();
        Assert.Equal(["kriging with all covariates", "kriging with good"], names[..2].Order());
        Assert.Equal(["kriging", "kriging with bad", "kriging, Nug + Sph"], names[2..].Order(StringComparer.Ordinal));
        Assert.Contains("method_skipped", WarningCodes(summary));
    }

    [Theory]
    [InlineData("interpolate --out o.tif --degree 2", "--degree", "--method polynomial")]
    [InlineData("interpolate --out o.tif --method polynomial --degree 5", "--degree", "36 terms")]
    [InlineData("interpolate --out o.tif --method multiquadric --radius 9", "--radius", "all the points")]
    [InlineData("validate --method idw --trend 1", "--trend", "no use")]
    [InlineData("validate --power 3", "--power", "--method idw")]
    [InlineData("compare --model 'Nug + Sphh'", "--model", "Sphh")]
    [InlineData("compare --method cokriging", "--secondary", "1 to 7")]
    public void Mistakes_are_named(string command, string where, string what) =>
        AssertRefused($"{command} {Tulum}", where, what);
}
