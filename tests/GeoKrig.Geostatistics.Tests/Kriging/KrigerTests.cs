using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Geostatistics.Variography;
using static GeoKrig.Geostatistics.Tests.Field;

namespace GeoKrig.Geostatistics.Tests.Kriging;

public sealed class KrigerTests
{
    private static readonly Neighbourhood[] Searches =
    [
        Neighbourhood.Global,
        Neighbourhood.Nearest(13),
        new() { Radius = 45 },
        new() { Sectors = 8, PerSector = 6, Most = 20 },
    ];

    public static TheoryData<string> Models { get; } =
    [
        "0.1 Nug + 1 Exp(30)",
        "1 Sph(60, 30, 0.4)",
        "0.02 Nug + 0.5 Sph(40) + 0.001 Pow(1.8)",
        "0.01 Nug + 0.002 Pow(1.99, 120, 0.5)",
        "0.05 Nug + 0.4 Cub(50) + 0.3 Exp(20, zonal=90)",
        "0.05 Nug + 1 Jbe(10, kappa=1) + 0.01 Lin",
    ];

    [Theory]
    [MemberData(nameof(Models))]
    public void It_agrees_with_the_textbook_system(string notation)
    {
        var random = new Random(1);
        foreach (var (search, degree) in Searches.SelectMany(search => new[] { (search, 0), (search, 2) }))
        {
            var samples = Wavy(random, random.Next(70, 100));
            samples = degree == 0 ? samples.WithErrors(Uniform(random, samples.Count, 0.3)) : samples;
            var model = new KrigingModel(VariogramModel.Parse(notation)) { TrendDegree = degree };
            var targets = Points(random, 11);
            var ours = Kriger.Prepare(samples, model, search).Predict(new(targets));
            for (var i = 0; i < targets.Count; i++)
            {
                var (value, variance) = Textbook.Krige(
                    samples.Subset(Textbook.Neighbours(samples.Points, targets[i], search)),
                    model.Variogram,
                    targets[i],
                    p => degree == 0 ? [1] : [1, p.X, p.Y, p.X * p.X, p.X * p.Y, p.Y * p.Y]);
                AssertNear([value, variance], [ours.Values[i], ours.Variances[i]], 1e-9);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void It_is_exact_at_the_data(string notation) => Assert.All(Searches, search =>
    {
        var samples = Wavy(new(2), 60);
        var predictions = Prepare(samples, notation, search).Predict(Targets.At(samples));
        Assert.Equal(samples.Values, predictions.Values);
        Assert.Equal(new double[60], predictions.StandardErrors());
    });

    [Theory]
    [MemberData(nameof(Models))]
    public void A_result_does_not_depend_on_the_other_targets(string notation) => Assert.All(Searches, search =>
    {
        var kriger = Prepare(Wavy(new(3), 90), notation, search, degree: 1);
        var grid = Lattice(70, 1.5);
        var whole = kriger.Predict(new(grid));
        int[] some = [.. Enumerable.Range(0, grid.Count).Where(i => i % 37 == 5).Reverse()];
        var part = kriger.Predict(new(grid.Subset(some)));
        Assert.Equal(some.Select(i => whole.Columns[0][i]), part.Columns[0]);
        Assert.Equal(some.Select(i => whole.Variance[i]), part.Variance);
    });

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e9)]
    public void It_follows_a_shift_of_the_points_and_a_scaling_of_the_values(double scale) =>
        Assert.All(Searches, search =>
    {
        static PointSet Shifted(PointSet points) =>
            PointSet.Planar([.. points.X.Select(x => x + 8e6)], [.. points.Y.Select(y => y + 8e6)]);
        var (samples, targets) = (Wavy(new(4), 80), Points(new(5), 20));
        var model = VariogramModel.Parse("0.1 Nug + 0.01 Pow(1.2)");
        var plain = Kriger.Prepare(samples, new(model) { TrendDegree = 2 }, search).Predict(new(targets));
        var moved = Kriger.Prepare(
            new(Shifted(samples.Points), [.. samples.Data.Select(z => z * scale)]),
            new(model.Scaled(scale * scale)) { TrendDegree = 2 },
            search).Predict(new(Shifted(targets)));
        AssertNear(plain.Values, [.. moved.Columns[0].Select(z => z / scale)], 1e-7);
        AssertNear(plain.StandardErrors(), [.. moved.StandardErrors().Select(sd => sd / scale)], 1e-7);
    });

    [Theory]
    [MemberData(nameof(Models))]
    public void Leaving_one_out_equals_kriging_without_it(string notation) => Assert.All(Searches, search =>
    {
        var samples = Wavy(new(6), 53).WithErrors(Uniform(new(7), 53, 0.2)).WithCovariate(Uniform(new(8), 53));
        var ours = Prepare(samples, notation, search).LeaveOneOut();
        foreach (var held in new[] { 0, 23, 24, 52 })
        {
            var rest = samples.Subset([.. Enumerable.Range(0, 53).Where(i => i != held)]);
            var plain = Prepare(rest, notation, search).Predict(Targets.At(samples.Subset([held])));
            AssertNear([plain.Values[0], plain.Variances[0]], [ours.Values[held], ours.Variances[held]], 1e-9);
        }
    });

    [Fact]
    public void A_block_is_the_mean_of_its_points_and_is_known_better()
    {
        var kriger = Prepare(Wavy(new(9), 50), "0.1 Nug + 0.01 Pow(1.3)", Neighbourhood.Global, degree: 2);
        var nodes = Lattice(3, 4, offset: 46);
        var points = kriger.Predict(new(nodes));
        var block = kriger.Predict(
            new Targets(PointSet.Planar([50], [50]))
                .AsBlocks([.. Enumerable.Range(0, 9).Select(i => nodes.Subset([i]))]));
        Assert.Equal(points.Columns[0].Average(), block.Values[0], 1e-10);
        Assert.InRange(block.Variances[0], 1e-3, points.Variance.Min() - 0.1);
    }

    [Fact]
    public void Residual_kriging_that_reaches_every_point_is_universal_kriging()
    {
        var (samples, targets) = (Wavy(new(10), 40), new Targets(Points(new(11), 9)));
        var model = new KrigingModel(VariogramModel.Parse("0.1 Nug + 1 Exp(30)")) { TrendDegree = 1 };
        var universal = Kriger.Prepare(samples, model).Predict(targets);
        var residual = Kriger.Prepare(samples, model with { IsResidual = true }, new() { Radius = 500 })
            .Predict(targets);
        AssertNear(universal.Values, residual.Values, 1e-7);
        AssertNear(universal.Variances, residual.Variances, 1e-7);
    }

    [Theory]
    [InlineData("1 Gau(40)", null)]
    [InlineData("1 Gau(40)", 32)]
    [InlineData("1 Gau(8)", null)]
    [InlineData("1 Exc(60, kappa=2)", 16)]
    public void A_model_too_smooth_for_noisy_data_gets_a_stated_nugget(string notation, int? neighbours)
    {
        var kriger = Prepare(Wavy(new(12), 400), notation, new() { Most = neighbours });
        var grid = Lattice(25, 4);
        Assert.Equal("regularised", Assert.Single(kriger.Notices).Code);
        Assert.True(kriger.Model.Variogram.Nugget > 0);
        AssertNear(
            [.. grid.X.Zip(grid.Y, (x, y) => Math.Sin(x / 15) + (y / 50) + 0.1)],
            kriger.Predict(new(grid)).Values,
            0.7);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(6)]
    public void A_trend_across_a_line_of_points_is_dropped_and_said_to_be(int? neighbours)
    {
        double[] x = [.. Enumerable.Range(0, 20).Select(i => i * 5.0)];
        var samples = new Samples(PointSet.Planar(x, [.. x.Select(along => (0.3 * along) + 7)]), x);
        var kriger = Prepare(samples, "0.1 Nug + 1 Exp(30)", new() { Most = neighbours }, degree: 1);
        var predictions = kriger.Predict(new(PointSet.Planar([12], [10.6])));
        Assert.Equal(12, predictions.Values[0], 1e-8);
        Assert.Single(kriger.Notices.Concat(predictions.Incidents.ToNotices()));
    }

    [Fact]
    public void Targets_without_neighbours_get_no_value_and_are_counted()
    {
        var predictions = Prepare(Wavy(new(13), 50), "1 Exp(30)", new() { Radius = 30, Fewest = 2 })
            .Predict(new(PointSet.Planar([50, 500], [50, 500])));
        Assert.Equal([true, false], predictions.Columns[0].Select(double.IsFinite));
        Assert.Equal(new Incidents { TooFewNeighbours = 1 }, predictions.Incidents);
    }

    [Fact]
    public void Points_on_the_globe_follow_chord_distances_across_the_antimeridian()
    {
        var random = new Random(14);
        double[] longitudes = [.. Uniform(random, 40, 8).Select(east => Math.IEEERemainder(176 + east, 360))];
        var latitudes = Uniform(random, 40, 6);
        var frame = GlobeFrame.Around(longitudes, latitudes);
        var ends = frame.Place([179.5, -179.5, 10, 100], [0, 0, 90, 90]);
        Assert.Equal(
            2 * 6378137 * double.SinPi(0.5 / 180), Math.Sqrt(Textbook.SquaredDistance(ends[0], ends[1])), 1e-6);
        Assert.Equal(ends[2], ends[3]);

        var samples = new Samples(frame.Place(longitudes, latitudes), Uniform(random, 40));
        var target = frame.Place([180], [3]);
        var model = VariogramModel.Parse("1 Sph(300000)");
        var ours = Kriger.Prepare(samples, new(model)).Predict(new(target));
        Assert.Equal(Textbook.Krige(samples, model, target[0], _ => [1]).Value, ours.Values[0], 1e-9);
    }

    private static Kriger Prepare(Samples samples, string notation, Neighbourhood search, int degree = 0) =>
        Kriger.Prepare(samples, new(VariogramModel.Parse(notation)) { TrendDegree = degree }, search);
}
