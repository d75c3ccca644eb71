using GeoKrig.Geostatistics.Kriging;

namespace GeoKrig.Geostatistics.Tests.Simulation;

internal static class Layouts
{
    public static Targets Cells(int firstColumn, int firstRow, int columns, int rows) => new(PointSet.Planar(
        [.. Enumerable.Range(0, columns * rows).Select(i => 1.5 * (firstColumn + (i % columns)))],
        [.. Enumerable.Range(0, columns * rows).Select(i => 1.5 * (firstRow + (i / columns)))]));

    public static PointSet Scattered(int count, int seed, bool onGlobe = false)
    {
        var random = new Random(seed);
        double[] Axis(double from, double span) =>
            [.. Enumerable.Range(0, count).Select(_ => from + (span * random.NextDouble()))];
        return onGlobe
            ? GlobeFrame.Around([180], [60]).Place(Axis(179.999, 0.002), Axis(59.9995, 0.001))
            : PointSet.Planar(Axis(0, 100), Axis(0, 100));
    }

    public static Samples Survey(int count, bool onGlobe = false)
    {
        var (points, random) = (Scattered(count, 1, onGlobe), new Random(2));
        return new(points, [.. points.X.Select(x => 50 + (3 * Math.Sin(x / 15)) + random.NextDouble())]);
    }
}
