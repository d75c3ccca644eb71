using GeoKrig.Data.Gdal;
using GeoKrig.Data.Tables.Text;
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
    /// <summary>Writes a point for each row, or no geometry if there are no locations. CSV ignores them.</summary>
    public static void Write(
        Table table, Locations? locations, string path, TableFormat format, string layer = "points")
    {
        switch (format)
        {
            case TableFormat.Csv:
                WriteCsv(table.WithCoordinates(), path);
                break;
            case TableFormat.GeoJson:
                GeoJsonWriter.Write(table, locations, path);
                break;
            default:
                WriteLayer(
                    table, path, format, layer, locations?.Crs,
                    locations is null ? GeometryType.None : GeometryType.Point,
                    (writer, row, setFields) =>
                        writer.AddPoint(locations?.X[row] ?? double.NaN, locations?.Y[row] ?? double.NaN, setFields));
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
        Table table, (Geometry[] Shapes, Crs? Crs) polygons, string path, TableFormat format, string layer)
    {
        if (format == TableFormat.Csv)
        {
            WriteCsv(table, path);
            return;
        }

        byte[] Wkb(int row) =>
            new MultiPolygon([.. PolygonExtracter.GetPolygons(polygons.Shapes[row]).Cast<Polygon>()]).AsBinary();
        WriteLayer(
            table, path, format, layer, polygons.Crs, GeometryType.MultiPolygon,
            (writer, row, setFields) => writer.AddShape(Wkb(row), setFields));
    }

    private static void WriteLayer(
        Table table, string path, TableFormat format, string layer, Crs? crs, GeometryType geometry,
        Action<LayerWriter, int, Action<Feature>> add)
    {
        var numbers = table.Columns.Select(table.OutputNumbers).ToList();
        var fields = FieldNames(table, StringComparer.OrdinalIgnoreCase)
            .Select((name, i) => (name, TypeOf(table.Columns[i], numbers[i])));
        using var writer = new LayerWriter(path, format, layer, crs, geometry, [.. fields], table.Limits.Cancellation);
        for (var row = 0; row < table.RowCount; row++)
        {
            table.Limits.Cancellation.ThrowIfCancellationRequested();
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

    private static void WriteCsv(Table table, string path)
    {
        var columns = table.Columns;
        var numbers = columns.Select(table.OutputNumbers).ToList();
        using var csv = new CsvWriter(path, columns.Select(column => column.Name));
        for (var row = 0; row < table.RowCount; row++)
        {
            table.Limits.Cancellation.ThrowIfCancellationRequested();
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
