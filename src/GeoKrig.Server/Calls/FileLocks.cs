namespace GeoKrig.Server.Calls;

/// <summary>Finds out whether another program's hold on a file would keep it from being replaced.</summary>
internal static class FileLocks
{
    private const int Attempts = 6;

    // ERROR_SHARING_VIOLATION and ERROR_LOCK_VIOLATION, and elsewhere EWOULDBLOCK from flock.
    private static readonly int[] Codes =
        OperatingSystem.IsWindows() ? [unchecked((int)0x80070020), unchecked((int)0x80070021)]
        : OperatingSystem.IsMacOS() ? [35]
        : [11];

    // Windows renames nothing onto a file that is open at all, though GDAL in QGIS lets others write to it.
    private static readonly FileShare Tolerated = OperatingSystem.IsWindows() ? FileShare.None : FileShare.ReadWrite;

    public static bool IsCauseOf(Exception error) => error is IOException && Codes.Contains(error.HResult);

    /// <summary>Opens a file as one who would replace it; null if there is none.</summary>
    public static FileStream? OpenToReplace(string path)
    {
        for (var attempt = 1; File.Exists(path); attempt++)
        {
            try
            {
                return File.Open(path, FileMode.Open, FileAccess.ReadWrite, Tolerated);
            }
            catch (IOException error) when (IsCauseOf(error) && attempt < Attempts)
            {
                // Virus scanners and indexers hold a new file for a moment.
                Thread.Sleep(100);
            }
        }

        return null;
    }
}
