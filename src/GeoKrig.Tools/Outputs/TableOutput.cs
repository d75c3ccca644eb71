using GeoKrig.Contracts.V1;
using GeoKrig.Data.Tables;
using NetTopologySuite.Geometries;

namespace GeoKrig.Tools.Outputs;

/// <summary>Sends a table to a file or, as typed rows, to the client.</summary>
internal static class TableOutput
{
    public static TableFormat FormatOf(OutputTarget output) => output.Format switch
    {
        "gpkg" => TableFormat.GeoPackage,
        "geojson" => TableFormat.GeoJson,
        _ => TableFormat.Csv,
    };

    /// <summary>Writes every row and column, with its polygon where the format has geometry.</summary>
    public static void WritePolygons(ToolCall call, OutputTarget output, Table table, Geometry[] polygons, Crs? crs)
    {
        if (output.IsTyped)
        {
            Write(call, output, table with { Geometry = null }, null);
            return;
        }

        var layer = Path.GetFileNameWithoutExtension(output.Path);
        TableWriter.WritePolygons(table, (polygons, crs), output.Path, FormatOf(output), layer);
    }

    /// <summary>Writes every row and column, as points where there are locations and the format has geometry.</summary>
    public static void Write(ToolCall call, OutputTarget output, Table table, Locations? locations)
    {
        if (!output.IsTyped)
        {
            var layer = Path.GetFileNameWithoutExtension(output.Path);
            TableWriter.Write(table, locations, output.Path, FormatOf(output), layer);
            return;
        }

        table = table.WithCoordinates();
        var rows = new TableRows { Output = output.Parameter };
        foreach (var column in table.Columns)
        {
            rows.Columns.Add(table.OutputNumbers(column) is { } numbers
                ? new Contracts.V1.Column { Name = column.Name, Numbers = { numbers } }
                : new Contracts.V1.Column
                {
                    Name = column.Name,
                    Texts = { Enumerable.Range(0, table.RowCount).Select(column.Text) },
                });
        }

        call.Send(new() { Rows = rows });
    }
}
