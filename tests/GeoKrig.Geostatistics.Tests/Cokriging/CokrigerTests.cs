using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Tests.Cokriging;

public class CokrigerTests
{
    private const string Bounded = "[0.1; 0.05, 0.2] Nug + [1; 0.7, 0.9] Exp(20)";
    private const string Unbounded = "[0.1; 0.05, 0.2] Nug + [0.01; 0.008, 0.009] Pow(1.4)";

    private static readonly TwoFields Fields = new(150, "0.1 Nug + 1 Exp(20)", seed: 1);
    private static readonly Samples[] Variables = [Fields.Primary(..37, 0.8), Fields.Secondary(20..130)];
    private static readonly Targets WaveEvaluator = Targets.At(Fields.Secondary(110..));

    // A radius makes the search a moving one, though it reaches every point.
    private static readonly CokrigingSearch Wide = new([new() { Radius = 1000 }, new() { Radius = 1000 }]);

    [Theory]
    [InlineData(Bounded, 0, false)]
    [InlineData(Unbounded, 1, false)]
    [InlineData(Bounded, 2, true)]
    [InlineData(Unbounded, 1, true)]
    public void A_moving_search_that_takes_all_is_the_global_one(string notation, int trend, bool residual)
    {
        var model = new CokrigingModel(CoregionalModel.Parse(notation)) { TrendDegree = trend, IsResidual = residual };
        var local = Cokriger.Prepare(Variables, model, Wide).Predict(WaveEvaluator);
        var global = Cokriger.Prepare(Variables, model).Predict(WaveEvaluator);

        Assert.Equal(global.Values.ToArray(), local.Values.ToArray(), (a, b) => Math.Abs(a - b) < 1e-7);
        Assert.Equal(global.Variances.ToArray(), local.Variances.ToArray(), (a, b) => Math.Abs(a - b) < 1e-7);
    }

    [Theory]
    [InlineData(Bounded, false)]
    [InlineData(Unbounded, false)]
    [InlineData(Unbounded, true)]
    public void Leaving_one_out_is_predicting_without_it(string notation, bool moving)
    {
        var search = moving ? new CokrigingSearch([Neighbourhood.Nearest(8), Neighbourhood.Nearest(4)]) : null;
        var cokriger = Cokriger.Prepare(
            Variables, new(CoregionalModel.Parse(notation)), search is null ? null : search with { IsPaired = true });
        var held = cokriger.LeaveOneOut();
        foreach (var datum in new[] { 0, 25, 36 })
        {
            var without = cokriger.WithSamples(Variables[0].Subset([.. Enumerable.Range(0, 37).Except([datum])]))
                .Predict(Targets.At(Variables[0].Subset([datum])));
            Assert.Equal(without.Values[0], held.Values[datum], 1e-9);
            Assert.Equal(without.Variances[0], held.Variances[datum], 1e-9);
        }
    }

    [Fact]
    public void An_unrelated_secondary_changes_nothing()
    {
        var model = new CokrigingModel(CoregionalModel.Parse("[0.1; 0, 0.2] Nug + [1; 0, 0.9] Exp(20)"));
        var both = Cokriger.Prepare(Variables, model).Predict(WaveEvaluator);
        var alone = Kriger.Prepare(Variables[0], model.Direct(0)).Predict(WaveEvaluator);
        Assert.Equal(alone.Values.ToArray(), both.Values.ToArray(), (a, b) => Math.Abs(a - b) < 1e-10);
    }

    [Fact]
    public void A_target_on_a_datum_gets_it_with_no_error()
    {
        var at = Cokriger.Prepare(Variables, new(CoregionalModel.Parse(Bounded))).Predict(Targets.At(Variables[0]));
        Assert.Equal(Variables[0].Values, at.Values);
        Assert.All(at.Variances.ToArray(), variance => Assert.Equal(0, variance));
    }

    [Fact]
    public void Pairing_brings_a_small_search_closer_to_the_global_one()
    {
        Samples[] dense = [Fields.Primary(..12, 0.99), Fields.Secondary(..)];
        var model = new CokrigingModel(CoregionalModel.Parse("[0.1; 0.099, 0.1] Nug + [1; 0.99, 1] Exp(20)"));
        var global = Cokriger.Prepare(dense, model).Predict(WaveEvaluator).Values.ToArray();
        var search = new CokrigingSearch([Neighbourhood.Nearest(8), Neighbourhood.Nearest(4)]);
        double Gap(CokrigingSearch used) => Cokriger.Prepare(dense, model, used).Predict(WaveEvaluator).Values.ToArray()
            .Zip(global, (a, b) => Math.Abs(a - b)).Average();
        Assert.InRange(Gap(search with { IsPaired = true }), 0, Gap(search) / 5);
    }

    [Fact]
    public void Notation_reads_back_and_takes_whole_matrices()
    {
        const string Notation = "[0.1; -0.05, 2e-1] Nug + [1; 0.7, 0.9] Mat(20, 30, 0.5, kappa=1.5)";
        var written = CoregionalModel.Parse(Notation).ToString();
        Assert.Equal(Notation.Replace("2e-1", "0.2", StringComparison.Ordinal), written);
        Assert.Equal("[1; 0.5, 2] Sph(9)", CoregionalModel.Parse("[1 0.5; 0.5 2]Sph(9)").ToString());
    }

    [Theory]
    [InlineData("[1; 1.1, 1] Sph(9)", "positive semi-definite")]
    [InlineData("[0; 0.1, 1] Sph(9)", "positive semi-definite")]
    [InlineData("[1; 0.9, 1; 0.9, -0.9, 1] Sph(9)", "positive semi-definite")]
    [InlineData("[1, 0.2; 0.3, 1] Sph(9)", "symmetric")]
    [InlineData("[1, 0.2, 1] Sph(9)", "a row of sills")]
    [InlineData("[1] Nug + [1; 0, 1] Sph(9)", "same variables")]
    [InlineData("1 Nug + [1; 0, 1] Sph(9)", "every term")]
    [InlineData("[1; 0, 1] Sph", "its range")]
    [InlineData("[1; x, 1] Sph(9)", "not a number")]
    [InlineData("[1; NaN, 1] Sph(9)", "must be numbers")]
    public void An_invalid_model_is_refused(string notation, string reason) => Assert.Contains(
        reason, Assert.Throws<InputException>(() => CoregionalModel.Parse(notation)).Message, StringComparison.Ordinal);
}
