using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Geostatistics.Variography;
using MathNet.Numerics.LinearAlgebra;
using Point = (double X, double Y, double Z);

namespace GeoKrig.Geostatistics.Tests;

/// <summary>The plain, slow forms that the tuned code must agree with.</summary>
internal static class Textbook
{
    public static double Semivariance(VariogramModel model, Point a, Point b) => model.Semivariance(
        Math.Sqrt(SquaredDistance(a, b)), double.RadiansToDegrees(Math.Atan2(a.X - b.X, a.Y - b.Y)));

    public static double SquaredDistance(Point a, Point b) =>
        ((a.X - b.X) * (a.X - b.X)) + ((a.Y - b.Y) * (a.Y - b.Y)) + ((a.Z - b.Z) * (a.Z - b.Z));

    public static int[] Neighbours(PointSet data, Point target, Neighbourhood search) =>
    [
        .. Enumerable.Range(0, data.Count)
            .Where(i => !(SquaredDistance(data[i], target) > search.Radius * search.Radius))
            .OrderBy(i => SquaredDistance(data[i], target))
            .GroupBy(i => Sector(data[i].X - target.X, data[i].Y - target.Y, search.Sectors))
            .SelectMany(sector => sector.Take(search.PerSector ?? int.MaxValue))
            .OrderBy(i => SquaredDistance(data[i], target)).ThenBy(i => i)
            .Take(search.Most ?? int.MaxValue).Order(),
    ];

    /// <summary>Solves the bordered system in semivariances, with Lagrange multipliers.</summary>
    public static (double Value, double Variance) Krige(
        Samples samples, VariogramModel model, Point target, Func<Point, double[]> drift)
    {
        var (n, terms, points) = (samples.Count, drift(target).Length, samples.Points);
        var left = Matrix<double>.Build.Dense(n + terms, n + terms, (i, j) =>
            i < n && j < n ? (i == j ? -(samples.ErrorVariances?[i] ?? 0) : Semivariance(model, points[i], points[j]))
            : i >= n && j >= n ? 0
            : drift(points[Math.Min(i, j)])[Math.Max(i, j) - n]);
        var right = Vector<double>.Build.Dense(
            n + terms, i => i < n ? Semivariance(model, points[i], target) : drift(target)[i - n]);
        var weights = left.Solve(right);
        return (samples.Data.Select((value, i) => value * weights[i]).Sum(), weights * right);
    }

    private static int Sector(double dx, double dy, int? sectors) =>
        sectors is { } count ? (int)Math.Floor(Math.Atan2(dy, dx) / (2 * Math.PI) * count) : 0;
}
