namespace GeoKrig.Tools.Tests;

public sealed class CrossVariogramTests : ToolTest
{
    private const string Plots = "samples/forest/plots.csv --value volume --crs EPSG:32718";
    private const string Canopy = "--secondary samples/forest/height.tif";
    private const string Apart = "one.csv --value z --secondary s --secondary-points other.csv";

    [Fact]
    public void The_value_comes_first_in_every_output_just_as_it_is_alone()
    {
        const string Command = $"variogram {Plots} --azimuth 0,90 --trend 1 --weight height --model 'Nug + Exp(300)'";
        var alone = Summary($"{Command} --out alone.csv --map alone-map.csv");
        var joint = Summary($"{Command} {Canopy} --out joint.csv --map joint-map.csv --report r.html");
        Assert.False(alone.TryGetProperty("cokriging", out _));
        Assert.Equal(alone.Text("lags"), joint.Text("lags"));
        Assert.Equal(joint.Number("cokriging.variograms.0.structures.1.sill"), joint.Number("model.structures.1.sill"));
        Assert.Equal(["secondary_unweighted"], WarningCodes(joint));

        var rows = File.ReadAllLines(Files["joint.csv"]);
        Assert.Equal("azimuth,distance,semivariance,pairs,model,first,second", rows[0]);
        Assert.Equal(
            ["volume,volume", "volume,height.tif", "height.tif,height.tif"],
            rows.Skip(1).Select(row => row.Split(',', 6)[5]).Distinct());
        var own = Column("alone.csv", "semivariance");
        Assert.Equal(own, Column("joint.csv", "semivariance")[..own.Length]);

        Assert.Equal(
            "x,y,semivariance,pairs,semivariance_volume_height.tif,pairs_volume_height.tif,semivariance_height.tif," +
            "pairs_height.tif",
            File.ReadLines(Files["joint-map.csv"]).First());
        Assert.Equal(Column("alone-map.csv", "semivariance"), Column("joint-map.csv", "semivariance"));
        var report = File.ReadAllText(Files["r.html"]);
        Assert.Contains("Map of Cross-semivariance", report, StringComparison.Ordinal);
        Assert.Contains("by weighted least squares", report, StringComparison.Ordinal);
    }

    [Fact]
    public void Its_saved_model_is_the_one_that_cokriging_fits_and_leaves_the_search_open()
    {
        var saved = Summary($"variogram {Plots} {Canopy} --model 'Nug + Sph' --save-model m.json --out same.json");
        Assert.Equal(File.ReadAllText(Files["m.json"]), File.ReadAllText(Files["same.json"]));
        var fitted = Summary($"validate {Plots} {Canopy} --model 'Nug + Sph' --fit wls --report r.html");
        var loaded = Summary($"cokrige {Plots} {Canopy} --model m.json --at samples/forest/plots.csv --out o.csv");
        Assert.Equal(saved.Text("model.fit"), fitted.Text("cokriging.fit"));
        Assert.Contains("wls", saved.Text("cokriging.fit"), StringComparison.OrdinalIgnoreCase);
        Assert.Equal(saved.Text("cokriging.variograms"), fitted.Text("cokriging.variograms"));
        Assert.Equal(fitted.Text("cokriging.saved"), loaded.Text("model.saved"));
        Assert.Equal(fitted.Number("validation.rmse"), loaded.Number("validation.rmse"));
        Assert.Contains("fitted to these dots", File.ReadAllText(Files["r.html"]), StringComparison.Ordinal);

        var again = Summary($"variogram {Plots} {Canopy} --model m.json");
        Assert.Equal(saved.Text("cokriging.saved"), again.Text("cokriging.saved"));
    }

    [Fact]
    public void Variables_that_share_no_places_are_named_and_only_reml_fits_them()
    {
        var random = new Random(1);
        double[] Row(double x, double y) => [x, y, Math.Sin(x) + Math.Cos(y) + (0.1 * random.NextDouble())];
        IEnumerable<double[]> Rows() =>
            Enumerable.Range(0, 40).Select(_ => Row(6 * random.NextDouble(), 6 * random.NextDouble()));
        WriteTable("one.csv", "x,y,z", Rows());
        WriteTable("other.csv", "x,y,s", Rows());

        var bare = Summary($"variogram {Apart} --map map.csv --report r.html");
        Assert.Equal(["not_fitted", "no_cross_variogram"], WarningCodes(bare));
        Assert.False(bare.TryGetProperty("model", out _));
        Assert.NotEmpty(bare.At("cokriging.variograms.2.lags").EnumerateArray());
        Assert.All(Column("map.csv", "pairs_z_s"), pairs => Assert.Equal(0, pairs));
        Assert.Contains("share no places", File.ReadAllText(Files["r.html"]), StringComparison.Ordinal);

        var likeliest = Summary($"variogram {Apart} --fit reml --model 'Nug + Exp'");
        Assert.Equal(["no_cross_variogram"], WarningCodes(likeliest));
        Assert.InRange(likeliest.Number("cokriging.variograms.1.structures.1.sill"), 0.01, double.MaxValue);
        AssertRefused($"variogram {Apart} --save-model m.json", "--fit", "share 0", "reml");
        AssertRefused($"cokrige {Apart} --fit wls --out o.tif", "--fit", "share 0", "reml");
    }

    [Theory]
    [InlineData("--secondary height --transform log", "--transform", "already transformed")]
    [InlineData("--secondary height --box-cox-lambda 0.5", "--box-cox-lambda", "--secondary")]
    [InlineData("--secondary height --estimator cressie", "--estimator", "cross-variogram")]
    [InlineData("--secondary height --mean 400", "--secondary-mean", "each secondary")]
    [InlineData("--secondary height --model '[1; 0, 1; 0, 0, 1] Nug'", "--model", "3 variables")]
    [InlineData("--secondary height --fit wls --cutoff 100 --width 60", "--fit", "3 distance classes")]
    [InlineData("--secondary-points samples/forest/plots.csv", "--secondary-points", "goes with --secondary")]
    [InlineData("--secondary height --secondary-neighbours 3", "--secondary-neighbours", "")]
    public void What_has_no_meaning_is_refused_by_name(string flags, string where, string what) =>
        AssertRefused($"variogram {Plots} {flags}", where, what);
}
