using GeoKrig.Geostatistics.Estimation;
using GeoKrig.Geostatistics.Statistics;
using GeoKrig.Geostatistics.Transforms;
using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Tests.Transforms;

public class BoxCoxTests
{
    private static readonly double[] Deviates =
        [.. Enumerable.Range(0, 400_000).Select(i => Gaussian.Quantile((i + 0.5) / 400_000))];

    [Theory]
    [InlineData(0.05, 2, 0.5)]
    [InlineData(0.3, 5, 9)]
    [InlineData(0.5, -1.5, 1)]
    [InlineData(1, -2, 4)]
    [InlineData(2, 0, 1)]
    [InlineData(0.5, 3, 1e-10)]
    [InlineData(0.5, 3, 1e-16)]
    public void Moments_are_those_of_a_fine_quadrature(double lambda, double score, double variance)
    {
        var (curve, sd) = (new BoxCoxTransform(lambda), Math.Sqrt(variance));
        var values = Array.ConvertAll(Deviates, deviate => curve.Value(score + (sd * deviate)));
        var expected = Moments.Of(values);

        var moments = curve.Moments(score, variance);

        Assert.Equal(1, moments.Mean / expected.Mean, 1e-4);
        Assert.Equal(1, Math.Sqrt(moments.Variance) / expected.Sd, 1e-3);
        Assert.Equal(values.Zip(Deviates, (value, by) => (value - expected.Mean) * by / sd).Average(), moments.Slope,
            1e-3 * moments.Slope);
    }

    [Theory]
    [InlineData(0.8)]
    [InlineData(-0.3)]
    public void A_small_lambda_is_nearly_the_logarithm(double variance)
    {
        var (curve, log) = (new BoxCoxTransform(1e-6), FittedTransform.Log);
        Assert.Equal(log.Mean(2, variance), curve.Mean(2, variance), 1e-3);
        Assert.Equal(log.ScoreError(7, 3), curve.ScoreError(7, 3), 1e-5);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.4)]
    [InlineData(1.3)]
    public void The_lambda_that_made_the_values_is_found(double lambda)
    {
        var normals = Deviates.Where((_, i) => i % 100 == 50);
        double[] values = [.. normals.Select(y => lambda == 0 ? Math.Exp(y) : Math.Pow(5 + y, 1 / lambda))];
        Assert.Equal(lambda, BoxCoxTransform.LikeliestLambda(values), 0.02);
    }

    [Fact]
    public void A_lambda_of_1_far_from_zero_is_plain_kriging()
    {
        var wavy = Field.Wavy(new(1), 60);
        var samples = wavy.WithValues(Array.ConvertAll(wavy.Data, value => value + 100));
        var plain = new KrigingPlan { Model = new() { Template = ModelTemplate.Parse("0.01 Nug + 1 Exp(40)") } };
        var targets = new Geostatistics.Kriging.Targets(Field.Lattice(5, 20));

        var expected = plain.Fit(samples).Predict(targets);
        var actual = (plain with { Transform = ValueTransform.BoxCox(1) }).Fit(samples).Predict(targets);

        Field.AssertNear(expected.Values, actual.Values, 1e-9);
        Field.AssertNear(expected.Variances, actual.Variances, 1e-9);
        Field.AssertNear(expected.Quantiles(0.1), actual.Quantiles(0.1), 1e-9);
        Field.AssertNear(expected.ChancesAbove(101), actual.ChancesAbove(101), 1e-9);
    }

    [Fact]
    public void Kriging_of_square_roots_is_unbiased()
    {
        const string Model = "0.1 Nug + 0.9 Exp(15)";
        var plan = new KrigingPlan
        {
            Transform = ValueTransform.BoxCox(0.5),
            Model = new() { Template = ModelTemplate.Parse(Model) },
        };
        var (curve, random) = (new BoxCoxTransform(0.5), new Random(2));
        var trials = Enumerable.Range(0, 2000).Select(_ =>
        {
            var scores = Field.Gaussian(random, 5, Model);
            var values = scores.WithValues(Array.ConvertAll(scores.Data, score => curve.Value(score + 3)));
            var said = plan.Fit(values).LeaveOneOut();
            return (Mean: said.Values.ToArray().Sum(), Median: said.Quantiles(0.5).Sum(), Seen: values.Data.Sum());
        }).ToList();

        Assert.Equal(1, trials.Sum(trial => trial.Mean) / trials.Sum(trial => trial.Seen), 0.003);
        Assert.InRange(trials.Sum(trial => trial.Median) / trials.Sum(trial => trial.Seen), 0, 0.985);
    }
}
