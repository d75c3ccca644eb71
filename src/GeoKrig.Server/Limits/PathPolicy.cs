using GeoKrig.Geostatistics;

namespace GeoKrig.Server.Limits;

/// <summary>Where a request may read and write on the server.</summary>
internal sealed class PathPolicy
{
    private readonly string[]? readable;
    private readonly string[]? writable;

    /// <summary>Allows the given folders alone. A relative path in a request starts from the first of them.</summary>
    public PathPolicy(IEnumerable<string> readable, IEnumerable<string> writable)
    {
        this.readable = [.. readable.Select(folder => RealPath.Of(folder, null))];
        this.writable = [.. writable.Select(folder => RealPath.Of(folder, null))];
    }

    private PathPolicy()
    {
    }

    /// <summary>For the console's own server, which acts for the user who started it.</summary>
    public static PathPolicy Unrestricted { get; } = new();

    /// <summary>Whether there is any file that a request may not read.</summary>
    public bool HidesFiles => readable?.Contains("/") == false;

    /// <summary>The absolute path to open for an input.</summary>
    public string ForReading(string path, string parameter)
    {
        if (readable is null)
        {
            // The last link stays, since its name tells the format and its sidecars lie beside it.
            return Path.Join(RealPath.Of(Path.GetDirectoryName(path) ?? path, parameter), Path.GetFileName(path));
        }

        var real = Confine(path, readable, parameter, "read");
        foreach (var sidecar in Sidecars.Beside(real))
        {
            Confine(sidecar, readable, parameter, "read");
        }

        return real;
    }

    /// <summary>The absolute path to write for an output.</summary>
    public string ForWriting(string path, string parameter) =>
        writable is null ? path : Confine(path, writable, parameter, "write");

    private static string Confine(string path, string[] folders, string parameter, string verb)
    {
        var real = folders.Length == 0 ? "" : RealPath.Of(Path.Combine(folders[0], path), parameter);
        return folders.Any(folder => RealPath.IsWithin(real, folder))
            ? real
            : throw new InputException(
                parameter,
                $"The server may not {verb} '{path}'. Pass the file's {(verb == "read" ? "bytes" : "name")} instead "
                + $"of a path, or ask its operator to name the folder with --allow-{verb}.");
    }
}
