namespace GeoKrig.Tools.Tests;

public sealed class CurveTests : ToolTest
{
    private const string Tulum = "samples/tulum/control.csv --value N";

    [Fact]
    public void A_curve_runs_from_the_nugget_to_beyond_the_range()
    {
        var summary = Summary("curve '1 Nug + 4 Sph(100)' --steps 3 --out c.csv");

        AssertClose([0, 50, 100, 150], Column("c.csv", "distance"), 1e-12);
        AssertClose([1, 3.75, 5, 5], Column("c.csv", "semivariance"), 1e-12);
        Assert.Equal((5, 100), (summary.Number("outline.sill"), summary.Number("outline.practical_range")));
    }

    [Fact]
    public void A_saved_model_has_the_curve_of_its_notation()
    {
        var fitted = Summary($"variogram {Tulum} --save-model m.json");

        Assert.Equal(fitted.Text("model.notation"), Summary("curve m.json").Text("notation"));
    }

    [Theory]
    [InlineData("curve '2 Pow(1.5)' --out c.csv", "--cutoff", "greatest distance")]
    [InlineData("curve 'Nug + Sph'", "MODEL", "number")]
    [InlineData($"variogram {Tulum} --secondary x --envelope", "--envelope", "Cross-variograms")]
    public void What_has_no_curve_is_refused(string line, params string[] parts) => AssertRefused(line, parts);

    [Fact]
    public void The_envelope_of_a_nugget_expects_its_sill_in_every_class_and_adds_its_columns_last()
    {
        var summary = Summary($"variogram {Tulum} --model '2 Nug' --azimuth 0,90 --envelope --out v.csv");

        var expected = Column("v.csv", "expected");
        AssertClose([.. expected.Select(_ => 2.0)], expected, 1e-9);
        Assert.All(Column("v.csv", "lower_95"), low => Assert.InRange(low, 0, 2));
        Assert.All(Column("v.csv", "upper_95"), high => Assert.InRange(high, 2, 15));
        Assert.Equal(expected[^1], summary.Number($"lags.{expected.Length - 1}.expected"));
        Assert.Equal(
            "azimuth,distance,semivariance,pairs,model,expected,lower_95,upper_95",
            File.ReadLines(Files["v.csv"]).First());
    }
}
