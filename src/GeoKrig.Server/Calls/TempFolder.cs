namespace GeoKrig.Server.Calls;

/// <summary>A private folder that goes when it is disposed, or when the process is told to stop.</summary>
internal sealed class TempFolder : IDisposable
{
    private static readonly Lock Gate = new();
    private static readonly List<TempFolder> Live = [];
    private static bool abandoned;

    private bool isKept;

    /// <summary>Makes a folder in <paramref name="parent"/>, or else in the system's temporary folder.</summary>
    public TempFolder(string? parent = null)
    {
        lock (Gate)
        {
            ThrowIfAbandoned();
            Path = parent is null
                ? Directory.CreateTempSubdirectory("geokrig-").FullName
                : Directory.CreateDirectory(System.IO.Path.Join(parent, $".geokrig-{Guid.NewGuid():N}")).FullName;
            Live.Add(this);
        }
    }

    public string Path { get; }

    /// <summary>Removes every folder, even from under running work, and makes no more. The process must end.</summary>
    public static void AbandonAll()
    {
        lock (Gate)
        {
            abandoned = true;
            Live.ToList().ForEach(folder => folder.Dispose());
        }
    }

    /// <summary>Runs a quick step that <see cref="AbandonAll"/> must not cut in half.</summary>
    public static void WithoutInterruption(Action step)
    {
        lock (Gate)
        {
            ThrowIfAbandoned();
            step();
        }
    }

    /// <summary>Leaves the folder for good, since it holds the only copy of a result.</summary>
    public void Keep() => isKept = true;

    public void Dispose()
    {
        // Abandoned work may add a file while the folder is being emptied.
        for (var attempt = 0; attempt < 10 && !isKept && Directory.Exists(Path); attempt++)
        {
            try
            {
                Directory.Delete(Path, recursive: true);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                Thread.Sleep(attempt);
            }
        }

        lock (Gate)
        {
            Live.Remove(this);
        }
    }

    private static void ThrowIfAbandoned()
    {
        if (abandoned)
        {
            throw new OperationCanceledException();
        }
    }
}
