using GeoKrig.Geostatistics;
using GeoKrig.Geostatistics.Numerics;

namespace GeoKrig.Server.Inputs;

/// <summary>Finds the few points that lie far from all the others, as a mistyped coordinate does.</summary>
internal static class StrayPoints
{
    private const int FewestPoints = 10;

    // In diagonals of the box around the bulk, which is all but 2% at each end of each axis.
    private const double Beyond = 10;

    public static void Warn(PointTable source, PointSet points, int[] rows)
    {
        if (points.Count < FewestPoints)
        {
            return;
        }

        var some = points.Subset([.. Enumerable.Range(0, Math.Min(points.Count, 1000))
            .Select(i => (int)((long)i * points.Count / Math.Min(points.Count, 1000)))]);
        var (x, y, z) = (Bulk(some.X), Bulk(some.Y), some.Z is null ? default : Bulk(some.Z));
        var bulk = new Box(x.Low, y.Low, z.Low, x.High, y.High, z.High);
        var reach = Beyond * bulk.Diagonal;
        if (reach == 0 || points.Bounds.Diagonal <= reach)
        {
            return;
        }

        int[] strays =
        [
            .. Enumerable.Range(0, points.Count)
                .Where(i => bulk.NearestSquared(points[i].X, points[i].Y, points[i].Z) > reach * reach),
        ];
        if (strays.Length > 0)
        {
            source.Table.Warn(
                "stray_points",
                $"far from all the other points: {source.ListRows(rows.Pick(strays))}. Check the coordinates there.",
                strays.Length);
        }
    }

    private static (double Low, double High) Bulk(double[] coordinates)
    {
        Array.Sort(coordinates);
        var tail = Math.Max(1, coordinates.Length / 50);
        return (coordinates[tail], coordinates[^(tail + 1)]);
    }
}
