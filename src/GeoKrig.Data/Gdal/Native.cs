namespace GeoKrig.Data.Gdal;

/// <summary>GDAL's C API as of 3.2. A bare <c>nint</c> is borrowed from the object that it came from.</summary>
internal static unsafe partial class Native
{
    public const string Library = "gdal";

    public static string Text(nint utf8) => Marshal.PtrToStringUTF8(utf8) ?? "";

    /// <summary>A list as GDAL takes it, ending in null.</summary>
    public static string?[] List(params IEnumerable<string> items) => [.. items, null];

    /// <summary>Every item of a domain. Some drivers give theirs only so, and not one by one.</summary>
    public static Dictionary<string, string> Metadata(nint datasetOrBand, string domain = "")
    {
        Dictionary<string, string> items = [];
        for (var entry = GDALGetMetadata(datasetOrBand, domain); entry != null && *entry != 0; entry++)
        {
            if (Text(*entry).Split('=', 2) is [var key, var value])
            {
                items[key] = value;
            }
        }

        return items;
    }

    [LibraryImport(Library)]
    public static partial void GDALAllRegister();

    [LibraryImport(Library)]
    public static partial void GDALSetCacheMax64(long bytes);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void CPLSetConfigOption(string key, string value);

    [LibraryImport(Library)]
    public static partial nint CPLSetErrorHandler(delegate* unmanaged<int, int, nint, void> handler);

    [LibraryImport(Library)]
    public static partial void CPLHTTPSetFetchCallback(
        delegate* unmanaged<nint, nint, nint, nint, nint, nint, nint, nint> fetch, nint user);

    [LibraryImport(Library)]
    public static partial nint CPLCalloc(nuint count, nuint size);

    [LibraryImport(Library)]
    public static partial void VSIFree(nint memory);

    [LibraryImport(Library)]
    public static partial nint* VSIAllocFilesystemPluginCallbacksStruct();

    [LibraryImport(Library)]
    public static partial int VSIInstallPluginHandler(nint prefix, nint* callbacks);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int VSIStatExL(string path, nint status, int flags);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint VSIFOpenL(string path, nint access);

    [LibraryImport(Library)]
    public static partial nuint VSIFReadL(nint buffer, nuint size, nuint count, nint file);

    [LibraryImport(Library)]
    public static partial int VSIFEofL(nint file);

    [LibraryImport(Library)]
    public static partial int VSIFCloseL(nint file);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGetDriverByName(string name);

    [LibraryImport(Library)]
    public static partial void GDALDeregisterDriver(nint driver);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial Dataset GDALOpenEx(
        string path, int flags, string?[]? drivers, string?[]? options, string?[]? siblings);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial Dataset GDALCreate(
        nint driver, string path, int columns, int rows, int bands, int type, string?[] options);

    [LibraryImport(Library)]
    public static partial nint GDALGetDatasetDriver(Dataset dataset);

    [LibraryImport(Library)]
    public static partial void GDALClose(nint dataset);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGetMetadataItem(Dataset dataset, string key, string domain);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint* GDALGetMetadata(nint datasetOrBand, string domain);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GDALSetMetadataItem(Dataset dataset, string key, string value, string? domain);
}
