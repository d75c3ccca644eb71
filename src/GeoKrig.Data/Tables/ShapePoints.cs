using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace GeoKrig.Data.Tables;

/// <summary>Turns a table of lines or polygons into a layer of points.</summary>
internal static class ShapePoints
{
    /// <summary>A row for each vertex of some lines, such as contours. Any other table stays as it is.</summary>
    public static Table Vertices(Table table)
    {
        var wkt = Shapes.WktColumn(table);
        var hasShapes = table.Geometry?.Wkb.Any(shape => shape is not null)
            ?? (wkt is not null && Enumerable.Range(0, table.RowCount).Any(row => wkt.StoredText(row).Contains(',')));
        if (!hasShapes || Locator.NamesCoordinates(table))
        {
            return table;
        }

        var shapes = Shapes.Of(table);
        if (Array.FindIndex(shapes, shape => shape is { NumPoints: > 1 } and not ILineal) is >= 0 and var area)
        {
            throw table.Fault(
                area, null,
                $"it is a {shapes[area]!.GeometryType}, where a point or a line is needed. " +
                "To take each shape as its centroid, give --centroids.");
        }

        if (Array.FindIndex(shapes, shape => shape is ILineal) is < 0)
        {
            return table;
        }

        // A drawing's frame and roads would pass for contours.
        if (shapes.Any(shape => shape is Point { IsEmpty: false }) || table.Geometry?.X.Any(double.IsFinite) == true)
        {
            throw table.Fault(
                "it has both points and lines. Choose those that hold the value with --layer or --where.");
        }

        var vertices = Array.ConvertAll(shapes, shape => shape is { IsEmpty: false } ? Of(shape) : [Nowhere]);
        var count = vertices.Sum(line => (long)line.Length);
        TableLimits.CheckCells(new("", table.Name, table.Limits), count, table.Columns.Count + 3);
        table.Warn("lines_as_vertices", $"its {shapes.Length:N0} lines were read as their {count:N0} vertices.", count);

        // Each vertex would repeat its whole line.
        var attributes = table.WithColumns(table.Columns.Where(column => table.Geometry is not null || column != wkt));
        return Placed(
            attributes.Pick([.. vertices.SelectMany((line, row) => line.Select(_ => row))]),
            [.. vertices.SelectMany(line => line)]);
    }

    /// <summary>Each shape as its centroid. Points stay where they are.</summary>
    public static Table Centroids(Table table, Crs? crs)
    {
        if (table.Geometry is null && Shapes.WktColumn(table) is null)
        {
            throw table.Fault("it has no shapes to take the centroids of.", "centroids");
        }

        var isGeographic = (crs ?? table.Geometry?.Crs)?.IsGeographic == true;
        return Placed(table, [
            .. Shapes.Of(table).Select((shape, row) => shape is { IsEmpty: false }
                ? CentroidOf(shape, isGeographic)
                : table.Geometry is { } layer ? new(layer.X[row], layer.Y[row]) : Nowhere),
        ]);
    }

    private static Coordinate Nowhere => new(double.NaN, double.NaN);

    // A closed line's last vertex is its first.
    private static Coordinate[] Of(Geometry shape) =>
    [
        .. LineStringExtracter.GetLines(shape).Cast<LineString>()
            .SelectMany(line => line.Coordinates.SkipLast(line.IsClosed ? 1 : 0)),
    ];

    private static Coordinate CentroidOf(Geometry shape, bool isGeographic)
    {
        if (!isGeographic || shape.EnvelopeInternal.Width <= 180)
        {
            return new(shape.Centroid.X, shape.Centroid.Y);
        }

        // It is split at the antimeridian.
        foreach (var vertex in shape.Coordinates.Where(vertex => vertex.X < 0))
        {
            vertex.X += 360;
        }

        shape.GeometryChanged();
        return new(Math.IEEERemainder(shape.Centroid.X, 360), shape.Centroid.Y);
    }

    private static Table Placed(Table table, Coordinate[] points)
    {
        double[] x = [.. points.Select(point => point.X)], y = [.. points.Select(point => point.Y)];
        var placed = table with { Geometry = new(x, y, new byte[]?[points.Length], table.Geometry?.Crs) };
        var taken = table.Columns.Select(column => column.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return points.All(point => double.IsNaN(point.Z)) ? placed : placed.With(new Column(
            taken.Contains("z") ? ColumnNames.Unused("geometry_z", taken) : "z", [.. points.Select(point => point.Z)]));
    }
}
