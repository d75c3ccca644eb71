using GeoKrig.Data.Gdal;

namespace GeoKrig.Data.Tables;

/// <summary>A new file of one vector layer. GeoJSON is converted to WGS 84, as its standard requires.</summary>
internal sealed class LayerWriter : IDisposable
{
    private readonly string path;
    private readonly bool isPackage;
    private readonly Dataset dataset;

    public LayerWriter(
        string path, TableFormat format, string name, Crs? crs, GeometryType geometry,
        IReadOnlyList<(string Name, FieldType Type)> fields, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfEqual((int)format, (int)TableFormat.Csv, nameof(format));
        (this.path, isPackage) = (path, format == TableFormat.GeoPackage);
        dataset = Dataset.Create(isPackage ? "GPKG" : "GeoJSON", path, default, [], cancellation);
        try
        {
            var taken = fields.Select(field => field.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
            string[] options = isPackage
                ? [$"FID={ColumnNames.Unused("fid", taken)}", $"GEOMETRY_NAME={ColumnNames.Unused("geom", taken)}"]
                : [$"RFC7946={crs is not null}", "COORDINATE_PRECISION=12"];

            // With no CRS at all, GDAL would mark a GeoPackage's coordinates as degrees.
            using var reference = crs?.NewReference()
                ?? (isPackage ? SpatialReference.FromText("LOCAL_CS[\"Undefined Cartesian SRS\"]") : null);
            Handle = Native.GDALDatasetCreateLayer(
                dataset, name, reference?.DangerousGetHandle() ?? 0, (int)geometry, Native.List(options));
            dataset.CheckWrite(Handle != 0);
            foreach (var (fieldName, type) in fields)
            {
                var field = Native.OGR_Fld_Create(fieldName, (int)type);
                var error = Native.OGR_L_CreateField(Handle, field, 0);
                Native.OGR_Fld_Destroy(field);
                dataset.CheckWrite(error == 0);
            }

            if (isPackage)
            {
                // The spatial index grows in no order, so SQLite's usual 2 MB would be read again and again.
                _ = dataset.Number("PRAGMA cache_size = -32000");
            }

            dataset.CheckWrite(!isPackage || Native.GDALDatasetStartTransaction(dataset, 0) == 0);
        }
        catch
        {
            dataset.Dispose();
            throw;
        }
    }

    public nint Handle { get; }

    /// <summary>Adds a feature, which has no geometry if a coordinate is NaN.</summary>
    public void AddPoint(double x, double y, Action<Feature> setFields)
    {
        using var feature = Native.OGR_F_Create(Native.OGR_L_GetLayerDefn(Handle));
        setFields(feature);
        if (double.IsFinite(x + y))
        {
            var point = Native.OGR_G_CreateGeometry((int)GeometryType.Point);
            Native.OGR_G_SetPoint_2D(point, 0, x, y);
            _ = Native.OGR_F_SetGeometryDirectly(feature, point);
        }

        dataset.CheckWrite(Native.OGR_L_CreateFeature(Handle, feature) == 0);
    }

    /// <summary>Adds a feature with any geometry, given as WKB.</summary>
    public void AddShape(byte[] wkb, Action<Feature> setFields)
    {
        using var feature = Native.OGR_F_Create(Native.OGR_L_GetLayerDefn(Handle));
        setFields(feature);
        dataset.CheckWrite(Native.OGR_G_CreateFromWkb(wkb, 0, out var shape, wkb.Length) == 0);
        _ = Native.OGR_F_SetGeometryDirectly(feature, shape);
        dataset.CheckWrite(Native.OGR_L_CreateFeature(Handle, feature) == 0);
    }

    public void Complete()
    {
        dataset.CheckWrite(!isPackage || Native.GDALDatasetCommitTransaction(dataset) == 0);
        dataset.Finish();
        dataset.CheckWrite(isPackage || JsonIsClosed());
    }

    public void Dispose() => dataset.Dispose();

    // GDAL's GeoJSON driver does not report a full disk.
    private bool JsonIsClosed()
    {
        using var file = File.OpenHandle(path);
        Span<byte> end = stackalloc byte[5];
        RandomAccess.Read(file, end, Math.Max(0, RandomAccess.GetLength(file) - end.Length));
        return end.SequenceEqual("\n]\n}\n"u8);
    }
}
