using GeoKrig.Geostatistics.Estimation;
using GeoKrig.Geostatistics.Fitting;
using GeoKrig.Geostatistics.Jobs;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Variography;
using MathNet.Numerics.LinearAlgebra;

namespace GeoKrig.Geostatistics.Tests.Cokriging;

public class CoregionalLeastSquaresTests
{
    private static readonly TwoFields Fields = new(700, "0.2 Nug + 0.8 Sph(15)", seed: 2);

    [Theory]
    [InlineData("Nug + Sph")]
    [InlineData(null)]
    public void It_recovers_the_model_of_simulated_fields(string? template)
    {
        var model = Fit(template, Fields.Primary(..500, -0.7), Fields.Secondary(..)).Model.Variograms;
        var truth = VariogramModel.Parse("0.2 Nug + 0.8 Sph(15)");
        Assert.All([3.0, 8, 15, 30], distance =>
        {
            Assert.InRange(model.Semivariance(0, 0, distance) / truth.Semivariance(distance), 0.75, 1.25);
            Assert.InRange(model.Semivariance(0, 1, distance) / truth.Semivariance(distance), -0.9, -0.5);
        });
    }

    [Fact]
    public void Classes_that_lie_on_a_model_give_it_back_with_its_ranges()
    {
        var truth = CoregionalModel.Parse("[0.1; 0, 0.2] Nug + [0.5; -0.5, 0.5] Sph(12) + [0.3; 0.2, 0.9] Exp(25)");
        Samples[] variables = [Fields.Primary(..300, 0.5), Fields.Secondary(..)];
        var sample = SampleVariogramMatrix.Compute(variables, new(), null, CancellationToken.None);
        VariablePair OnModel(VariablePair pair) => pair with
        {
            Sample = new(
                [
                    .. pair.Sample.Lags.Select(
                        lag => lag with { Semivariance = truth.Semivariance(pair.One, pair.Other, lag.Distance) }),
                ],
                pair.Sample.SharedPoints,
                0),
        };
        sample = sample with { Pairs = [.. sample.Pairs.Select(OnModel)] };
        var options = Options("Nug + Sph + Exp") with { Sample = sample };
        var fitted = CoregionalSelection.Choose(variables, options).Model.Variograms;
        foreach (var (wanted, got) in truth.Terms.Zip(fitted.Terms))
        {
            Assert.Equal(wanted.Shape.Range, got.Shape.Range, 0.01);
            Assert.Equal(wanted.Sills.Cast<double>(), got.Sills.Cast<double>(), (a, b) => Math.Abs(a - b) < 1e-3);
        }
    }

    [Theory]
    [InlineData("Nug + Sph(2) + Sph(30) + Sph(30) + Gau(500)")]
    [InlineData("Nug + Exp")]
    [InlineData("Hol(3) + Pow(1.9)")]
    [InlineData("Nug + Sph(20, zonal=90)")]
    public void Sills_are_positive_semi_definite_whatever_the_data(string template)
    {
        for (var seed = 0; seed < 3; seed++)
        {
            // The shared places alone vary widely, so cross-variograms exceed what the direct ones allow.
            var random = new Random(seed);
            var primary = Fields.Primary(..40, 0.99);
            Samples[] variables =
            [
                primary,
                Changed(Fields.Secondary(..200), (z, i) => i < 40 ? -30 * z : 0.01 * z),
                Changed(primary, (z, _) => 2 * z),
                Changed(Fields.Secondary(20..90), (_, _) => Math.Tan(3.1 * (random.NextDouble() - 0.5))),
            ];
            Assert.All(Fit(template, variables).Model.Variograms.Terms, term => Assert.All(
                Matrix<double>.Build.Dense(4, 4, term.Correlation).Evd(Symmetricity.Symmetric).EigenValues,
                value => Assert.InRange(value.Real, -1e-12, 4 + 1e-12)));
        }
    }

    [Theory]
    [InlineData("Nug + Sph(8) + Exp(40)", 1e-9, 1e9)]
    [InlineData("Nug + Sph", 1e9, -1e-3)]
    [InlineData(null, 1e-6, -1e6)]
    public void Units_do_not_matter(string? template, double primaryUnit, double secondaryUnit)
    {
        double[] Curves(params double[] units)
        {
            var model = Fit(
                template, Changed(Fields.Primary(..80, 0.98), (z, _) => z * units[0]),
                Changed(Fields.Secondary(..200), (z, _) => z * units[1])).Model.Variograms;
            return
            [
                .. from at in VariablePair.Among(2)
                   from distance in Enumerable.Range(1, 40)
                   select model.Semivariance(at.One, at.Other, distance) / units[at.One] / units[at.Other],
            ];
        }

        Assert.Equal(Curves(1, 1), Curves(primaryUnit, secondaryUnit), (a, b) => Math.Abs(a - b) < 1e-4);
    }

    [Fact]
    public void Measurement_error_comes_out_of_the_nugget()
    {
        var primary = Fields.Primary(.., 0.5);
        double Nugget(Samples own) => Fit("Nug + Sph(15)", own, Fields.Secondary(..)).Model.Direct(0).Variogram.Nugget;
        Assert.Equal(Nugget(primary) - 0.04, Nugget(primary.WithErrors([.. Enumerable.Repeat(0.2, 700)])), 1e-8);
    }

    [Fact]
    public void A_constant_secondary_is_left_out_and_unshared_ones_are_sent_to_reml()
    {
        var (primary, secondary) = (Fields.Primary(..60, 0.9), Fields.Secondary(..100));
        var fitted = Fit("Nug + Sph(15)", primary, secondary.WithValues(new double[100]), secondary);
        Assert.Equal("secondary_unused", Assert.Single(fitted.Notices).Code);
        Assert.InRange(fitted.Model.Variograms.Terms[1].Correlation(0, 2), 0.7, 1 + 1e-9);
        var fault = Assert.Throws<InputException>(() => Fit(null, primary, Fields.Secondary(55..)));
        Assert.Equal("fit", fault.Parameter);
        Assert.Contains("share 5. Fit by reml", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_shared_place_is_paired_and_paid_for()
    {
        const int Count = 6000;
        var random = new Random(1);
        double[] Draw() => [.. Enumerable.Range(0, Count).Select(_ => random.NextDouble())];
        var primary = new Samples(PointSet.Planar(Draw(), Draw()), Draw());
        var plan = new CokrigingPlan([primary.WithValues(Draw())], CokrigingSearch.Global(2), Options(null));
        var budget = new Tally();
        var sample = plan.WithSample(primary, new() { Cutoff = 2 }, new(budget, (_, _) => { }, default)).Model.Sample!;
        const long Pairs = Count * (Count - 1L) / 2;
        Assert.All(sample.Pairs, pair => Assert.Equal(Pairs, pair.Sample.Lags.Sum(lag => lag.Pairs)));
        Assert.InRange(budget.Total, 4 * Pairs, 400 * Pairs);

        // A plan that has yet to pair its points costs that too.
        var paired = plan with { Model = plan.Model with { Sample = sample } };
        Assert.InRange(plan.CostOf(primary)[0].Flops.Once - paired.CostOf(primary)[0].Flops.Once, Pairs, budget.Total);
    }

    private static CoregionalOptions Options(string? template) => new()
    {
        Method = FitMethod.WeightedLeastSquares,
        Template = template is null ? null : ModelTemplate.Parse(template),
    };

    private static FittedCoregionalModel Fit(string? template, params Samples[] variables) =>
        CoregionalSelection.Choose(variables, Options(template));

    private static Samples Changed(Samples samples, Func<double, int, double> change) =>
        samples.WithValues([.. samples.Values.ToArray().Select(change)]);

    private sealed class Tally : Budget
    {
        public double Total { get; private set; }

        protected override void CheckWork(double total, string step, string advice) => Total = total;
    }
}
