namespace GeoKrig.Data.Gdal;

// Vector layers.
internal static unsafe partial class Native
{
    [LibraryImport(Library)]
    public static partial int GDALDatasetGetLayerCount(Dataset dataset);

    [LibraryImport(Library)]
    public static partial nint GDALDatasetGetLayer(Dataset dataset, int index);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALDatasetCreateLayer(
        Dataset dataset, string name, nint reference, int geometryType, string?[] options);

    [LibraryImport(Library)]
    public static partial int GDALDatasetStartTransaction(Dataset dataset, int force);

    [LibraryImport(Library)]
    public static partial int GDALDatasetCommitTransaction(Dataset dataset);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALDatasetExecuteSQL(Dataset dataset, string statement, nint filter, nint dialect);

    [LibraryImport(Library)]
    public static partial void GDALDatasetReleaseResultSet(Dataset dataset, nint layer);

    [LibraryImport(Library)]
    public static partial nint OGR_L_GetGeometryColumn(nint layer);

    [LibraryImport(Library)]
    public static partial nint OGR_L_GetName(nint layer);

    [LibraryImport(Library)]
    public static partial int OGR_L_GetGeomType(nint layer);

    [LibraryImport(Library)]
    public static partial nint OGR_L_GetSpatialRef(nint layer);

    [LibraryImport(Library)]
    public static partial nint OGR_L_GetLayerDefn(nint layer);

    [LibraryImport(Library)]
    public static partial nint OGR_L_GetFIDColumn(nint layer);

    [LibraryImport(Library)]
    public static partial void OGR_L_ResetReading(nint layer);

    [LibraryImport(Library)]
    public static partial Feature OGR_L_GetNextFeature(nint layer);

    [LibraryImport(Library)]
    public static partial int OGR_L_CreateField(nint layer, nint field, int approximate);

    [LibraryImport(Library)]
    public static partial int OGR_L_CreateFeature(nint layer, Feature feature);

    [LibraryImport(Library)]
    public static partial int OGR_FD_GetFieldCount(nint definition);

    [LibraryImport(Library)]
    public static partial nint OGR_FD_GetFieldDefn(nint definition, int index);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint OGR_Fld_Create(string name, int type);

    [LibraryImport(Library)]
    public static partial void OGR_Fld_Destroy(nint field);

    [LibraryImport(Library)]
    public static partial nint OGR_Fld_GetNameRef(nint field);

    [LibraryImport(Library)]
    public static partial int OGR_Fld_GetType(nint field);

    [LibraryImport(Library)]
    public static partial Feature OGR_F_Create(nint definition);

    [LibraryImport(Library)]
    public static partial void OGR_F_Destroy(nint feature);

    [LibraryImport(Library)]
    public static partial void OGR_F_SetFieldNull(Feature feature, int index);

    [LibraryImport(Library)]
    public static partial long OGR_F_GetFID(Feature feature);

    [LibraryImport(Library)]
    public static partial int OGR_F_IsFieldSetAndNotNull(Feature feature, int index);

    [LibraryImport(Library)]
    public static partial double OGR_F_GetFieldAsDouble(Feature feature, int index);

    [LibraryImport(Library)]
    public static partial nint OGR_F_GetFieldAsString(Feature feature, int index);

    [LibraryImport(Library)]
    public static partial void OGR_F_SetFieldDouble(Feature feature, int index, double value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void OGR_F_SetFieldString(Feature feature, int index, string value);

    [LibraryImport(Library)]
    public static partial nint OGR_F_GetGeometryRef(Feature feature);

    [LibraryImport(Library)]
    public static partial int OGR_F_SetGeometryDirectly(Feature feature, nint geometry);

    [LibraryImport(Library)]
    public static partial nint OGR_G_CreateGeometry(int type);

    [LibraryImport(Library)]
    public static partial int OGR_G_CreateFromWkb(byte[] wkb, nint reference, out nint geometry, int length);

    [LibraryImport(Library)]
    public static partial void OGR_G_DestroyGeometry(nint geometry);

    [LibraryImport(Library)]
    public static partial void OGR_G_SetPoint_2D(nint geometry, int index, double x, double y);

    [LibraryImport(Library)]
    public static partial int OGR_G_GetGeometryType(nint geometry);

    [LibraryImport(Library)]
    public static partial int OGR_GT_Flatten(int type);

    [LibraryImport(Library)]
    public static partial int OGR_G_IsEmpty(nint geometry);

    [LibraryImport(Library)]
    public static partial int OGR_G_Is3D(nint geometry);

    [LibraryImport(Library)]
    public static partial int OGR_G_GetGeometryCount(nint geometry);

    [LibraryImport(Library)]
    public static partial nint OGR_G_GetGeometryRef(nint geometry, int index);

    [LibraryImport(Library)]
    public static partial void OGR_G_GetPoint(nint geometry, int index, out double x, out double y, out double z);

    /// <summary>Fills in west, east, south and north.</summary>
    [LibraryImport(Library)]
    public static partial void OGR_G_GetEnvelope(nint geometry, Span<double> edges);

    [LibraryImport(Library)]
    public static partial int OGR_G_HasCurveGeometry(nint geometry, int onlyIfNotStraight);

    [LibraryImport(Library)]
    public static partial nint OGR_G_GetLinearGeometry(nint geometry, double stepDegrees, nint options);

    [LibraryImport(Library)]
    public static partial int OGR_G_GetDimension(nint geometry);

    [LibraryImport(Library)]
    public static partial void OGR_G_SetMeasured(nint geometry, int isMeasured);

    [LibraryImport(Library)]
    public static partial void OGR_G_FlattenTo2D(nint geometry);

    [LibraryImport(Library)]
    public static partial int OGR_G_WkbSize(nint geometry);

    [LibraryImport(Library)]
    public static partial int OGR_G_ExportToWkb(nint geometry, int littleEndian, Span<byte> wkb);
}
