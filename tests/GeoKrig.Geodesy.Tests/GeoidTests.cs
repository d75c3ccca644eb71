using GeoKrig.Geodesy.Geoid;
using GeoKrig.Geostatistics;
using GeoKrig.Geostatistics.Estimation;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Validation;
using GeoKrig.Geostatistics.Variography;
using MathNet.Numerics.Distributions;

namespace GeoKrig.Geodesy.Tests;

public sealed class GeoidTests
{
    private const double Side = 50_000;
    private const double Noise = 0.02;

    private static readonly GeoidOptions Kriging = new() { Method = SurfaceMethod.Kriging };

    [Fact]
    public void A_large_blunder_does_not_hide_a_small_one_or_drag_in_its_neighbours()
    {
        var clean = Benchmarks(70, seed: 1);
        double[] values = [.. clean.Values];
        (values[5], values[40]) = (values[5] + 100, values[40] - 0.4);
        var model = GeoidModel.Fit(clean.WithValues(values), Kriging);
        Assert.Equal([5, 40], model.Blunders.Select(blunder => blunder.Index));
        Assert.Equal(-100, model.Blunders[0].ErrorMetres, 0.15);
        Assert.Equal(68, model.Surface.Samples.Count);
    }

    [Fact]
    public void Sound_benchmarks_are_seldom_accused()
    {
        var accused = Enumerable.Range(10, 10)
            .Sum(seed => GeoidModel.Fit(Benchmarks(30, seed), Kriging).Blunders.Count);
        Assert.InRange(accused, 0, 1);
    }

    [Fact]
    public void A_benchmark_s_noise_makes_no_spike_and_stays_in_the_error()
    {
        var samples = Benchmarks(80, seed: 2);
        var surface = GeoidModel.Fit(samples, Kriging).Surface;
        var (x, y, _) = samples.Points[7];
        var said = surface.Predict(new(PointSet.Planar([x, x + 0.1], [y, y])));
        Assert.Equal(said.Values[1], said.Values[0], 1e-4);
        Assert.InRange(said.StandardErrors()[0], Noise / 2, 2 * Noise);
    }

    [Fact]
    public void Patches_join_without_steps_and_are_as_accurate_as_one_system()
    {
        var samples = Benchmarks(1000, seed: 3);
        var model = new KrigingModel(VariogramModel.Parse("0.0004 Nug + 0.05 Exp(30000)"));
        var patches = PartitionOfUnity.Of(samples, some => Kriger.Prepare(some, model), default);
        var whole = Kriger.Prepare(samples, model);

        // A metre apart, along a line that starts well outside the data.
        double[] along = [.. Enumerable.Range(-10_000, 40_000).Select(step => (double)step)];
        var line = patches.Predict(new(PointSet.Planar(along, Array.ConvertAll(along, x => 20_000 + (x / 3))))).Values
            .ToArray();
        Assert.InRange(line.Skip(1).Zip(line, (next, last) => Math.Abs(next - last)).Max(), 0, 2e-4);

        // Each patch estimates its own mean, so single predictions differ. Their accuracy must not.
        Scores own = Scores.Of(samples, patches.LeaveOneOut())!, exact = Scores.Of(samples, whole.LeaveOneOut())!;
        Assert.InRange(own.Rmse / exact.Rmse, 0.995, 1.005);
        Assert.InRange(own.StandardisedSd / exact.StandardisedSd, 0.995, 1.005);
    }

    [Theory]
    [InlineData(SurfaceMethod.Kriging, ReferenceUse.RemoveRestore)]
    [InlineData(SurfaceMethod.Kriging, ReferenceUse.Drift)]
    [InlineData(SurfaceMethod.Polynomial, ReferenceUse.RemoveRestore)]
    [InlineData(SurfaceMethod.Multiquadric, ReferenceUse.RemoveRestore)]
    [InlineData(SurfaceMethod.InverseDistance, ReferenceUse.RemoveRestore)]
    public void A_biased_reference_lends_its_shape_to_few_benchmarks(SurfaceMethod method, ReferenceUse use)
    {
        static Samples Referenced(Samples samples) => samples.WithCovariate(
            [.. Enumerable.Range(0, samples.Count).Select(i => Truth(samples.Points[i].X, samples.Points[i].Y) - 1.5)]);
        var check = Referenced(Benchmarks(200, seed: 5));
        var model = GeoidModel.Fit(Referenced(Benchmarks(15, seed: 4)), new() { Method = method, Use = use });
        var scores = Scores.Of(check, model.Surface.Predict(Targets.At(check)))!;
        Assert.InRange(scores.Rmse, 0, 1.6 * Noise);
        Assert.InRange(scores.StandardisedSd, 0.5, 2);
    }

    [Fact]
    public void Five_benchmarks_on_a_slope_give_that_slope()
    {
        double[] x = [0, 9000, 500, 8000, 4000], y = [0, 700, 9000, 8500, 4000], noise = [0.01, -0.01, 0, 0.01, -0.01];
        var samples = new Samples(PointSet.Planar(x, y), [.. x.Zip(noise, (east, e) => 20 + (1e-4 * east) + e)]);
        var said = GeoidModel.Fit(samples).Surface.Predict(new(PointSet.Planar([2000], [6000])));
        Assert.Equal(20.2, said.Values[0], 0.02);
    }

    private static double Truth(double x, double y) =>
        25 + (2e-5 * x) + (0.3 * Math.Sin(x / 9000) * Math.Cos(y / 12_000));

    private static Samples Benchmarks(int count, int seed)
    {
        var random = new Random(seed);
        double[] Spread() => [.. Enumerable.Range(0, count).Select(_ => Side * random.NextDouble())];
        double[] x = Spread(), y = Spread();
        return new(
            PointSet.Planar(x, y), [.. x.Zip(y, (east, north) => Normal.Sample(random, Truth(east, north), Noise))]);
    }
}
