using GeoKrig.Geostatistics.Fitting;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Validation;
using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Tests.Cokriging;

public class CoregionalSelectionTests
{
    private static readonly TwoFields Fields = new(300, "1 Exp(15)", seed: 2);

    [Fact]
    public void It_finds_the_range_and_a_negative_correlation()
    {
        var term = CoregionalSelection.Choose(
            [Fields.Primary(..200, -0.7), Fields.Secondary(..)], new() { Template = ModelTemplate.Parse("Exp") })
            .Model.Variograms.Terms[^1];
        Assert.InRange(term.Correlation(0, 1), -0.8, -0.6);
        Assert.InRange(term.Shape.Range, 8, 30);
        Assert.InRange(term.Sill(0, 0) / term.Shape.Range, 0.7 / 15, 1.3 / 15);
    }

    [Fact]
    public void Sixteen_points_borrow_from_1500_under_a_power_model()
    {
        var smooth = new TwoFields(1500, "0.001 Pow(1.6)", seed: 3);
        Samples[] variables = [smooth.Primary(..16, 0.996), smooth.Secondary(..)];
        var check = smooth.Primary(16..300, 0.996);
        var model = CoregionalSelection.Choose(variables).Model;
        var scores = Score(Cokriger.Prepare(variables, model), check);
        var alone = Score(Kriger.Prepare(variables[0], new(VariogramModel.Parse("0.001 Pow(1.6)"))), check);
        Assert.InRange(scores.Rmse, 0, alone.Rmse / 6);
        Assert.InRange(scores.Coverage95, 0.85, 1);
    }

    [Theory]
    [InlineData(1e-9, 1e9)]
    [InlineData(1e9, -1e-3)]
    public void Units_do_not_matter(double primaryUnit, double secondaryUnit)
    {
        static Samples Scaled(Samples own, double unit) =>
            own.WithValues([.. own.Values.ToArray().Select(z => z * unit)]);
        double[] Predict(double one, double other)
        {
            Samples[] variables = [Scaled(Fields.Primary(..25, 0.9), one), Scaled(Fields.Secondary(..90), other)];
            return [.. Cokriger.Prepare(variables, CoregionalSelection.Choose(variables).Model)
                .Predict(Targets.At(Fields.Secondary(80..100))).Values.ToArray().Select(z => z / one)];
        }

        Assert.Equal(Predict(1, 1), Predict(primaryUnit, secondaryUnit), (a, b) => Math.Abs(a - b) < 1e-4);
    }

    [Theory]
    [InlineData(1.0, 0)]
    [InlineData(0.9999999, 0)]
    [InlineData(0.9, 40)]
    public void An_identical_or_disjoint_secondary_still_helps(double correlation, int first)
    {
        Samples[] variables = [Fields.Primary(..40, correlation), Fields.Secondary(first..200)];
        var check = Fields.Primary(200.., correlation);
        var model = CoregionalSelection.Choose(variables).Model;
        var scores = Score(Cokriger.Prepare(variables, model), check);
        Assert.Equal(check.Count, scores.Count);
        Assert.InRange(scores.Rmse, 0, Score(Kriger.Prepare(variables[0], model.Direct(0)), check).Rmse);
    }

    [Fact]
    public void Constant_and_noisy_variables_are_named()
    {
        var (primary, secondary) = (Fields.Primary(..60, 0.9), Fields.Secondary(..100));
        var random = new Random(4);
        string[] Codes(params Samples[] variables) =>
            [.. CoregionalSelection.Choose(variables).Notices.Select(n => n.Code)];
        Assert.Equal(["secondary_unused"], Codes(primary, secondary.WithValues(new double[100]), secondary));
        Assert.Equal(["constant_values"], Codes(primary.WithValues(new double[60]), secondary));
        Assert.Equal(["too_few_points"], Codes(primary.Subset([0, 1, 2]), secondary));
        Assert.Equal(
            ["no_spatial_structure"],
            Codes(primary.WithValues([.. Enumerable.Range(0, 60).Select(_ => random.NextDouble())]), secondary));
    }

    private static Scores Score(IPredictor method, Samples check) =>
        Scores.Of(check, method.Predict(Targets.At(check)))!;
}
