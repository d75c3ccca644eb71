using NetTopologySuite.Geometries;

namespace GeoKrig.Data.Vectors;

/// <summary>Finds exactly how much of each cell of a grid a polygon covers.</summary>
internal static class CellCover
{
    private const double Negligible = 1e-9;

    /// <summary>The cells that a valid polygon reaches, numbered row by row, and its share of each.</summary>
    public static IEnumerable<(int Cell, double Share)> Of(Polygon polygon, Grid grid)
    {
        var box = polygon.EnvelopeInternal;
        var (left, columns) = Reach(box.MinX - grid.West, box.MaxX - grid.West, grid.CellWidth, grid.Columns);
        var (top, rows) = Reach(grid.North - box.MaxY, grid.North - box.MinY, grid.CellHeight, grid.Rows);
        if (polygon.IsEmpty || columns == 0 || rows == 0)
        {
            yield break;
        }

        (double, double) InCells(Coordinate point) =>
            (((point.X - grid.West) / grid.CellWidth) - left, ((grid.North - point.Y) / grid.CellHeight) - top);

        // Each edge adds or takes away all that lies east of it. A cell holds the change from its western neighbour.
        var changes = new double[rows, columns];
        foreach (var (index, ring) in polygon.Holes.Prepend(polygon.Shell).Index())
        {
            var (points, sign) = (ring.Coordinates, ring.IsCCW == (index == 0) ? 1 : -1);
            for (var i = 1; i < points.Length; i++)
            {
                AddEdge(changes, InCells(points[i - 1]), InCells(points[i]), sign);
            }
        }

        for (var row = 0; row < rows; row++)
        {
            var share = 0.0;
            for (var column = 0; column < columns; column++)
            {
                if ((share += changes[row, column]) > Negligible)
                {
                    yield return (((top + row) * grid.Columns) + left + column, share);
                }
            }
        }
    }

    private static (int First, int Count) Reach(double from, double to, double cell, int count)
    {
        var first = (int)Math.Clamp(Math.Floor(from / cell), 0, count);
        return (first, (int)Math.Clamp(Math.Ceiling(to / cell), first, count) - first);
    }

    private static void AddEdge(double[,] changes, (double X, double Y) from, (double X, double Y) to, int sign)
    {
        (from, to, sign) = from.Y < to.Y ? (from, to, sign) : (to, from, -sign);
        double XAt(double y) => double.Lerp(from.X, to.X, (y - from.Y) / (to.Y - from.Y));
        var (firstRow, rows) = Reach(from.Y, to.Y, 1, from.Y < to.Y ? changes.GetLength(0) : 0);
        for (var row = firstRow; row < firstRow + rows; row++)
        {
            double upper = Math.Max(from.Y, row), lower = Math.Min(to.Y, row + 1);
            double west = Math.Min(XAt(upper), XAt(lower)), east = Math.Max(XAt(upper), XAt(lower)), before = 0;
            for (var column = (int)Math.Max(0, west); column < changes.GetLength(1) && before < 1; column++)
            {
                var share = column >= east ? 1
                    : east - west < Negligible ? Math.Clamp(column + 1 - west, 0, 1)
                    : (Ramp(column + 1 - west) - Ramp(column + 1 - east)) / (east - west);
                changes[row, column] += sign * (lower - upper) * (share - before);
                before = share;
            }
        }
    }

    /// <summary>The integral of t, clamped to between 0 and 1.</summary>
    private static double Ramp(double t) => t <= 0 ? 0 : t < 1 ? t * t / 2 : t - 0.5;
}
