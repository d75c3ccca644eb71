namespace GeoKrig.Data.Gdal;

/// <summary>
/// Keeps PROJ from opening what an untrusted file's CRS names. GDAL hands it that CRS while opening the file, before
/// <see cref="CrsText"/> can see it.
/// </summary>
internal static unsafe class ProjFiles
{
    // PROJ_FILE_API is a version and then ten functions, from open to rename.
    private const int FileFunctions = 10;

    private static readonly Lazy<nint> SetFileApi = new(Start);

    [ThreadStatic]
    private static nint threadContext;

    /// <summary>Reads a file; an untrusted one on a thread where PROJ has its database and nothing else.</summary>
    public static T Confine<T>(SourceFile file, Func<T> read)
    {
        if (file.Trusted)
        {
            return read();
        }

        var setFileApi = SetFileApi.Value;
        return InNewContext(() =>
        {
            RefuseFiles(setFileApi);
            return read();
        });
    }

    /// <summary>GDAL keeps a context of PROJ's for each thread, and a change to one cannot be undone.</summary>
    public static T InNewContext<T>(Func<T> work) => Task.Factory
        .StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
        .GetAwaiter().GetResult();

    // GDAL does not expose its PROJ contexts. Each inherits the default file finder, whose argument reveals it.
    private static nint Start()
    {
        GdalLibrary.Require();
        if (GdalLibrary.Export("proj_context_set_file_finder") is not 0 and var setFinder)
        {
            ((delegate* unmanaged<nint, delegate* unmanaged<nint, nint, nint, nint>, nint, void>)setFinder)(
                0, &NoteContext, 0);
        }

        return GdalLibrary.Export("proj_context_set_fileapi");
    }

    private static void RefuseFiles(nint setFileApi)
    {
        // Looking a code up finds and opens the database.
        SpatialReference.FromText("EPSG:4326")?.Dispose();
        if (setFileApi != 0 && threadContext != 0)
        {
            var api = stackalloc nint[1 + FileFunctions];
            api[0] = 1;
            new Span<nint>(api + 1, FileFunctions).Fill((nint)(delegate* unmanaged<nint>)&Fail);
            _ = ((delegate* unmanaged<nint, nint*, nint, int>)setFileApi)(threadContext, api, 0);
        }
    }

    [UnmanagedCallersOnly]
    private static nint NoteContext(nint context, nint name, nint state)
    {
        threadContext = context;
        return 0;
    }

    [UnmanagedCallersOnly]
    private static nint Fail() => 0;
}
