using System.Text.Json;

namespace GeoKrig.Data.Tables;

/// <summary>Writes points as RFC 7946 GeoJSON. GDAL's driver would round the last digit of some numbers.</summary>
internal static class GeoJsonWriter
{
    private const int BufferBytes = 1 << 16;

    public static void Write(Table table, Locations? locations, string path)
    {
        var points = locations?.Crs is null ? locations : locations.To(Crs.Wgs84, table.Limits.Cancellation);
        var numbers = table.Columns.Select(table.OutputNumbers).ToList();
        var names = TableWriter.FieldNames(table, StringComparer.Ordinal);
        using var file = File.Create(path);
        using var json = new Utf8JsonWriter(file);
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        json.WriteStartArray("features");
        for (var row = 0; row < table.RowCount; row++)
        {
            json.WriteStartObject();
            json.WriteString("type", "Feature");
            WritePoint(json, points, row);
            json.WriteStartObject("properties");
            for (var i = 0; i < names.Count; i++)
            {
                if (numbers[i] is { } values && double.IsFinite(values[row]))
                {
                    json.WriteNumber(names[i], values[row]);
                }
                else
                {
                    var text = numbers[i] is null ? table.Columns[i].Text(row) : "";
                    json.WriteString(names[i], text.Length > 0 ? text : null);
                }
            }

            json.WriteEndObject();
            json.WriteEndObject();
            if (json.BytesPending > BufferBytes)
            {
                table.Limits.Cancellation.ThrowIfCancellationRequested();
                json.Flush();
            }
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WritePoint(Utf8JsonWriter json, Locations? points, int row)
    {
        if (points is null || !double.IsFinite(points.X[row] + points.Y[row]))
        {
            json.WriteNull("geometry");
            return;
        }

        json.WriteStartObject("geometry");
        json.WriteString("type", "Point");
        json.WriteStartArray("coordinates");
        json.WriteNumberValue(points.Crs is null ? points.X[row] : Math.IEEERemainder(points.X[row], 360));
        json.WriteNumberValue(points.Y[row]);
        json.WriteEndArray();
        json.WriteEndObject();
    }
}
