namespace GeoKrig.Data.Gdal;

/// <summary>Keeps the first failure that GDAL reports on each thread: later ones are its consequences.</summary>
internal static class GdalErrors
{
    private const int Warning = 2, Failure = 3;

    [ThreadStatic]
    private static string? first;

    [ThreadStatic]
    private static bool projComplained;

    public static string? First => first is null ? null : OneLine(first);

    public static void Clear() => (first, projComplained) = (null, false);

    public static string OneLine(string message) =>
        string.Concat(message.Take(300).Select(c => char.IsControl(c) ? ' ' : c));

    /// <summary>Throws if GDAL has turned to a PROJ that lacks its database, which it may only warn of.</summary>
    public static void CheckProj()
    {
        if (projComplained)
        {
            ProjData.RequireDatabase();
        }
    }

    /// <summary>The failure since the last call, if any, without the folder of the file concerned.</summary>
    public static string? Take(string path)
    {
        var message = first is null ? null : StoppableFiles.WithoutPrefix(first)
            .Replace(Path.GetDirectoryName(path) + Path.DirectorySeparatorChar, "");
        first = null;
        return message is null ? null : OneLine(message);
    }

    /// <summary>Throws if a write has failed, by its own account or by GDAL's.</summary>
    public static void CheckWrite(string path, bool succeeded = true)
    {
        if (Take(path) is var message && (message is not null || !succeeded))
        {
            CheckProj();
            throw new IOException(
                $"The file could not be written ({message ?? "it is incomplete"}). "
                + "Check that the disk has room and that the folder is writable.");
        }
    }

    [UnmanagedCallersOnly]
    public static void Record(int severity, int _, nint message)
    {
        var text = Native.Text(message);
        projComplained |= severity >= Warning && text.Contains("PROJ: ", StringComparison.Ordinal);
        if (severity >= Failure)
        {
            first ??= text;
        }
    }
}
