using GeoKrig.Geostatistics.Interpolation;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Geostatistics.Validation;

namespace GeoKrig.Geostatistics.Tests.Interpolation;

public class InterpolatorTests
{
    private static readonly Dictionary<string, Func<Samples, IPredictor>> Methods = new()
    {
        ["idw"] = samples => new InverseDistance(samples, 3),
        ["local idw"] = samples => new InverseDistance(samples, 2, Neighbourhood.Nearest(5)),
        ["whole multiquadric"] = samples => Multiquadric.Fit(samples, new() { MinEigenvalue = 0 }),
        ["chosen multiquadric"] = samples => Multiquadric.Fit(samples),
        ["cut multiquadric"] = samples => Multiquadric.Fit(samples, new() { Shape = 900, MinEigenvalue = 0.3 }),
        ["polynomial"] = samples => PolynomialSurface.Fit(samples, 2),
        ["chosen polynomial"] = samples => PolynomialSurface.Fit(samples, isTotalDegree: true),
    };

    public static TheoryData<string> Names => [.. Methods.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Leaving_one_out_is_fitting_without_it(string name)
    {
        // A lattice has repeated eigenvalues, and eigenvectors that are 0 at its middle.
        int[] cells = [.. Enumerable.Range(0, 49)];
        var lattice = Wavy(PointSet.Planar([.. cells.Select(i => i % 7 * 15.0)], [.. cells.Select(i => i / 7 * 15.0)]));
        foreach (var samples in name == "local idw" ? [Scattered()] : new[] { Scattered(), lattice })
        {
            // Fitting again holds whatever was chosen.
            var method = Methods[name](samples).WithSamples(samples);
            var held = method.LeaveOneOut();
            for (var datum = 0; datum < samples.Count; datum++)
            {
                var without = method
                    .WithSamples(samples.Subset([.. Enumerable.Range(0, samples.Count).Except([datum])]))
                    .Predict(Targets.At(samples.Subset([datum])));
                Assert.Equal(without.Values[0], held.Values[datum], 1e-5);
                Assert.Equal(without.Variances[0], held.Variances[datum], 1e-9);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Coordinates_in_the_millions_change_nothing(string name)
    {
        var (near, far) = (Methods[name](Scattered()), Methods[name](Scattered(shift: 8e6)));
        Assert.Equal(
            near.Predict(Targets.At(Scattered(seed: 2))).Values.ToArray(),
            far.Predict(Targets.At(Scattered(seed: 2, shift: 8e6))).Values.ToArray(),
            (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Equal_values_give_that_constant(string name)
    {
        var flat = Methods[name](Scattered().WithValues([.. Enumerable.Repeat(7.3, 40)]));
        Assert.All(flat.Predict(Targets.At(Scattered(seed: 2))).Values.ToArray(), value => Assert.Equal(7.3, value));
    }

    [Theory]
    [InlineData("idw")]
    [InlineData("whole multiquadric")]
    public void Exact_methods_pass_through_the_data(string name) => Assert.Equal(
        Scattered().Values.ToArray(),
        Methods[name](Scattered()).Predict(Targets.At(Scattered())).Values.ToArray(),
        (a, b) => Math.Abs(a - b) < 1e-6);

    [Fact]
    public void Choosing_a_multiquadric_does_not_flatter_its_validation()
    {
        double tuned = 0, honest = 0;
        for (var seed = 0; seed < 6; seed++)
        {
            var random = new Random(seed);
            var noise = Scattered(seed, count: 20).WithValues([.. new double[20].Select(_ => random.NextDouble())]);
            var method = Multiquadric.Fit(noise);
            tuned += Scores.Of(noise, method.WithSamples(noise).LeaveOneOut())!.Rmse;
            honest += Scores.Of(noise, method.LeaveOneOut())!.Rmse;
        }

        Assert.InRange(tuned, 0, 0.97 * honest);
    }

    [Fact]
    public void A_singular_multiquadric_says_what_it_dropped()
    {
        var flat = Multiquadric.Fit(Scattered(), new() { Shape = 1e7, MinEigenvalue = 0 });
        Assert.Equal("regularised", Assert.Single(flat.Notices).Code);
        Assert.All(flat.Predict(Targets.At(Scattered())).Values.ToArray(), value => Assert.InRange(value, 7, 13));
    }

    [Fact]
    public void Points_on_a_line_carry_only_a_constant()
    {
        var line = Wavy(PointSet.Planar([0, 1, 2, 3, 4, 5], [0, 2, 4, 6, 8, 10]));
        Assert.Equal("degree", Assert.Throws<InputException>(() => PolynomialSurface.Fit(line, 1)).Parameter);
        Assert.Equal(0, PolynomialSurface.Fit(line).Basis.Degree);
    }

    internal static Samples Scattered(int seed = 1, double shift = 0, int count = 40)
    {
        var random = new Random(seed);
        double[] Draw() => [.. Enumerable.Range(0, count).Select(_ => 100 * random.NextDouble())];
        double[] x = Draw(), y = Draw();
        return new(
            PointSet.Planar([.. x.Select(at => at + shift)], [.. y.Select(at => at + shift)]),
            Wavy(PointSet.Planar(x, y)).Values);
    }

    private static Samples Wavy(PointSet points) => new(
        points,
        [
            .. Enumerable.Range(0, points.Count)
                .Select(i => 10 + Math.Sin(points[i].X / 30) + Math.Cos(points[i].Y / 40) + (0.05 * Math.Sin(i * i))),
        ]);
}
