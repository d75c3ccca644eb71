using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace GeoKrig.Data.Tables;

/// <summary>The geometry of a table's rows, from its layer or from a column of WKT.</summary>
internal static class Shapes
{
    /// <summary>The memory of a vertex, with the copies that are made to check and convert it.</summary>
    public const int BytesPerVertex = 100;

    private const int BytesPerShape = 500, WkbBytesPerVertex = 2 * sizeof(double);
    private const int DeepestNesting = 16;

    private static readonly string[] WktNames = ["wkt", "geometry", "geom", "the_geom", "wkt_geom"];

    public static Column? WktColumn(Table table) => table.Columns.FirstOrDefault(
        column => WktNames.Contains(column.Name, StringComparer.OrdinalIgnoreCase));

    public static GrowingClaim MemoryOf(Table table) =>
        new(table.Limits, $"The geometry of {table.Name}", "Simplify its shapes");

    /// <summary>One per row, null where it is missing or is a layer's point.</summary>
    public static Geometry?[] Of(Table table)
    {
        var column = WktColumn(table);
        var (wkb, wkt) = (new WKBReader { IsStrict = false }, new WKTReader { IsStrict = false });
        var shapes = new Geometry?[table.RowCount];
        var memory = MemoryOf(table);
        for (var row = 0; row < shapes.Length; row++)
        {
            var vertices = table.Geometry is null
                ? column?.StoredText(row).Count(',')
                : table.Geometry.Wkb[row]?.Length / WkbBytesPerVertex;
            memory.Add(vertices > 0 ? BytesPerShape + ((double)BytesPerVertex * vertices.Value) : BytesPerVertex);
            try
            {
                shapes[row] = table.Geometry is { } layer ? layer.Wkb[row] is { } bytes ? wkb.Read(bytes) : null
                    : column?.Text(row) is { } text && !MissingValues.IsMissing(text) ? wkt.Read(Shallow(text))
                    : null;
                if (shapes[row]?.Coordinates.All(point => point.IsValid) == false)
                {
                    throw new ParseException("A coordinate is not finite.");
                }
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                // The readers throw many kinds of exception on bad input.
                throw table.Fault(row, table.Geometry is null ? column : null, "the geometry cannot be read.");
            }
        }

        return shapes;
    }

    // The reader recurses, and a stack overflow cannot be caught.
    private static string Shallow(string wkt)
    {
        var depth = 0;
        return !wkt.Contains('#')
            && wkt.All(c => (depth += c == '(' ? 1 : c == ')' ? -1 : 0) is >= 0 and <= DeepestNesting)
            ? wkt
            : throw new ParseException("The brackets are nested too deeply.");
    }
}
