using System.Globalization;
using System.Xml;

namespace GeoKrig.Data.Tables;

/// <summary>The attributes that GDAL drops or garbles: a KML's extended data, and a GPX's extensions.</summary>
internal static class XmlAttributes
{
    private const int DeepestNesting = 64;

    private static readonly Dictionary<string, string> GpxTags =
        new() { ["waypoints"] = "wpt", ["route_points"] = "rtept", ["track_points"] = "trkpt" };

    // With no document type, a file can name no other.
    private static readonly XmlReaderSettings Confined = new() { DtdProcessing = DtdProcessing.Prohibit };

    /// <summary>Adds the placemarks' data to a layer from GDAL's plain KML driver, which reads only names.</summary>
    public static Table WithExtendedData(Table table, SourceFile file, string layer) =>
        Joined(table, file, layer, Placemarks);

    /// <summary>Adds a column for each element of the points' extensions, such as Garmin's Depth.</summary>
    public static Table WithExtensions(Table table, SourceFile file, string layer) =>
        GpxTags.TryGetValue(layer, out var tag) ? Joined(table, file, layer, reader => Waypoints(reader, tag)) : table;

    private static Table Joined(Table table, SourceFile file, string layer, Func<XmlReader, IEnumerable<Place>> read)
    {
        List<Place> all = [];
        try
        {
            using var stream = file.Open();
            using var reader = XmlReader.Create(stream, Confined);
            foreach (var place in read(reader))
            {
                file.Limits.Cancellation.ThrowIfCancellationRequested();
                all.Add(place);
            }
        }
        catch (XmlException error)
        {
            table.Warn("attributes_unread", $"its extended data could not be read ({error.Message.TrimEnd('.')}).");
            return table;
        }

        if (all.All(place => place.Data.Count == 0))
        {
            return table;
        }

        // A layer is a folder's places, in order. Several folders may have the same places, as years do.
        var firsts = Enumerable.Range(0, table.RowCount).DistinctBy(row => table.RowNumbers![row]).ToList();
        var fitting = all.GroupBy(place => place.Folder).Select(folder => folder.ToList())
            .Where(folder => folder.Count == firsts.Count && folder.Zip(firsts).All(pair => IsAt(pair, table)))
            .ToList();
        if ((fitting.Count > 1 ? fitting.FindAll(folder => folder[0].Folder.Name == layer) : fitting) is not [var own])
        {
            table.Warn(
                "attributes_unread", "its extended data could not be matched to its places. Save it as GeoPackage.");
            return table;
        }

        return WithCells(table, file, [.. table.RowNumbers!.Select(number => own[number - 1].Data)]);
    }

    private static Table WithCells(Table table, SourceFile file, List<(string Name, string Text)>[] rows)
    {
        var names = rows.SelectMany(row => row).Select(cell => cell.Name).Distinct().ToList();
        TableLimits.CheckCells(file, rows.Length, table.Columns.Count + names.Count);
        var cells = names.ToDictionary(name => name, _ => Array.ConvertAll(rows, _ => ""));
        foreach (var (row, own) in rows.Index())
        {
            own.ForEach(cell => cells[cell.Name][row] = cell.Text);
        }

        // GDAL reads the plainest extensions itself, and a second column would only make their names doubtful.
        var taken = table.Columns.Select(column => column.Name).ToHashSet();
        var fresh = names.FindAll(name => !taken.Contains(name) || !IsRead(table, name, cells[name]));
        return table.WithColumns(table.Columns.Concat(fresh.Select(
            name => new Column(ColumnNames.Unused(name, taken), cells[name]) { IsDeclaredText = false })));
    }

    private static bool IsRead(Table table, string name, string[] cells) =>
        table.Columns.First(column => column.Name == name) is var own && cells.Index().All(
            cell => own.Text(cell.Index) == cell.Item || own.StoredNumber(cell.Index) == Number(cell.Item));

    private static bool IsAt((Place Place, int Row) pair, Table table) =>
        table.Geometry?.X[pair.Row] is not { } x || double.IsNaN(x) || Math.Abs(x - pair.Place.FirstX) < 1e-9;

    private static double Number(string? text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    private static IEnumerable<Place> Placemarks(XmlReader reader)
    {
        var folders = new Folder?[DeepestNesting];
        while (reader.Read())
        {
            if (reader.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            var depth = reader.Depth < DeepestNesting
                ? reader.Depth
                : throw new XmlException("It is nested too deeply.");
            var parent = depth > 0 ? folders[depth - 1] : null;
            folders[depth] = new();
            if (reader.LocalName == "name" && parent is not null && !reader.IsEmptyElement && reader.Read())
            {
                parent.Name = reader.Value.Trim();
            }
            else if (reader.LocalName == "Placemark" && parent is not null && Placemark(reader, parent) is { } place)
            {
                yield return place;
            }
        }
    }

    /// <summary>Null for one that has no place, which GDAL passes over.</summary>
    private static Place? Placemark(XmlReader whole, Folder folder)
    {
        using var reader = whole.ReadSubtree();
        List<(string, string)> data = [];
        var (element, name, firstX) = ("", "", (double?)null);
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                element = reader.LocalName;
                name = element is "Data" or "SimpleData" ? reader.GetAttribute("name") ?? "" : name;
            }
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                if (element is "value" or "SimpleData" && name.Length > 0)
                {
                    data.Add((name, reader.Value.Trim()));
                }
                else if (element == "coordinates")
                {
                    firstX ??= Number(reader.Value.Split(',', 2)[0]);
                }
            }
        }

        return firstX is null ? null : new(folder, firstX.Value, data);
    }

    private static IEnumerable<Place> Waypoints(XmlReader whole, string tag)
    {
        var folder = new Folder();
        while (whole.Read())
        {
            if (whole.NodeType != XmlNodeType.Element || whole.LocalName != tag)
            {
                continue;
            }

            var place = new Place(folder, Number(whole.GetAttribute("lon")), []);
            using var reader = whole.ReadSubtree();
            var (element, isExtension) = ("", false);
            while (reader.Read())
            {
                if (reader.NodeType == XmlNodeType.Element)
                {
                    element = reader.LocalName;
                    isExtension = reader.Depth == 1 ? element == "extensions" : isExtension;
                }
                else if (isExtension && reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
                {
                    place.Data.Add((element, reader.Value.Trim()));
                }
            }

            yield return place;
        }
    }

    private sealed record Place(Folder Folder, double FirstX, List<(string Name, string Text)> Data);

    private sealed class Folder
    {
        public string Name { get; set; } = "";
    }
}
