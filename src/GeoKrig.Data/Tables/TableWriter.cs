using GeoKrig.Data.Gdal;
using GeoKrig.Data.Tables.Text;
using GeoKrig.Data.Vectors;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace GeoKrig.Data.Tables;

internal enum TableFormat
{
    Csv,
    GeoPackage,
    GeoJson,
}

/// <summary>Writes every row and column of a table, in order. Failures are <see cref="IOException"/>s.</summary>
internal static class TableWriter
{
    /// <param name="table">What to write; see <see cref="Table.With"/>.</param>
    /// <param name="locations">The points of a GeoPackage or GeoJSON, or null for no geometry. CSV ignores it.</param>
    /// <param name="path">The file, whatever its extension.</param>
    /// <param name="format">Its format.</param>
    /// <param name="layer">The layer's name, where the format has one.</param>
    /// <param name="cancellation">Stops the writing.</param>
    public static void Write(
        Table table, Locations? locations, string path, TableFormat format, string layer = "points",
        CancellationToken cancellation = default)
    {
        switch (format)
        {
            case TableFormat.Csv:
                WriteCsv(table.WithCoordinates(), path, cancellation);
                break;
            case TableFormat.GeoJson:
                GeoJsonWriter.Write(table, locations, path, cancellation);
                break;
            default:
                WritePackage(table, locations, path, layer, cancellation);
                break;
        }
    }

    /// <summary>The columns' names, with a number on those that a format could not tell from an earlier one.</summary>
    public static List<string> FieldNames(Table table, StringComparer comparer)
    {
        var taken = table.Columns.Select(column => column.Name).ToHashSet(comparer);
        var used = new HashSet<string>(comparer) { "" };
        const string Reason = "this format cannot tell it from another";
        return [.. table.Columns.Select(column => used.Add(column.Name)
            ? column.Name
            : table.Rename(column, ColumnNames.Unused(column.Name, taken), Reason).Name)];
    }

    /// <summary>Writes a table with a polygon for each row, in a CRS. CSV gets the columns alone.</summary>
    public static void WritePolygons(
        Table table, (Geometry[] Shapes, Crs? Crs) polygons, string path, TableFormat format, string layer,
        CancellationToken cancellation = default)
    {
        if (format == TableFormat.Csv)
        {
            WriteCsv(table, path, cancellation);
            return;
        }

        byte[] Wkb(int row) =>
            new MultiPolygon([.. PolygonExtracter.GetPolygons(polygons.Shapes[row]).Cast<Polygon>()]).AsBinary();
        WriteLayer(
            table, fields => new(path, format, layer, polygons.Crs, GeometryType.MultiPolygon, fields),
            (writer, row, setFields) => writer.AddShape(Wkb(row), setFields), cancellation);
    }

    private static void WritePackage(
        Table table, Locations? locations, string path, string layer, CancellationToken cancellation)
    {
        var geometry = locations is null ? GeometryType.None : GeometryType.Point;
        WriteLayer(
            table, fields => new(path, TableFormat.GeoPackage, layer, locations?.Crs, geometry, fields),
            (writer, row, setFields) =>
                writer.AddPoint(locations?.X[row] ?? double.NaN, locations?.Y[row] ?? double.NaN, setFields),
            cancellation);
    }

    private static void WriteLayer(
        Table table, Func<List<(string, FieldType)>, LayerWriter> open, Action<LayerWriter, int, Action<Feature>> add,
        CancellationToken cancellation)
    {
        var numbers = table.Columns.Select(table.OutputNumbers).ToList();
        using var writer = open([.. FieldNames(table, StringComparer.OrdinalIgnoreCase)
            .Select((name, i) => (name, TypeOf(table.Columns[i], numbers[i])))]);
        for (var row = 0; row < table.RowCount; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            add(writer, row, feature =>
            {
                for (var i = 0; i < numbers.Count; i++)
                {
                    if (numbers[i] is { } values && double.IsFinite(values[row]))
                    {
                        Native.OGR_F_SetFieldDouble(feature, i, values[row]);
                    }
                    else if (numbers[i] is null && table.Columns[i].Text(row) is { Length: > 0 } text)
                    {
                        Native.OGR_F_SetFieldString(feature, i, text);
                    }
                    else
                    {
                        Native.OGR_F_SetFieldNull(feature, i);
                    }
                }
            });
        }

        writer.Complete();
    }

    private static void WriteCsv(Table table, string path, CancellationToken cancellation)
    {
        var columns = table.Columns;
        var numbers = columns.Select(table.OutputNumbers).ToList();
        using var csv = new CsvWriter(path, columns.Select(column => column.Name));
        for (var row = 0; row < table.RowCount; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var i = 0; i < columns.Count; i++)
            {
                // A cell keeps its spelling, unless it is a number that other programs would misread, such as 1,5.
                var text = columns[i].StoredText(row);
                var number = numbers[i]?[row] ?? columns[i].StoredNumber(row);
                if (double.IsNaN(number) || NumberText.ParsePlain(text) == number)
                {
                    csv.Write(text);
                }
                else
                {
                    csv.Write(number);
                }
            }

            csv.EndRow();
        }
    }

    private static FieldType TypeOf(Column column, double[]? numbers) =>
        numbers is null ? FieldType.Text
        : column.MayBeIntegers
            && numbers.All(value => double.IsNaN(value) || (double.IsInteger(value) && Math.Abs(value) < 1e15))
            ? FieldType.Integer64
        : FieldType.Real;
}
