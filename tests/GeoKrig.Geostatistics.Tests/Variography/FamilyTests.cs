using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Variography;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace GeoKrig.Geostatistics.Tests.Variography;

public sealed class FamilyTests
{
    private static readonly Dictionary<string, Func<double, double>> Correlations = new()
    {
        ["Exp(1)"] = t => Math.Exp(-t),
        ["Log(1)"] = t => 1 - Math.Log(1 + t),
        ["Gau(1)"] = t => Math.Exp(-t * t),
        ["Sph(1)"] = t => t < 1 ? 1 - (1.5 * t) + (0.5 * Math.Pow(t, 3)) : 0,
        ["Cub(1)"] = t =>
            t < 1 ? 1 - (7 * t * t) + (8.75 * Math.Pow(t, 3)) - (3.5 * Math.Pow(t, 5)) + (0.75 * Math.Pow(t, 7)) : 0,
        ["Wen(1)"] = t => t < 1 ? Math.Pow(1 - t, 4) * (1 + (4 * t)) : 0,
        ["Rqu(1, kappa=0.7)"] = t => Math.Pow(1 + (t * t), -0.7),
        ["Jbe(1, kappa=0.5)"] = t => Math.Sin(t) / t,
        ["Jbe(1, kappa=1.5)"] = t => t < 0.05 ? 1 - (t * t / 10) + (Math.Pow(t, 4) / 280) - (Math.Pow(t, 6) / 15120)
            : 3 * (Math.Sin(t) - (t * Math.Cos(t))) / Math.Pow(t, 3),
        ["Bes(1)"] = t => t * SpecialFunctions.BesselK(1, t),
        ["Mat(1, kappa=1.5)"] = t => (1 + t) * Math.Exp(-t),
        ["Mat(1, kappa=2.5)"] = t => (1 + t + (t * t / 3)) * Math.Exp(-t),
        ["Mat(1, kappa=4.5)"] = t =>
            (1 + t + (3 * t * t / 7) + (2 * Math.Pow(t, 3) / 21) + (Math.Pow(t, 4) / 105)) * Math.Exp(-t),
    };

    public static TheoryData<string> Formulas { get; } = [.. Correlations.Keys];

    [Theory]
    [MemberData(nameof(Formulas))]
    public void It_follows_its_formula(string term)
    {
        var model = VariogramModel.Parse($"1 {term}");
        Assert.Equal(0, model.Semivariance(0));
        for (var t = 1e-14; t < 1000; t *= 1.07)
        {
            Assert.Equal(1 - Correlations[term](t), model.Semivariance(t), 1e-12);
        }
    }

    [Fact]
    public void A_very_smooth_Matern_nears_the_Gaussian() => Assert.Equal(
        VariogramModel.Parse("1 Gau(20)").Semivariance(15),
        VariogramModel.Parse("1 Mat(1, kappa=100)").Semivariance(15), 0.005);

    [Fact]
    public void Every_family_gives_increments_a_variance_that_is_not_negative()
    {
        var points = Field.Points(new(1), 40);
        Assert.All(Family.All, family =>
        {
            var range = family == Family.Nugget || family == Family.Linear ? 0 : family == Family.Power ? 1.7 : 25;
            var model = new VariogramModel(new VariogramTerm(family, 1, range, family.Kappa is null ? null : 1.2));
            double Gamma(int i, int j) => Textbook.Semivariance(model, points[i], points[j]);
            var increments = Matrix<double>.Build.Dense(39, 39, (i, j) => Gamma(i, 39) + Gamma(j, 39) - Gamma(i, j));
            Assert.True(increments.Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real) > -1e-10);
        });
    }

    [Fact]
    public void Anisotropy_is_clockwise_from_north()
    {
        var geometric = VariogramModel.Parse("1 Exp(100, 30, 0.25)");
        Assert.Equal(1 - Math.Exp(-1), geometric.Semivariance(100, 30), 1e-14);
        Assert.Equal(1 - Math.Exp(-1), geometric.Semivariance(25, 120), 1e-14);
        var zonal = VariogramModel.Parse("1 Exp(100, zonal=30)");
        Assert.Equal(1 - Math.Exp(-1), zonal.Semivariance(200, 90), 1e-14);
        Assert.Equal(0, zonal.Semivariance(1000, 120), 1e-13);
    }

    [Theory]
    [InlineData("1 Exp(100)", 299.5732)]
    [InlineData("1 Gau(100)", 173.0818)]
    [InlineData("1 Sph(100)", 100)]
    public void The_practical_range_is_the_textbook_one(string notation, double expected) =>
        Assert.Equal(expected, VariogramModel.Parse(notation).Terms[0].PracticalRange!.Value, 1e-4);

    [Theory]
    [InlineData("1 Lin(10)", 2)]
    [InlineData("1 Cir(10)", 3)]
    [InlineData("1 Jbe(10, kappa=0.2)", 3)]
    public void A_model_that_is_not_valid_in_the_dimension_is_refused(string notation, int dimension)
    {
        var points = dimension == 2 ? PointSet.Planar([0, 1], [0, 1]) : PointSet.Spatial([0, 1], [0, 1], [0, 1]);
        var fault = Assert.Throws<InputException>(
            () => Kriger.Prepare(new(points, [1, 2]), new(VariogramModel.Parse(notation))));
        Assert.Contains("not a valid variogram", fault.Message, StringComparison.Ordinal);
    }
}
