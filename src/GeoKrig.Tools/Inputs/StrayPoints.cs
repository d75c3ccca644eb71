namespace GeoKrig.Tools.Inputs;

/// <summary>Finds the few points that lie far from all the others, as a mistyped coordinate does.</summary>
internal static class StrayPoints
{
    public static void Warn(PointTable source, PointSet points, int[] rows)
    {
        if (points.Count < TrimmedRange.FewestPoints)
        {
            return;
        }

        var some = points.Subset([.. Enumerable.Range(0, Math.Min(points.Count, 1000))
            .Select(i => (int)((long)i * points.Count / Math.Min(points.Count, 1000)))]);
        var (x, y) = (TrimmedRange.Of(some.X), TrimmedRange.Of(some.Y));
        var z = some.Z is null ? default : TrimmedRange.Of(some.Z);
        var bulk = new Box(x.Low, y.Low, z.Low, x.High, y.High, z.High);
        var reach = TrimmedRange.WildWidths * bulk.Diagonal;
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
}
