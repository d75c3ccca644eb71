using GeoKrig.Geostatistics.Variography;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace GeoKrig.Geostatistics.Tests.Cokriging;

/// <summary>Seeded Gaussian fields on a square of 100, from which related variables are mixed.</summary>
internal sealed class TwoFields
{
    private readonly PointSet points;
    private readonly double[] shared, own;

    public TwoFields(int count, string model, int seed)
    {
        var random = new Random(seed);
        double[] Draw() => [.. Enumerable.Range(0, count).Select(_ => 100 * random.NextDouble())];
        points = PointSet.Planar(Draw(), Draw());
        var variogram = VariogramModel.Parse(model);
        double Gamma(int i, int j) =>
            variogram.Semivariance(double.Hypot(points[i].X - points[j].X, points[i].Y - points[j].Y));
        var factor = Matrix<double>.Build.Dense(count, count, (i, j) => Gamma(i, 0) + Gamma(j, 0) - Gamma(i, j) + 1)
            .Cholesky().Factor;
        double[] Field() => [.. factor * Vector<double>.Build.Random(count, new Normal(random))];
        (shared, own) = (Field(), Field());
    }

    /// <summary>The shared field, at some of the points.</summary>
    public Samples Secondary(Range range) => Primary(range, 1);

    /// <summary>A field with the same variogram, and a correlation r with the shared one.</summary>
    public Samples Primary(Range range, double r) =>
        new Samples(points, [.. shared.Zip(own, (a, b) => (r * a) + (Math.Sqrt(1 - (r * r)) * b))])
            .Subset(Enumerable.Range(0, points.Count).ToArray()[range]);
}
