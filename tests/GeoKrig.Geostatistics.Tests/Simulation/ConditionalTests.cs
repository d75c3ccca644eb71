using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Geostatistics.Simulation;
using GeoKrig.Geostatistics.Statistics;
using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Tests.Simulation;

public class ConditionalTests
{
    private const string Forest = "0.3 Nug + 2 Sph(30) + 0.002 Pow(1.9)";

    [Theory]
    [InlineData("simple", "0.2 Nug + 3 Exp(20)")]
    [InlineData("ordinary", "3 Mat(30, 40, 0.5, kappa=2.5)")]
    [InlineData("universal", Forest)]
    [InlineData("octants", Forest)]
    [InlineData("errors", "3 Sph(40)")]
    [InlineData("covariate", "0.1 Pow(1.2)")]
    [InlineData("globe", Forest)]
    public void The_mean_and_variance_converge_to_those_of_kriging(string kind, string notation)
    {
        const int Count = 3000;
        var samples = Layouts.Survey(60, kind == "globe");
        var targets = new Targets(Layouts.Scattered(25, 5, kind == "globe"));
        samples = kind == "errors" ? samples.WithErrors([.. samples.Points.X.Select(x => x / 50)]) : samples;
        if (kind == "covariate")
        {
            samples = samples.WithCovariate([.. samples.Points.Y.Select(Math.Sin)]);
            targets = targets.WithCovariate([.. targets.Points.Y.Select(Math.Sin)]);
        }

        var model = new KrigingModel(VariogramModel.Parse(notation))
        {
            Mean = kind == "simple" ? 48 : null,
            TrendDegree = kind is "universal" or "octants" ? 1 : 0,
        };
        var kriger = Kriger.Prepare(samples, model, kind == "octants" ? new() { Sectors = 8, PerSector = 2 } : null);
        var kriged = kriger.Predict(targets);
        var fields = Simulator.Conditional(kriger, new() { Realisations = Count, Lines = 500 }).At(targets).Columns;
        for (var i = 0; i < targets.Count; i++)
        {
            var simulated = Moments.Of([.. fields.Select(field => field[i])]);
            Assert.InRange((simulated.Mean - kriged.Values[i]) / Math.Sqrt(kriged.Variances[i] / Count), -4, 4);
            Assert.InRange(((simulated.Variance / kriged.Variances[i]) - 1) / Math.Sqrt(2.0 / Count), -4, 4);
        }
    }

    [Theory]
    [InlineData(null)]
    [InlineData(12)]
    public void Realisations_equal_the_data_at_the_data_and_tend_to_them_nearby(int? neighbours)
    {
        var samples = Layouts.Survey(60);
        var model = new KrigingModel(VariogramModel.Parse("2 Sph(30) + 0.002 Pow(1.99)")) { TrendDegree = 2 };
        var simulator = Simulator.Conditional(Kriger.Prepare(samples, model, new Neighbourhood { Most = neighbours }));
        var beside = PointSet.Planar([.. samples.Points.X.Select(x => x + 1e-9)], samples.Points.Y);
        Assert.All(simulator.At(Targets.At(samples)).Columns, field => Assert.Equal(samples.Data, field));
        Assert.All(
            simulator.At(new(beside)).Columns,
            field => Assert.InRange(field.Zip(samples.Data, (a, b) => Math.Abs(a - b)).Max(), 0, 1e-4));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(12)]
    public void A_value_depends_on_neither_the_window_nor_the_number_of_realisations(int? neighbours)
    {
        var kriger = Kriger.Prepare(
            Layouts.Survey(60), new(VariogramModel.Parse(Forest)), new Neighbourhood { Most = neighbours });
        var whole = Simulator.Conditional(kriger, new() { Realisations = 30 }).AtCells(Layouts.Cells(0, 0, 60, 50));
        var fewer = Simulator.Conditional(kriger, new() { Realisations = 11 });
        var (window, points) = (fewer.AtCells(Layouts.Cells(7, 13, 29, 5)), fewer.At(Layouts.Cells(7, 13, 29, 5)));
        for (var realisation = 0; realisation < 11; realisation++)
        {
            for (var i = 0; i < 29 * 5; i++)
            {
                Assert.Equal(whole[realisation][((13 + (i / 29)) * 60) + 7 + (i % 29)], window[realisation][i]);
                Assert.Equal(window[realisation][i], points[realisation][i], 1e-8);
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(37)]
    [InlineData(128)]
    public void Statistics_across_realisations_are_those_of_each_target_alone(int count)
    {
        var random = new Random(count);
        double[][] fields =
        [
            .. Enumerable.Range(0, count)
                .Select(_ => Enumerable.Range(0, 20).Select(_ => (double)random.Next(30)).Append(double.NaN).ToArray()),
        ];
        double[] probabilities = [0, 0.05, 0.5, 0.8, 1];
        var ensemble = Ensemble.Of(fields, probabilities, [12], default);
        for (var i = 0; i < 20; i++)
        {
            var alone = new Distribution([.. fields.Select(field => field[i])]);
            Assert.Equal(alone.Mean, ensemble.Mean[i], 1e-10);
            Assert.Equal(alone.Sd, ensemble.Sd[i], 1e-10);
            Assert.Equal(alone.Sorted.Count(value => value > 12) / (double)count, ensemble.Exceedances[0][i]);
            Assert.All(probabilities, (p, q) => Assert.Equal(alone.Quantile(p), ensemble.Quantiles[q][i], 1e-10));
        }

        Assert.All(
            [ensemble.Mean, ensemble.Sd, .. ensemble.Quantiles, .. ensemble.Exceedances],
            band => Assert.Equal(double.NaN, band[20]));
    }
}
