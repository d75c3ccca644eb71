namespace GeoKrig.Data.Gdal;

// Rasters.
internal static unsafe partial class Native
{
    public const int Float32 = 6;
    public const int Float64 = 7;

    [LibraryImport(Library)]
    public static partial int GDALGetRasterXSize(Dataset dataset);

    [LibraryImport(Library)]
    public static partial int GDALGetRasterYSize(Dataset dataset);

    [LibraryImport(Library)]
    public static partial int GDALGetRasterCount(Dataset dataset);

    [LibraryImport(Library)]
    public static partial int GDALGetGeoTransform(Dataset dataset, Span<double> transform);

    [LibraryImport(Library)]
    public static partial int GDALSetGeoTransform(Dataset dataset, ReadOnlySpan<double> transform);

    [LibraryImport(Library)]
    public static partial nint GDALGetSpatialRef(Dataset dataset);

    [LibraryImport(Library)]
    public static partial int GDALSetSpatialRef(Dataset dataset, SpatialReference reference);

    [LibraryImport(Library)]
    public static partial nint GDALGetRasterBand(Dataset dataset, int band);

    [LibraryImport(Library)]
    public static partial int GDALGetRasterDataType(nint band);

    [LibraryImport(Library)]
    public static partial void GDALGetBlockSize(nint band, out int columns, out int rows);

    [LibraryImport(Library)]
    public static partial double GDALGetRasterNoDataValue(nint band, out int isSet);

    [LibraryImport(Library)]
    public static partial int GDALSetRasterNoDataValue(nint band, double value);

    [LibraryImport(Library)]
    public static partial double GDALGetRasterScale(nint band, out int isSet);

    [LibraryImport(Library)]
    public static partial double GDALGetRasterOffset(nint band, out int isSet);

    [LibraryImport(Library)]
    public static partial nint GDALGetDescription(nint bandOrDriver);

    [LibraryImport(Library)]
    public static partial nint GDALGetRasterUnitType(nint band);

    [LibraryImport(Library)]
    public static partial int GDALGetMaskFlags(nint band);

    [LibraryImport(Library)]
    public static partial nint GDALGetMaskBand(nint band);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void GDALSetDescription(nint band, string description);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GDALSetRasterUnitType(nint band, string unit);

    [LibraryImport(Library)]
    public static partial int GDALRasterIO(
        nint band, int write, int column, int row, int columns, int rows, Span<double> buffer, int bufferColumns,
        int bufferRows, int type, int cellBytes, int rowBytes);

    [LibraryImport(Library)]
    public static partial int GDALWriteBlock(nint band, int blockColumn, int blockRow, ReadOnlySpan<byte> cells);

    [LibraryImport(Library)]
    public static partial int GDALComputeRasterMinMax(nint band, int approximate, Span<double> range);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALTranslateOptionsNew(string?[] arguments, nint forBinary);

    [LibraryImport(Library)]
    public static partial void GDALTranslateOptionsSetProgress(
        nint options, delegate* unmanaged<double, nint, nint, int> progress, nint state);

    [LibraryImport(Library)]
    public static partial void GDALTranslateOptionsFree(nint options);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial Dataset GDALTranslate(string path, Dataset source, nint options, nint usageError);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GDALContourGenerateEx(
        nint band, nint layer, string?[] options, delegate* unmanaged<double, nint, nint, int> progress, nint state);
}
