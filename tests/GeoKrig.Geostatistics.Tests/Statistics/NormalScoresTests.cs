using CsCheck;
using GeoKrig.Geostatistics.Statistics;
using GeoKrig.Geostatistics.Transforms;

namespace GeoKrig.Geostatistics.Tests.Statistics;

public class NormalScoresTests
{
    private static readonly Gen<(double Value, double Weight)[]> TiedData =
        Gen.Select(Gen.Int[-5, 30].Select(i => Math.Max(0, i) * Math.Abs(i / 7.0)), Gen.Double[0.1, 5]).Array[1, 80];

    [Fact]
    public void Each_datum_comes_back_from_its_score_and_no_score_leaves_the_bounds() => TiedData.Sample(
        data =>
        {
            var curve = NormalScores.Of(new([.. data.Select(d => d.Value)], [.. data.Select(d => d.Weight)]));
            Assert.All(data, datum => Assert.Equal(datum.Value, curve.Value(curve.Score(datum.Value)), 1e-9));
            double[] values = [.. Enumerable.Range(-900, 1801).Select(i => curve.Value(i / 100.0))];
            Assert.Equal(values.Order(), values);
            Assert.InRange(values[0], 0, data.Min(d => d.Value));
            Assert.Equal(curve.Maximum, values[^1]);
        },
        seed: "0000000000aa",
        threads: 1);

    [Fact]
    public void Normal_scores_give_back_the_weighted_mean_and_the_share_of_zeros()
    {
        double[] values = [.. Enumerable.Range(0, 400).Select(i => Math.Pow(Math.Max(0, i - 119), 2))];
        var data = new Distribution(values, [.. values.Select(value => value == 0 ? 2.0 : 1)]);
        double[] drawn = [.. Enumerable.Range(0, 20_000).Select(i => Gaussian.Quantile((i + 0.5) / 20_000))];

        NormalScores.Of(data).BackTransform(drawn);

        Assert.Equal(240.0 / 520, drawn.Count(value => value == 0) / 20_000.0, 0.003);
        Assert.Equal(1, drawn.Average() / data.Mean, 0.001);
    }

    [Fact]
    public void Given_bounds_are_reached_and_must_hold_the_data()
    {
        var curve = NormalScores.Of(new([3, 4, 9]), 1, 20);

        Assert.Equal([1, 4, 20, double.NaN], new[] { -9, 0, 9, double.NaN }.Select(curve.Value));
        Assert.Throws<InputException>(() => NormalScores.Of(new([3, 4, 9]), maximum: 8));
    }
}
