namespace GeoKrig.Data;

/// <summary>A local file to read.</summary>
/// <param name="Path">Where it is. Some formats are known only by their extension, so a copy should keep it.</param>
/// <param name="Name">What messages call it.</param>
/// <param name="Limits">Those of the job that reads it.</param>
/// <param name="Trusted">Whether it may name other local files, as VRT does. Never set for a remote client.</param>
internal sealed record SourceFile(string Path, string Name, IReadLimits Limits, bool Trusted = false)
{
    /// <summary>Whether it comes from a client from whom some of this machine's files are kept.</summary>
    public bool IsConfined { get; init; }

    /// <summary>The absolute path, which GDAL cannot take for a connection string or a virtual file system.</summary>
    public string PlainPath()
    {
        var full = Path.Length == 0 || Path.Contains('\0') ? "" : System.IO.Path.GetFullPath(Path);
        var exists = File.Exists(full) || (Trusted && Directory.Exists(full));
        return exists && !full.StartsWith("/vsi", StringComparison.Ordinal) ? full
            : !exists && Directory.Exists(full) ? throw Fault("it is a folder. Name a file in it.")
            : throw Fault("there is no such file.");
    }

    /// <summary>Opens it for reading, even while a spreadsheet has it open.</summary>
    public FileStream Open() => new(PlainPath(), FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

    /// <summary>Its first bytes, or all of them if it is shorter.</summary>
    public byte[] Start(int count = 512)
    {
        using var stream = Open();
        var start = new byte[count];
        return start[..stream.ReadAtLeast(start, count, throwOnEndOfStream: false)];
    }

    /// <summary>Passes over all its bytes, a block at a time, unless the call is cancelled.</summary>
    public void Scan(Action<ReadOnlySpan<byte>> read)
    {
        using var stream = Open();
        var block = new byte[1 << 16];
        while (stream.Read(block) is > 0 and var count)
        {
            Limits.Cancellation.ThrowIfCancellationRequested();
            read(block.AsSpan(0, count));
        }
    }

    public InputException Fault(string problem, string? parameter = null) => new(parameter, $"{Name}: {problem}");
}
