namespace GeoKrig.Tools.Tests;

public sealed class SkewedDataTests : ToolTest
{
    private const string Plots = "samples/forest/plots.csv";
    private const string Forest = $"krige {Plots} --value volume --crs EPSG:32718";
    private const string Stands = "--zones samples/forest/stands.geojson";

    [Theory]
    [InlineData("log")]
    [InlineData("normal-score")]
    public void A_target_on_a_datum_gets_the_datum_with_no_error(string transform)
    {
        Summary($"{Forest} --transform {transform} --threshold 241.9 --at {Plots} --out out.csv");

        var volumes = Column("out.csv", "volume");
        AssertClose(volumes, Column("out.csv", "prediction"), 1e-12);
        AssertClose(volumes, Column("out.csv", "lower_95"), 1e-12);
        Assert.All(Column("out.csv", "std_error"), error => Assert.Equal(0, error));
        Assert.Equal(volumes.Select(volume => volume > 241.9 ? 1.0 : 0), Column("out.csv", "above_241.9"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("--transform log")]
    [InlineData("--transform normal-score --neighbours 24")]
    [InlineData("--transform log --covariate samples/forest/height.tif")]
    public void Stand_totals_lie_within_their_errors_of_the_truth(string options)
    {
        var summary = Summary($"{Forest} {options} {Stands} --totals t.csv --cell 100 --out v.tif --report r.html");

        var misses = Column("t.csv", "total").Zip(Column("t.csv", "true_total"), Column("t.csv", "total_std_error"))
            .Select(stand => (stand.First - stand.Second) / stand.Third).ToArray();
        Assert.Equal(8, misses.Length);
        Assert.InRange(Math.Sqrt(misses.Average(miss => miss * miss)), 0.4, 1.7);
        Assert.InRange(summary.Number("validation.rmse"), 40, 120);
    }

    [Fact]
    public void A_block_and_the_same_square_as_a_zone_agree_under_a_transform()
    {
        Files.Write("at.csv", "x,y\n661000,5861000\n");
        Files.Write(
            "z.csv",
            "wkt\n\"POLYGON((660900 5860900,661100 5860900,661100 5861100,660900 5861100,660900 5860900))\"\n");

        var summary = Summary(
            $"{Forest} --transform log --block 200 --block-points 20 --at at.csv --zones z.csv --out out.csv");

        AssertClose([summary.Number("zones.0.mean")], Column("out.csv", "prediction"), 1e-9);
        AssertClose([summary.Number("zones.0.mean_std_error")], Column("out.csv", "std_error"), 0.08);
    }

    [Fact]
    public void Zones_across_the_antimeridian_and_slivers_get_the_mean_of_a_plane()
    {
        WriteTable("p.csv", "lon,lat,z", Enumerable.Range(0, 25).Select(
            i => new[] { Math.IEEERemainder(179.98 + (i % 5 * 0.01), 360), i / 5 * 0.01, i % 5 }));
        Files.Write("z.csv", """
            name,wkt
            across,"POLYGON((179.99 0,180.02 0,180.02 0.03,179.99 0.03,179.99 0))"
            sliver,"POLYGON((179.98 0,179.99 0.04,179.990001 0.04,179.980001 0,179.98 0))"
            none,
            """);

        var summary = Summary("krige p.csv --value z --trend 1 --model '1 Exp(900)' --zones z.csv --out o.tif");

        Assert.Equal(2.5, summary.Number("zones.0.mean"), 0.002);
        Assert.Equal(0.5, summary.Number("zones.1.mean"), 0.002);
        Assert.Equal(1107.8, summary.Number("zones.0.area"), 0.1);
        Assert.False(summary.At("zones.2").TryGetProperty("mean", out _));
    }

    [Fact]
    public void Automatic_indicators_are_probabilities_in_order_with_a_model_each()
    {
        var summary = Summary(
            $"{Forest} --indicator --threshold 250,300,600 --cell 40 {Stands} --out p.csv --report r.html");

        Assert.All(
            Column("p.csv", "above_250").Zip(Column("p.csv", "above_300"), Column("p.csv", "above_600")),
            cell => Assert.True(cell is var (a, b, c) && 1 >= a && a >= b && b >= c && c >= 0));
        Assert.NotEqual(summary.Text("thresholds.0.model.notation"), summary.Text("thresholds.2.model.notation"));
        Assert.InRange(summary.Number("thresholds.1.skill"), 0.2, 1);
    }

    [Theory]
    [InlineData("--transform log", "")]
    [InlineData("--transform normal-score", "")]
    [InlineData("--indicator", "--threshold 300")]
    public void A_saved_model_keeps_its_scale(string scale, string more)
    {
        Summary($"{Forest} {scale} {more} --cell 100 --out a.csv --save-model m.json");
        Summary($"{Forest} --model m.json {more} --cell 100 --out b.csv");

        Assert.Equal(Files.Read("a.csv"), Files.Read("b.csv"));
        AssertRefused($"{Forest} --model m.json --transform none --out c.csv", "--model", "the values themselves");
        AssertRefused(
            $"variogram {Plots} --value volume --model m.json --transform none", "--model", "the values themselves");
    }

    [Fact]
    public void Negative_predictions_name_the_option_that_cures_them()
    {
        WriteTable("p.csv", "x,y,z", Enumerable.Range(0, 49).Select(
            i => new double[] { i % 7, i / 7, i is 24 or 25 ? 90 : 0 }));

        var plain = Run("krige p.csv --value z --model '1 Nug + 400 Gau(1.5)' --out a.tif").Succeeded();
        var cured = Summary("krige p.csv --value z --transform normal-score --out b.tif");

        Assert.Contains("--transform normal-score.", plain.Stderr, StringComparison.Ordinal);
        Assert.InRange(cured.Number("minimum"), 0, 90);
        Assert.InRange(cured.Number("maximum"), 45, 90);
        AssertRefused("krige p.csv --value z --transform log --out c.tif", "row 2", "normal-score");
    }

    [Theory]
    [InlineData("log")]
    [InlineData("normal-score")]
    public void Equal_values_give_that_constant_and_scaled_values_the_scaled_map(string transform)
    {
        WriteTable("p.csv", "x,y,same,z,tiny", Enumerable.Range(0, 30).Select(i =>
        {
            var z = Math.Exp(Math.Sin(i % 6) + Math.Cos(i / 6 * 0.7) + (i * 7 % 11 / 20.0));
            return new[] { i % 6, i / 6, 7, z, z * 1e-9 };
        }));

        var same = Run($"krige p.csv --value same --transform {transform} --cell 1 --out same.csv").Succeeded();
        Summary($"krige p.csv --value z --transform {transform} --cell 1 --out z.csv");
        Summary($"krige p.csv --value tiny --transform {transform} --cell 1 --out tiny.csv");

        Assert.Contains("Every value is 7", same.Stderr, StringComparison.Ordinal);
        Assert.All(Column("same.csv", "prediction"), value => Assert.Equal(7, value));
        AssertClose([.. Column("z.csv", "prediction").Select(z => z * 1e-9)], Column("tiny.csv", "prediction"), 1e-6);
    }

    [Theory]
    [InlineData("--indicator", "--threshold")]
    [InlineData("--indicator --threshold 5000", "No value is above 5000")]
    [InlineData("--indicator --threshold 200,300 --save-model m.json", "--save-model")]
    [InlineData("--transform log --mean 300", "--mean")]
    [InlineData("--transform log --model '20000 Sph(400)'", "the logarithms")]
    [InlineData("--transform log --block 50 --threshold 300", "--block")]
    [InlineData("--totals t.csv", "--zones")]
    public void Options_that_cannot_work_are_refused(string options, string part) =>
        AssertRefused($"{Forest} {options} --out o.tif", part);
}
