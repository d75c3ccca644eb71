using GeoKrig.Geostatistics.Fitting;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Validation;
using GeoKrig.Geostatistics.Variography;
using static GeoKrig.Geostatistics.Tests.Field;

namespace GeoKrig.Geostatistics.Tests.Fitting;

public sealed class ModelSelectionTests
{
    [Theory]
    [InlineData(400)]
    [InlineData(1200)]
    public void Likelihood_recovers_an_anisotropic_model(int count)
    {
        var samples = Gaussian(new(1), count, "0.1 Nug + 1 Exp(20, 60, 0.3)");
        var fitted = ModelSelection.Choose(samples, new() { Template = ModelTemplate.Parse("Nug + Exp(?, ?, ?)") });
        var term = fitted.Model.Variogram.Terms[1];
        Assert.InRange(term.Anisotropy.AzimuthDegrees, 50, 70);
        Assert.InRange(term.Anisotropy.Ratio, 0.2, 0.45);
        Assert.InRange(term.Sill / term.Range, 0.035, 0.07);
        Assert.InRange(fitted.Model.Variogram.Nugget, 0.04, 0.16);
    }

    [Theory]
    [InlineData(FitMethod.Reml)]
    [InlineData(FitMethod.WeightedLeastSquares)]
    public void In_every_family_no_held_range_fits_better_than_the_open_one(FitMethod method)
    {
        var samples = Gaussian(new(2), 80, "0.2 Nug + 1 Sph(40)");
        var scales = DataScales.Of(samples, default);
        FitCriterion criterion = method == FitMethod.Reml
            ? Likelihood.Of(samples, new(VariogramModel.Parse("1 Nug")), scales, default)
            : new LeastSquares(SampleVariogram.Compute(samples).Lags, scales);
        double Misfit(string term)
        {
            var options = new FittingOptions { Template = ModelTemplate.Parse($"0.2 Nug + {term}"), Method = method };
            var model = ModelSelection.Choose(samples, options).Model.Variogram;
            Assert.Equal(0.2, model.Nugget);
            return criterion.Evaluate(model, findScale: false, default).Misfit;
        }

        Assert.All(Family.All.Except([Family.Nugget, Family.Linear]), family =>
        {
            double[] ranges = family == Family.Power ? [0.3, 1, 1.6] : [3, 8, 20, 50];
            Assert.InRange(
                Misfit($"{family}"), double.MinValue, ranges.Min(range => Misfit($"{family}({range})")) + 1e-3);
        });
    }

    [Theory]
    [InlineData("0.3 Nug + 1 Exp(15)")]
    [InlineData("0.01 Nug + 1 Mat(12, kappa=1.5)")]
    [InlineData("0.05 Nug + 1 Sph(60, 20, 0.4)")]
    public void The_automatic_model_nears_the_true_one_and_its_intervals_cover(string truth)
    {
        var (ratios, coverages) = (new List<double>(), new List<double>());
        for (var seed = 0; seed < 12; seed++)
        {
            var field = Gaussian(new(seed), 160, truth);
            Samples control = field.Subset([.. Enumerable.Range(0, 60)]),
            check = field.Subset([.. Enumerable.Range(60, 100)]);
            Scores Score(KrigingModel model) =>
                Scores.Of(check, Kriger.Prepare(control, model).Predict(Targets.At(check)))!;
            var ours = Score(ModelSelection.Choose(control).Model);
            ratios.Add(ours.Rmse / Score(new(VariogramModel.Parse(truth))).Rmse);
            coverages.Add(ours.Coverage95);
        }

        Assert.InRange(ratios.Average(), 0.98, 1.08);
        Assert.InRange(coverages.Average(), 0.92, 0.98);
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e9)]
    public void The_choice_follows_a_shift_and_a_scaling(double scale)
    {
        var samples = Gaussian(new(3), 80, "0.1 Nug + 1 Exp(20)");
        var shifted = PointSet.Planar([.. samples.Points.X.Select(x => x + 8e6)], samples.Points.Y);
        var plain = ModelSelection.Choose(samples).Model.Variogram;
        var moved = ModelSelection.Choose(new(shifted, [.. samples.Data.Select(z => z * scale)])).Model.Variogram;
        Assert.Equal(plain.Semivariance(10), moved.Semivariance(10) / scale / scale, 1e-6);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(900)]
    public void Pure_noise_gives_the_mean_with_a_warning(int count)
    {
        var samples = new Samples(Points(new(4), count), Uniform(new(5), count));
        var fitted = ModelSelection.Choose(samples);
        Assert.Equal("no_spatial_structure", Assert.Single(fitted.Notices).Code);
        Assert.Equal(
            samples.Data.Average(),
            Kriger.Prepare(samples, fitted.Model).Predict(new(Points(new(6), 1))).Values[0],
            1e-10);
    }

    [Theory]
    [InlineData(0, "constant_values")]
    [InlineData(0.3, "exact_trend")]
    public void Values_on_a_plane_give_that_plane(double slope, string code)
    {
        var points = Points(new(7), 30);
        var samples = new Samples(points, [.. points.Y.Select(y => 0.1 + (slope * y))]);
        var fitted = ModelSelection.Choose(samples);
        var predictions = Kriger.Prepare(samples, fitted.Model).Predict(new(PointSet.Planar([5], [200])));
        Assert.Equal(code, Assert.Single(fitted.Notices).Code);
        AssertNear([0.1 + (slope * 200), 0], [predictions.Values[0], predictions.Variances[0]], 1e-10);
    }

    [Fact]
    public void One_huge_value_does_not_shape_the_variogram()
    {
        var samples = Gaussian(new(8), 100, "0.1 Nug + 1 Exp(20)");
        var fitted = ModelSelection.Choose(samples.WithValues([.. samples.Data[..99], 1e6]));
        Assert.Equal("extreme_values", Assert.Single(fitted.Notices).Code);
        Assert.Equal(
            ModelSelection.Choose(samples.Subset([.. Enumerable.Range(0, 99)])).Model.Variogram.Terms,
            fitted.Model.Variogram.Terms);
    }

    [Fact]
    public void Known_measurement_error_is_not_fitted_again_as_a_nugget()
    {
        var samples = Gaussian(new(9), 300, "0.25 Nug + 1 Gau(25)").WithErrors([.. Enumerable.Repeat(0.5, 300)]);
        var model = ModelSelection.Choose(samples, new() { Template = ModelTemplate.Parse("Nug + Gau") })
            .Model.Variogram;
        Assert.InRange(model.Nugget, 0, 0.06);
        Assert.InRange(model.Terms[1].Range, 18, 32);
    }
}
