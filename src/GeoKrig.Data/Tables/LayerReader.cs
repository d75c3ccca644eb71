using System.Text.Unicode;
using GeoKrig.Data.Gdal;
using GeoKrig.Data.Gdal.Costs;
using GeoKrig.Data.Tables.Text;

namespace GeoKrig.Data.Tables;

/// <summary>Reads a vector layer as a table. Each point of a multipoint becomes a row.</summary>
internal sealed class LayerReader(SourceFile file, ReadOptions options)
{
    // Degrees may overshoot a pole or the antimeridian a little, but not by this much.
    private const double MostLongitude = 400, MostLatitude = 200;

    // The two vertices that an arc adds become up to 90 when it is drawn with straight lines.
    private const int MostGrowthOfCurves = 45;

    private readonly GrowingClaim memory =
        new(file.Limits, $"The content of {file.Name}", "Simplify it, or drop long texts");
    private readonly List<Field> fields = [];
    private readonly List<int> features = [];
    private readonly List<double> keys = [];
    private readonly List<(double X, double Y, double Z)> points = [];
    private readonly List<byte[]?> shapes = [];
    private bool shapesExceedDegrees;

    // The fields, and x, y and z.
    private int ColumnCount => fields.Count + 3;

    public static Table Read(SourceFile file, ReadOptions options, Action<Notice> notify) =>
        ProjFiles.Confine(file, () => ReadLayer(file, options, notify));

    private static Table ReadLayer(SourceFile file, ReadOptions options, Action<Notice> notify)
    {
        using var dataset = Dataset.OpenVector(file);
        var layer = Choose(dataset, file, dataset.Driver == "DXF" ? null : options.Layer);
        var crs = Crs.Stored(Native.OGR_L_GetSpatialRef(layer), file);
        GdalMemory.BeforeFeatures(file, dataset, layer);
        var reader = new LayerReader(file, options);
        reader.ReadFeatures(layer);
        dataset.CheckRead(file);
        TableLimits.CheckCells(file, reader.points.Count, reader.ColumnCount);

        var columns = reader.fields.ConvertAll(field => field.ToColumn());
        var taken = columns.Select(column => column.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        // A GeoPackage's key is often the user's own id column; "fid" is only GDAL's counter.
        var key = Native.Text(Native.OGR_L_GetFIDColumn(layer));
        if (key.Length > 0 && !key.StartsWith("fid", StringComparison.Ordinal) && taken.Add(key))
        {
            columns.Insert(0, new(key, [.. reader.keys]) { MayBeIntegers = true });
        }

        var points = reader.points;
        if (points.Exists(point => !double.IsNaN(point.Z)))
        {
            var name = taken.Contains("z") ? ColumnNames.Unused("geometry_z", taken) : "z";
            columns.Add(new(name, [.. points.Select(point => point.Z)]));
        }

        var hasGeometry = points.Exists(point => !double.IsNaN(point.X))
            || reader.shapes.Exists(wkb => wkb is not null);
        // GeoJSON claims WGS 84 whatever it holds. Only lines and polygons matter here: Locator checks points.
        var crsIsWrong = crs?.IsGeographic == true && reader.shapesExceedDegrees;
        double[] x = [.. points.Select(point => point.X)], y = [.. points.Select(point => point.Y)];
        var table = new Table(file.Name, columns, file.Limits, options, notify)
        {
            RowCount = points.Count,
            RowNoun = "feature",
            RowNumbers = reader.features,
            Geometry = hasGeometry ? new(x, y, reader.shapes, crsIsWrong ? null : crs) : null,
        };
        if (crsIsWrong)
        {
            table.Warn("crs_ignored", $"its coordinates cannot be the degrees of {crs}, so that CRS was ignored.");
        }

        return dataset.Driver switch
        {
            "DXF" => Drawing.Select(table, options),
            "KML" => XmlAttributes.WithExtendedData(table, file, Native.Text(Native.OGR_L_GetName(layer))),
            "GPX" => XmlAttributes.WithExtensions(table, file, Native.Text(Native.OGR_L_GetName(layer))),
            _ => table,
        };
    }

    private static nint Choose(Dataset dataset, SourceFile file, string? wanted)
    {
        var layers = Enumerable.Range(0, Native.GDALDatasetGetLayerCount(dataset))
            .Select(index => Native.GDALDatasetGetLayer(dataset, index)).ToList();
        if (string.IsNullOrEmpty(wanted) && layers.Count > 1)
        {
            // Saved styles and the empty layers of a GPX file are not offered.
            layers = Prefer(layers, layer => Native.OGR_L_GetGeomType(layer) != (int)GeometryType.None);
            layers = Prefer(layers, HasFeatures);

            // A GPX's tracks and routes are its points over again, without their data.
            layers = dataset.Driver != "GPX" ? layers : Prefer(
                layers, layer => Native.OGR_GT_Flatten(Native.OGR_L_GetGeomType(layer)) == (int)GeometryType.Point);
        }

        var names = layers.ConvertAll(layer => Native.Text(Native.OGR_L_GetName(layer)));
        return layers[LayerChoice.Among(names, wanted, file, "layer")];
    }

    private static List<nint> Prefer(List<nint> layers, Predicate<nint> test) =>
        layers.FindAll(test) is { Count: > 0 } passed ? passed : layers;

    private static bool HasFeatures(nint layer)
    {
        using var first = Native.OGR_L_GetNextFeature(layer);
        return !first.IsInvalid;
    }

    // A Shapefile with no .cpg hands over its bytes as they are.
    private static unsafe string Decode(nint text, ReadOptions options)
    {
        var bytes = MemoryMarshal.CreateReadOnlySpanFromNullTerminated((byte*)text);
        return (Utf8.IsValid(bytes) ? Encoding.UTF8 : TextDecoding.Legacy(options.Encoding)).GetString(bytes);
    }

    private static (double, double, double) Position(nint point)
    {
        if (point == 0 || Native.OGR_G_IsEmpty(point) != 0)
        {
            return (double.NaN, double.NaN, double.NaN);
        }

        Native.OGR_G_GetPoint(point, 0, out var x, out var y, out var z);
        return double.IsFinite(x + y) ? (x, y, Native.OGR_G_Is3D(point) != 0 ? z : double.NaN) : Position(0);
    }

    private static bool ExceedsDegrees(nint geometry)
    {
        Span<double> edges = stackalloc double[4];
        Native.OGR_G_GetEnvelope(geometry, edges);
        return Math.Max(-edges[0], edges[1]) > MostLongitude || Math.Max(-edges[2], edges[3]) > MostLatitude;
    }

    private byte[] Wkb(nint geometry)
    {
        var growth = Native.OGR_G_HasCurveGeometry(geometry, 1) != 0 ? MostGrowthOfCurves : 1;
        memory.Add((double)growth * Native.OGR_G_WkbSize(geometry));
        var linear = Native.OGR_G_GetLinearGeometry(geometry, 0, 0);
        if (linear == 0)
        {
            return [];
        }

        // A drawing's contours have their level only as their height.
        Native.OGR_G_SetMeasured(linear, 0);
        if (Native.OGR_G_GetDimension(linear) != 1)
        {
            Native.OGR_G_FlattenTo2D(linear);
        }

        var wkb = new byte[Native.OGR_G_WkbSize(linear)];
        _ = Native.OGR_G_ExportToWkb(linear, 1, wkb);
        Native.OGR_G_DestroyGeometry(linear);
        return wkb;
    }

    private void ReadFeatures(nint layer)
    {
        var definition = Native.OGR_L_GetLayerDefn(layer);
        for (var i = 0; i < Native.OGR_FD_GetFieldCount(definition); i++)
        {
            var field = Native.OGR_FD_GetFieldDefn(definition, i);
            var name = Decode(Native.OGR_Fld_GetNameRef(field), options);
            fields.Add(new(i, name, (FieldType)Native.OGR_Fld_GetType(field)));
        }

        TableLimits.CheckCells(file, 0, ColumnCount);
        Native.OGR_L_ResetReading(layer);
        GdalErrors.Clear();
        for (var number = 1; ; number++)
        {
            using var feature = Native.OGR_L_GetNextFeature(layer);
            if (feature.IsInvalid)
            {
                return;
            }

            var rows = AddGeometry(Native.OGR_F_GetGeometryRef(feature));
            features.AddRange(Enumerable.Repeat(number, rows));
            keys.AddRange(Enumerable.Repeat((double)Native.OGR_F_GetFID(feature), rows));
            fields.ForEach(field => field.Add(feature, rows, options, memory));
        }
    }

    // Returns the number of rows that it makes.
    private int AddGeometry(nint geometry)
    {
        var type = geometry == 0 || Native.OGR_G_IsEmpty(geometry) != 0
            ? GeometryType.Point
            : (GeometryType)Native.OGR_GT_Flatten(Native.OGR_G_GetGeometryType(geometry));
        var rows = type == GeometryType.MultiPoint ? Native.OGR_G_GetGeometryCount(geometry) : 1;
        TableLimits.CheckRow(file, (long)points.Count + rows, ColumnCount, rows);
        for (var part = 0; part < rows; part++)
        {
            var point = type == GeometryType.MultiPoint ? Native.OGR_G_GetGeometryRef(geometry, part) : geometry;
            var isPoint = type is GeometryType.Point or GeometryType.MultiPoint;
            points.Add(Position(isPoint ? point : 0));
            shapes.Add(isPoint ? null : Wkb(geometry));
            shapesExceedDegrees |= !isPoint && ExceedsDegrees(geometry);
        }

        return rows;
    }

    private sealed class Field(int index, string name, FieldType type)
    {
        private readonly List<double> numbers = [];
        private readonly List<string> texts = [];

        // A 64-bit id may not fit a double, so it is kept as text.
        private bool IsNumeric => type is FieldType.Integer or FieldType.Real;

        public void Add(Feature feature, int times, ReadOptions options, GrowingClaim memory)
        {
            var isSet = Native.OGR_F_IsFieldSetAndNotNull(feature, index) != 0;
            if (IsNumeric)
            {
                var number = isSet ? Native.OGR_F_GetFieldAsDouble(feature, index) : double.NaN;
                numbers.AddRange(Enumerable.Repeat(number, times));
            }
            else
            {
                var text = isSet ? Decode(Native.OGR_F_GetFieldAsString(feature, index), options) : "";
                memory.Add(sizeof(char) * text.Length);
                texts.AddRange(Enumerable.Repeat(text, times));
            }
        }

        public Column ToColumn() => IsNumeric
            ? new(name, [.. numbers]) { MayBeIntegers = type == FieldType.Integer }
            : new(name, texts) { IsDeclaredText = type != FieldType.Integer64, MayBeIntegers = true };
    }
}
