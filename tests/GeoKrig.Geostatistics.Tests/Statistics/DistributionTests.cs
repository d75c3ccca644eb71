using GeoKrig.Geostatistics.Statistics;

namespace GeoKrig.Geostatistics.Tests.Statistics;

public class DistributionTests
{
    // The weights of eleven men, from Shapiro and Wilk (1965). The expected figures are R's.
    private static readonly double[] Men = [148, 154, 158, 160, 161, 162, 166, 170, 182, 195, 236];

    [Fact]
    public void Equal_weights_give_the_usual_statistics()
    {
        var data = new Distribution(Men, [.. Men.Select(_ => 0.3)]);

        Assert.Equal(172, data.Mean, 1e-12);
        Assert.Equal(622.6, data.Variance, 1e-9);
        Assert.All(
            new[] { (0, 148), (0.25, 159), (0.5, 162), (0.93, 207.3), (1, 236) },
            pair => Assert.Equal(pair.Item2, data.Quantile(pair.Item1), 1e-9));
    }

    [Fact]
    public void A_weight_of_zero_leaves_a_value_out() =>
        Assert.Equal([1, 3], new Distribution([3, 99, 1], [1, 0, 1]).Sorted);

    [Fact]
    public void Shapiro_Wilk_gives_the_published_statistic()
    {
        var test = Normality.ShapiroWilk(Men)!;

        Assert.Equal(0.78881, test.Statistic, 1e-5);
        Assert.Equal(0.006704, test.P, 1e-6);
    }

    [Fact]
    public void Constant_data_have_no_test_of_normality()
    {
        double[] constant = [2, 2, 2, 2, 2, 2];

        Assert.Null(Normality.ShapiroWilk(constant));
        Assert.Null(Normality.Lilliefors(constant));
        Assert.Null(Normality.ChiSquared(constant));
    }
}
