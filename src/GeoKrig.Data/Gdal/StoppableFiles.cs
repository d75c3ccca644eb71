using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace GeoKrig.Data.Gdal;

/// <summary>
/// A virtual file system of GDAL's in which files seem to end once their call is cancelled. GDAL reads a text format
/// from end to end to open it or to find one row, and nothing else can stop that. A path here is
/// /vsistoppable/ID/PATH, where ID finds the token: GDAL may reopen a file later, while other calls read it too.
/// </summary>
internal static unsafe class StoppableFiles
{
    public const string Prefix = "/vsistoppable/";

    // GDAL reads a shorter file within a moment.
    private const long LeastBytes = 4 << 20;

    // Places in VSIFilesystemPluginCallbacksStruct, all of whose first members are pointers.
    private const int StatAt = 1, OpenAt = 7, TellAt = 8, SeekAt = 9, ReadAt = 10, EofAt = 13, CloseAt = 17;

    private static readonly ConcurrentDictionary<string, CancellationToken> TokensById = new();
    private static readonly ConcurrentDictionary<nint, CancellationToken> TokensByHandle = new();

    public static void Install()
    {
        var callbacks = Native.VSIAllocFilesystemPluginCallbacksStruct();
        callbacks[StatAt] = (nint)(delegate* unmanaged<nint, nint, nint, int, int>)&Stat;
        callbacks[OpenAt] = (nint)(delegate* unmanaged<nint, nint, nint, nint>)&Open;
        callbacks[ReadAt] = (nint)(delegate* unmanaged<nint, nint, nuint, nuint, nuint>)&Read;
        callbacks[EofAt] = (nint)(delegate* unmanaged<nint, int>)&Eof;
        callbacks[TellAt] = GdalLibrary.Export("VSIFTellL");
        callbacks[SeekAt] = GdalLibrary.Export("VSIFSeekL");
        callbacks[CloseAt] = (nint)(delegate* unmanaged<nint, int>)&Close;
        // GDAL keeps the prefix without copying it.
        _ = Native.VSIInstallPluginHandler(Marshal.StringToCoTaskMemUTF8(Prefix), callbacks);
    }

    /// <summary>The path by which GDAL should open a file: through here if it is long and is text.</summary>
    public static string Register(SourceFile file, string path)
    {
        if (new FileInfo(path).Length < LeastBytes || file.Start().Contains((byte)0))
        {
            return path;
        }

        var id = Guid.NewGuid().ToString("N");
        TokensById[id] = file.Limits.Cancellation;
        return $"{Prefix}{id}/{path}";
    }

    /// <summary>Takes a path from <see cref="Register"/> once its dataset is closed.</summary>
    public static void Unregister(string path) =>
        _ = path.StartsWith(Prefix, StringComparison.Ordinal) && TokensById.TryRemove(path.Split('/')[2], out _);

    public static string WithoutPrefix(string message) => Regex.Replace(message, $"{Prefix}[0-9a-f]+/", "");

    // GDAL strips the prefix, so these two are given "ID/PATH".
    [UnmanagedCallersOnly]
    private static int Stat(nint state, nint path, nint status, int flags) =>
        Native.VSIStatExL(Native.Text(path).Split('/', 2)[^1], status, flags);

    [UnmanagedCallersOnly]
    private static nint Open(nint state, nint path, nint access)
    {
        var parts = Native.Text(path).Split('/', 2);
        var file = Native.VSIFOpenL(parts[^1], access);
        _ = file != 0 && TokensByHandle.TryAdd(file, TokensById.GetValueOrDefault(parts[0]));
        return file;
    }

    [UnmanagedCallersOnly]
    private static nuint Read(nint file, nint buffer, nuint size, nuint count) =>
        IsCancelled(file) ? 0 : Native.VSIFReadL(buffer, size, count, file);

    [UnmanagedCallersOnly]
    private static int Eof(nint file) => IsCancelled(file) ? 1 : Native.VSIFEofL(file);

    [UnmanagedCallersOnly]
    private static int Close(nint file)
    {
        TokensByHandle.TryRemove(file, out _);
        return Native.VSIFCloseL(file);
    }

    private static bool IsCancelled(nint file) =>
        TokensByHandle.TryGetValue(file, out var token) && token.IsCancellationRequested;
}
