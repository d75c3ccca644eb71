using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Tests.Variography;

public sealed class SampleVariogramTests
{
    private static readonly Samples Data = Field.Wavy(new(1), 700).WithWeights(Field.Uniform(new(2), 700, 3));

    private static readonly List<(double East, double North, double Step, double Weight)> Pairs =
    [
        .. from i in Enumerable.Range(0, Data.Count)
           from j in Enumerable.Range(0, i)
           select (Data.Points.X[i] - Data.Points.X[j], Data.Points.Y[i] - Data.Points.Y[j],
               Data.Data[i] - Data.Data[j],
               Data.Weights![i] * Data.Weights[j]),
    ];

    [Fact]
    public void A_weighted_direction_with_a_bandwidth_equals_a_sum_over_pairs()
    {
        var options = new LagOptions
        {
            Cutoff = 50,
            Width = 7,
            AzimuthsDegrees = [90],
            ToleranceDegrees = 30,
            Bandwidth = 10,
        };
        var classes = Pairs
            .Where(pair => Math.Abs(pair.North) <= Math.Min(10, Math.Abs(pair.East) * double.TanPi(1.0 / 6)))
            .Where(pair => double.Hypot(pair.East, pair.North) <= 50)
            .GroupBy(pair => (int)(double.Hypot(pair.East, pair.North) / 7)).OrderBy(lag => lag.Key).ToList();
        var lags = SampleVariogram.Compute(Data, options).Lags;
        Assert.Equal(classes.Select(lag => lag.LongCount()), lags.Select(lag => lag.Pairs));
        Field.AssertNear([.. classes.Select(Semivariance)], [.. lags.Select(lag => lag.Semivariance)], 1e-12);
    }

    [Fact]
    public void The_map_is_north_up_and_symmetric()
    {
        var map = VariogramMap.Compute(Data, new() { Cutoff = 30, Width = 10 });
        Assert.Equal(new Grid(-35, 35, 10, 10, 7, 7), map.Grid);
        Assert.Equal(map.Pairs, map.Pairs.Reverse());
        var eastNorthEast = Pairs.Where(pair =>
            Math.Abs(Math.Abs(pair.East) - 20) < 5 && Math.Abs((pair.North * Math.Sign(pair.East)) - 10) < 5);
        Assert.Equal(Semivariance(eastNorthEast), map.Semivariances[(2 * 7) + 5], 1e-12);
    }

    private static double Semivariance(IEnumerable<(double East, double North, double Step, double Weight)> pairs) =>
        pairs.Sum(pair => pair.Weight * pair.Step * pair.Step) / pairs.Sum(pair => pair.Weight) / 2;
}
