namespace GeoKrig.Data.Gdal;

/// <summary>
/// Stops the SQL of one GeoPackage once its call is cancelled. That of an untrusted file also stops when it has done
/// far more work than reading the file could need, as a view can loop for ever without giving GDAL a row.
/// </summary>
internal sealed unsafe class SqlWatch : IDisposable
{
    private const int StepsBetweenChecks = 10_000;
    private const long LeastSteps = 20_000_000, StepsPerByte = 200;
    private const int LengthLimit = 0, LongestMadeValue = 16 << 20;

    [ThreadStatic]
    private static SqlWatch? opening;
    private static delegate* unmanaged<nint, int, delegate* unmanaged<nint, int>, nint, void> setHandler;
    private static delegate* unmanaged<nint, byte*, nint> fileName;
    private static delegate* unmanaged<nint, int, int, int> setLimit;

    private readonly CancellationToken cancellation;
    private readonly string name;
    private readonly long? bytes;
    private GCHandle self;
    private long steps;

    /// <summary>Watches a file of so many bytes; null for a new one, whose SQL has no limit on its work.</summary>
    public SqlWatch(string path, long? bytes, CancellationToken token) =>
        (name, this.bytes, cancellation, self) = (Path.GetFileName(path), bytes, token, GCHandle.Alloc(this));

    private bool IsOverBudget => steps > LeastSteps + (StepsPerByte * bytes);

    /// <summary>Has SQLite, where GDAL's copy can be reached, tell us of each database that it opens.</summary>
    public static void Install()
    {
        var register = (delegate* unmanaged<delegate* unmanaged<nint, nint, nint, int>, int>)GdalLibrary.Export(
            "sqlite3_auto_extension");
        setHandler = (delegate* unmanaged<nint, int, delegate* unmanaged<nint, int>, nint, void>)GdalLibrary.Export(
            "sqlite3_progress_handler");
        fileName = (delegate* unmanaged<nint, byte*, nint>)GdalLibrary.Export("sqlite3_db_filename");
        setLimit = (delegate* unmanaged<nint, int, int, int>)GdalLibrary.Export("sqlite3_limit");
        if (register is not null && setHandler is not null && fileName is not null && setLimit is not null)
        {
            _ = register(&Opened);
        }
    }

    /// <summary>Watches the database, if any, that <paramref name="open"/> opens from this file.</summary>
    public Dataset During(Func<Dataset> open)
    {
        opening = this;
        try
        {
            return open();
        }
        finally
        {
            opening = null;
        }
    }

    /// <summary>Throws if the SQL was stopped, since GDAL may take that for the end of the rows.</summary>
    public void Check(SourceFile file)
    {
        cancellation.ThrowIfCancellationRequested();
        if (IsOverBudget)
        {
            throw new LimitException(
                null, $"{file.Name}: its SQL ran past the limit for a file of its size. Save the view as a table.");
        }
    }

    public void Dispose() => self.Free();

    // SQLite resolves links in the folders, so their names may differ.
    private bool IsThisFile(string path) =>
        Path.GetFileName(path) == name
        && (bytes is null || (new FileInfo(path) is { Exists: true } file && file.Length == bytes));

    [UnmanagedCallersOnly]
    private static int Opened(nint database, nint error, nint api)
    {
        fixed (byte* main = "main"u8)
        {
            // PROJ opens its own database along the way, and keeps it.
            if (opening is { } watch && watch.IsThisFile(Native.Text(fileName(database, main))))
            {
                setHandler(database, StepsBetweenChecks, &ShouldStop, GCHandle.ToIntPtr(watch.self));
                var longest = Math.Clamp(watch.bytes ?? int.MaxValue, LongestMadeValue, int.MaxValue);
                _ = setLimit(database, LengthLimit, (int)longest);
            }
        }

        return 0;
    }

    [UnmanagedCallersOnly]
    private static int ShouldStop(nint state)
    {
        var watch = (SqlWatch)GCHandle.FromIntPtr(state).Target!;
        watch.steps += StepsBetweenChecks;
        return watch.IsOverBudget || watch.cancellation.IsCancellationRequested ? 1 : 0;
    }
}
