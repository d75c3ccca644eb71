using GeoKrig.Data.Tables;
using NetTopologySuite.Densify;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace GeoKrig.Data.Vectors;

/// <summary>Reads the polygons of a table, such as a mask or forest stands.</summary>
internal static class Polygons
{
    private const int PiecesPerSide = 32;

    /// <summary>A valid geometry for each row of the table, empty where the row has no polygon.</summary>
    /// <param name="table">A polygon layer, or a table with a "wkt" column.</param>
    /// <param name="target">The CRS wanted. Polygons with no CRS are taken to be in it already.</param>
    /// <param name="fallback">The polygons' CRS, where they store none.</param>
    public static Geometry[] Read(Table table, Crs? target, Crs? fallback = null)
    {
        var source = table.Geometry?.Crs ?? fallback;
        var polygons = Array.ConvertAll(Shapes.Of(table), PolygonsOf);
        var (empty, invalid) = (polygons.Count(shape => shape.IsEmpty), 0);
        if (empty == polygons.Length)
        {
            throw table.Fault("it has no polygons. Give a polygon layer, or a table with a \"wkt\" column.");
        }

        var (memory, cancellation) = (Shapes.MemoryOf(table), table.Limits.Cancellation);
        for (var row = 0; row < polygons.Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!polygons[row].IsValid)
            {
                if (SelfIntersections.AreTooManyIn(polygons[row], cancellation))
                {
                    throw table.Fault(
                        row, null,
                        $"the polygon crosses itself over {SelfIntersections.MostToRepair:N0} times. Check the order "
                        + "of its vertices, or repair it first, as with Fix Geometries in QGIS.");
                }

                invalid++;
                polygons[row] = PolygonsOf(GeometryFixer.Fix(polygons[row]));
            }

            if (source is not null && target is not null && !source.IsSameAs(target) && !polygons[row].IsEmpty)
            {
                polygons[row] = Reproject(polygons[row], source, target, memory, cancellation) ?? throw table.Fault(
                    row, null, $"the polygon cannot be converted from {source} to {target}. Check the layer's CRS.");
            }
        }

        if (empty > 0)
        {
            table.Warn("polygons_missing", $"{empty} of its rows have no polygon.", empty);
        }

        if (invalid > 0)
        {
            table.Warn("polygons_repaired", $"{invalid} of its polygons were invalid, and were repaired.", invalid);
        }

        return polygons;
    }

    /// <summary>All the polygons as one area; see <see cref="Read"/>.</summary>
    public static Area ReadArea(Table table, Crs? target, Crs? fallback = null) =>
        new(Read(table, target, fallback), table.Limits, target?.IsGeographic == true);

    private static Geometry PolygonsOf(Geometry? shape) => shape is IPolygonal
        ? shape
        : new MultiPolygon(shape is null ? [] : [.. PolygonExtracter.GetPolygons(shape).Cast<Polygon>()]);

    private static Geometry? Reproject(
        Geometry polygon, Crs source, Crs target, GrowingClaim memory, CancellationToken cancellation)
    {
        // A straight edge is a curve in the other system.
        var piece = polygon.EnvelopeInternal.MaxExtent / PiecesPerSide;
        memory.Add(Shapes.BytesPerVertex * polygon.Length / piece);
        var moved = Densifier.Densify(polygon, piece);
        double[] x = moved.GetOrdinates(Ordinate.X), y = moved.GetOrdinates(Ordinate.Y);
        Crs.Transform(source, target, x, y, cancellation);
        if (x.Any(double.IsNaN))
        {
            return null;
        }

        if (target.IsGeographic && !source.IsGeographic && x.Length > 0 && x.All(lon => Math.Abs(lon) > 90))
        {
            x = Array.ConvertAll(x, lon => lon - (360 * Math.Round((lon - x[0]) / 360)));
        }

        foreach (var (i, vertex) in moved.Coordinates.Index())
        {
            (vertex.X, vertex.Y) = (x[i], y[i]);
        }

        moved.GeometryChanged();
        return moved.IsValid ? moved : PolygonsOf(GeometryFixer.Fix(moved));
    }
}
