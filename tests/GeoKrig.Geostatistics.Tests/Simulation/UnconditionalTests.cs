using GeoKrig.Geostatistics.Simulation;
using GeoKrig.Geostatistics.Statistics;
using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Tests.Simulation;

public class UnconditionalTests
{
    private static readonly PointSet Region = PointSet.Planar([0, 100], [0, 100]);

    public static TheoryData<string> Models =>
    [
        "2 Nug", "2 Sph(30)", "2 Exp(10)", "2 Gau(15)", "2 Bes(8)", "2 Cub(30)", "2 Cir(30)", "2 Pen(30)", "2 Wen(30)",
        "2 Hol(4)", "2 Lin(0)", "2 Mat(10, kappa=0.05)", "2 Mat(5, kappa=2.5)", "2 Mat(1, kappa=100)",
        "2 Exc(10, kappa=0.3)", "2 Exc(10, kappa=1.5)", "2 Exc(10, kappa=2)", "2 Rqu(10, kappa=0.3)",
        "2 Rqu(30, kappa=5)", "2 Jbe(4, kappa=0)", "2 Jbe(4, kappa=0.3)", "2 Jbe(3, kappa=3)", "2 Pow(0.05)",
        "2 Pow(0.5)", "2 Pow(1)", "2 Pow(1.79)", "2 Pow(1.99)", "2 Exp(1e6)", "2 Sph(0.01)", "2 Sph(1e-9)",
        "0.5 Nug + 2 Sph(40, 30, 0.25) + 0.01 Pow(1.8, 120, 0.5)",
    ];

    [Theory]
    [MemberData(nameof(Models))]
    public void The_mean_variogram_is_the_model(string notation) => AssertReproduces(VariogramModel.Parse(notation));

    [Theory]
    [InlineData("Sph", 30)]
    [InlineData("Lin", 30)]
    [InlineData("Cir", 30)]
    [InlineData("Pow", 1.5)]
    public void A_zonal_term_varies_along_its_azimuth_alone(string family, double range) => AssertReproduces(
        new(new VariogramTerm(Family.Find(family)!, 2, range, anisotropy: Anisotropy.Zonal(70))));

    [Fact]
    public void Every_family_is_tested_or_refused_by_name()
    {
        var tested = string.Concat((IEnumerable<string>)Models);
        var left = Assert.Single(Family.All, family => !tested.Contains(family.Code, StringComparison.Ordinal));
        var error = Assert.Throws<InputException>(
            () => Simulator.Unconditional(new(new VariogramTerm(left, 1, 1)), 0, Region));
        Assert.Contains("logarithmic", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("3 Sph(4)")]
    [InlineData("3 Exp(1000)")]
    [InlineData("3 Nug")]
    public void Values_and_their_mean_over_a_large_area_are_Gaussian(string notation)
    {
        var model = VariogramModel.Parse(notation);
        var simulator = Simulator.Unconditional(model, 7, Region, new() { Realisations = 3000 });
        var fields = simulator.AtCells(Layouts.Cells(0, 0, 24, 24)).Columns;
        var point = new Distribution([.. fields.Select(field => field[0])]);
        var area = new Distribution([.. fields.Select(field => field.Average())]);
        Assert.InRange(point.Mean - 7, -4 * Math.Sqrt(3.0 / 3000), 4 * Math.Sqrt(3.0 / 3000));
        Assert.InRange(point.Variance / 3 - 1, -4 * Math.Sqrt(2.0 / 3000), 4 * Math.Sqrt(2.0 / 3000));
        Assert.All([point, area], values => Assert.InRange(values.ExcessKurtosis / Math.Sqrt(24.0 / 3000), -4, 4));
    }

    [Fact]
    public void Realisations_are_unrelated_within_a_seed_and_between_seeds()
    {
        var model = VariogramModel.Parse("1 Nug + 1 Sph(1)");
        double[][] fields =
        [
            .. Enumerable.Range(0, 3).SelectMany(seed => Simulator
                .Unconditional(model, 0, Region, new() { Seed = seed, Realisations = 3 })
                .AtCells(Layouts.Cells(0, 0, 100, 100)).Columns),
        ];
        foreach (var (index, one) in fields.Index())
        {
            Assert.All(fields.Take(index), other => Assert.InRange(one.Zip(other, (a, b) => a * b).Average(), -.1, .1));
        }
    }

    private static void AssertReproduces(VariogramModel model)
    {
        const int Count = 600, Pairs = 40;
        var simulator = Simulator.Unconditional(model, 0, Region, new() { Realisations = Count, Lines = 200 });
        var from = Layouts.Scattered(Pairs, 3);
        var tails = simulator.At(new(from)).Columns;
        foreach (var (lag, azimuth) in new[] { (0.3, 10.0), (3, 30), (8, 120), (20, 75), (70, 0) })
        {
            var (east, north) = double.SinCosPi(azimuth / 180);
            var heads = simulator.At(new(PointSet.Planar(
                [.. from.X.Select(x => x + (lag * east))], [.. from.Y.Select(y => y + (lag * north))]))).Columns;
            var gamma = Moments.Of(
                [.. tails.Zip(heads, (tail, head) => tail.Zip(head, (a, b) => (a - b) * (a - b) / 2).Average())]);
            var (expected, error) = (model.Semivariance(lag, azimuth), gamma.Sd / Math.Sqrt(Count));
            Assert.InRange(gamma.Mean, expected - (4 * error), expected + (4 * error));
            Assert.InRange(error, 0, 0.15 * expected);
        }
    }
}
