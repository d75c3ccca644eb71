using System.Runtime.InteropServices;

namespace GeoKrig.Data.Gdal;

/// <summary>
/// A virtual file system of GDAL's in which files seem to end once their call is cancelled. GDAL reads a text format
/// from end to end to open it or to find one row, and nothing else can stop that.
/// </summary>
internal static unsafe class StoppableFiles
{
    public const string Prefix = "/vsistoppable/";

    // GDAL reads a shorter file within a moment.
    private const long LeastBytes = 4 << 20;

    // Places in VSIFilesystemPluginCallbacksStruct, all of whose first members are pointers.
    private const int StatAt = 1, OpenAt = 7, TellAt = 8, SeekAt = 9, ReadAt = 10, EofAt = 13, CloseAt = 17;

    public static void Install()
    {
        var callbacks = Native.VSIAllocFilesystemPluginCallbacksStruct();
        callbacks[StatAt] = (nint)(delegate* unmanaged<nint, nint, nint, int, int>)&Stat;
        callbacks[OpenAt] = (nint)(delegate* unmanaged<nint, nint, nint, nint>)&Open;
        callbacks[ReadAt] = (nint)(delegate* unmanaged<nint, nint, nuint, nuint, nuint>)&Read;
        callbacks[EofAt] = (nint)(delegate* unmanaged<nint, int>)&Eof;
        callbacks[TellAt] = GdalLibrary.Export("VSIFTellL");
        callbacks[SeekAt] = GdalLibrary.Export("VSIFSeekL");
        callbacks[CloseAt] = GdalLibrary.Export("VSIFCloseL");
        // GDAL keeps the prefix without copying it.
        _ = Native.VSIInstallPluginHandler(Marshal.StringToCoTaskMemUTF8(Prefix), callbacks);
    }

    /// <summary>The path by which GDAL should open a file: through here if it is long and is text.</summary>
    public static string PathOf(SourceFile file, string path) =>
        new FileInfo(path).Length >= LeastBytes && !file.Start().Contains((byte)0) ? Prefix + path : path;

    [UnmanagedCallersOnly]
    private static int Stat(nint state, nint path, nint status, int flags) => Native.VSIStatExL(path, status, flags);

    [UnmanagedCallersOnly]
    private static nint Open(nint state, nint path, nint access) => Native.VSIFOpenL(path, access);

    [UnmanagedCallersOnly]
    private static nuint Read(nint file, nint buffer, nuint size, nuint count) =>
        Allowance.Cancellation.IsCancellationRequested ? 0 : Native.VSIFReadL(buffer, size, count, file);

    [UnmanagedCallersOnly]
    private static int Eof(nint file) => Allowance.Cancellation.IsCancellationRequested ? 1 : Native.VSIFEofL(file);
}
