using System.Runtime.InteropServices;
using GeoKrig.Geostatistics.Numerics;

namespace GeoKrig.Data.Gdal;

/// <summary>
/// Stops the SQL of one untrusted GeoPackage once its call is cancelled, or it has done far more work than reading
/// the file could need. A view can loop for ever without giving GDAL a row.
/// </summary>
internal sealed unsafe class SqlWatch : IDisposable
{
    private const int StepsBetweenLooks = 10_000;
    private const long LeastSteps = 20_000_000, StepsPerByte = 200;
    private const int LengthLimit = 0, LongestMadeValue = 16 << 20;

    [ThreadStatic]
    private static SqlWatch? _opening;
    private static delegate* unmanaged<nint, int, delegate* unmanaged<nint, int>, nint, void> _setHandler;
    private static delegate* unmanaged<nint, byte*, nint> _fileName;
    private static delegate* unmanaged<nint, int, int, int> _setLimit;

    private readonly CancellationToken _cancellation = Allowance.Cancellation;
    private readonly string _name;
    private readonly long _bytes;
    private GCHandle _self;
    private long _steps;

    public SqlWatch(string path) =>
        (_name, _bytes, _self) = (Path.GetFileName(path), new FileInfo(path).Length, GCHandle.Alloc(this));

    private bool IsSpent => _steps > LeastSteps + (StepsPerByte * _bytes);

    /// <summary>Has SQLite, where GDAL's copy can be reached, tell us of each database that it opens.</summary>
    public static void Install()
    {
        var register = (delegate* unmanaged<delegate* unmanaged<nint, nint, nint, int>, int>)GdalLibrary.Export(
            "sqlite3_auto_extension");
        _setHandler = (delegate* unmanaged<nint, int, delegate* unmanaged<nint, int>, nint, void>)GdalLibrary.Export(
            "sqlite3_progress_handler");
        _fileName = (delegate* unmanaged<nint, byte*, nint>)GdalLibrary.Export("sqlite3_db_filename");
        _setLimit = (delegate* unmanaged<nint, int, int, int>)GdalLibrary.Export("sqlite3_limit");
        if (register is not null && _setHandler is not null && _fileName is not null && _setLimit is not null)
        {
            _ = register(&Opened);
        }
    }

    /// <summary>Watches the database, if any, that <paramref name="open"/> opens from this file.</summary>
    public Dataset During(Func<Dataset> open)
    {
        _opening = this;
        try
        {
            return open();
        }
        finally
        {
            _opening = null;
        }
    }

    /// <summary>Throws if the SQL was stopped, since GDAL may take that for the end of the rows.</summary>
    public void Check(SourceFile file)
    {
        _cancellation.ThrowIfCancellationRequested();
        if (IsSpent)
        {
            throw new LimitException(
                null, $"{file.Name}: its SQL ran past the limit for a file of its size. Save the view as a table.");
        }
    }

    public void Dispose() => _self.Free();

    // SQLite resolves links in the folders, so their names may differ.
    private bool IsThisFile(string path) =>
        Path.GetFileName(path) == _name && new FileInfo(path) is { Exists: true } file && file.Length == _bytes;

    [UnmanagedCallersOnly]
    private static int Opened(nint database, nint error, nint api)
    {
        fixed (byte* main = "main"u8)
        {
            // PROJ opens its own database along the way, and keeps it.
            if (_opening is { } watch && watch.IsThisFile(Native.Text(_fileName(database, main))))
            {
                _setHandler(database, StepsBetweenLooks, &ShouldStop, GCHandle.ToIntPtr(watch._self));
                _ = _setLimit(database, LengthLimit, (int)Math.Clamp(watch._bytes, LongestMadeValue, int.MaxValue));
            }
        }

        return 0;
    }

    [UnmanagedCallersOnly]
    private static int ShouldStop(nint state)
    {
        var watch = (SqlWatch)GCHandle.FromIntPtr(state).Target!;
        watch._steps += StepsBetweenLooks;
        return watch.IsSpent || watch._cancellation.IsCancellationRequested ? 1 : 0;
    }
}
