using System.Runtime.InteropServices;

namespace GeoKrig.Data.Gdal;

// Virtual file systems.
internal static unsafe partial class Native
{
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
}
