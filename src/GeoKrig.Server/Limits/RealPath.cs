using GeoKrig.Geostatistics;

namespace GeoKrig.Server.Limits;

/// <summary>Paths as the operating system follows them.</summary>
internal static class RealPath
{
    private const int MaxLinks = 40;

    public static StringComparison Comparison =>
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    /// <summary>
    /// The absolute path with no <c>..</c> and no symbolic link; the file need not exist. Each link is followed
    /// before a later <c>..</c> is applied, which <see cref="Path.GetFullPath(string)"/> does not do.
    /// </summary>
    public static string Of(string path, string? parameter)
    {
        if (path.Contains('\0', StringComparison.Ordinal))
        {
            throw new InputException(parameter, "A path cannot hold a NUL character.");
        }

        var links = 0;
        return Follow(Path.IsPathRooted(path) ? "" : Environment.CurrentDirectory, path);

        string Follow(string real, string rest)
        {
            var root = Path.GetPathRoot(rest) ?? "";
            real = root.Length > 0 ? Path.GetFullPath(root) : real;
            foreach (var part in rest[root.Length..].Split(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar))
            {
                var next = part switch
                {
                    "" or "." => real,
                    ".." => Path.GetDirectoryName(real) ?? real,
                    _ => Path.Join(real, part),
                };
                var target = Path.Exists(next) ? new FileInfo(next).LinkTarget : null;
                if (target is not null && ++links > MaxLinks)
                {
                    throw new InputException(parameter, $"The symbolic links in '{path}' go round in a circle.");
                }

                real = target is null ? next : Follow(real, target);
            }

            return real;
        }
    }

    /// <summary>Whether a real path is a folder's, or that of something in it.</summary>
    public static bool IsWithin(string path, string folder) =>
        path.Equals(folder, Comparison)
        || path.StartsWith(folder.TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar, Comparison);

    /// <summary>Whether an absolute path names a device or a pipe, such as <c>/dev/stdout</c>.</summary>
    public static bool IsDevice(string path) =>
        (IsWithin(path, "/dev") && !IsWithin(path, "/dev/shm")) || IsWithin(path, "/proc");
}
