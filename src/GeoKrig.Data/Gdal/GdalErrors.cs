namespace GeoKrig.Data.Gdal;

/// <summary>Keeps the first failure that GDAL reports on each thread: later ones are its consequences.</summary>
internal static class GdalErrors
{
    private const int Failure = 3;

    [ThreadStatic]
    private static string? first;

    public static void Clear() => first = null;

    /// <summary>The failure since the last call, if any, without the folder of the file concerned.</summary>
    public static string? Take(string path)
    {
        var message = first is null ? null : StoppableFiles.WithoutPrefix(first)
            .Replace(Path.GetDirectoryName(path) + Path.DirectorySeparatorChar, "");
        first = null;
        return message is null ? null : string.Concat(message.Take(300).Select(c => char.IsControl(c) ? ' ' : c));
    }

    /// <summary>Throws if a write has failed, by its own account or by GDAL's.</summary>
    public static void CheckWrite(string path, bool succeeded = true)
    {
        if (Take(path) is var message && (message is not null || !succeeded))
        {
            throw new IOException(
                $"The file could not be written ({message ?? "it is incomplete"}). "
                + "Check that the disk has room and that the folder is writable.");
        }
    }

    [UnmanagedCallersOnly]
    public static void Record(int severity, int _, nint message)
    {
        if (severity >= Failure)
        {
            first ??= Native.Text(message);
        }
    }
}
