using System.Diagnostics;

namespace GeoKrig.Data.Gdal;

/// <summary>Finds and starts GDAL, once, on first use.</summary>
internal static unsafe class GdalLibrary
{
    public const string OverrideVariable = "GEOKRIG_GDAL_LIBRARY";

    private const int OldestVersion = 3_04_00_00;
    private const int OldestMinor = 4;
    private const int NewestMinor = 20;
    private const int SonameAboveMinor = 26;
    private const long BlockCacheBytes = 64 << 20;

    private static readonly Lazy<nint> Handle = new(() => Load(Environment.GetEnvironmentVariable(OverrideVariable)));
    private static readonly Lazy<bool> Started = new(Start);

    static GdalLibrary() => NativeLibrary.SetDllImportResolver(
        typeof(GdalLibrary).Assembly,
        (name, _, _) => name == Native.Library ? Handle.Value : name == Native.ProjLibrary ? LoadProj() : 0);

    /// <summary>Starts GDAL if need be. Call it before any other use of GDAL.</summary>
    /// <exception cref="GdalMissingException">It is not installed, or is too old.</exception>
    public static void Require() => _ = Started.Value;

    /// <summary>Starts GDAL on another thread, so that it is ready when a file is to be written.</summary>
    public static void WarmUp()
    {
        if (!Started.IsValueCreated)
        {
            // The process waits for it, because exiting while a library is loading can crash.
            new Thread(TryStart) { IsBackground = false, Name = "GDAL start-up" }.Start();
        }
    }

    public static nint Load(string? chosen)
    {
        foreach (var candidate in string.IsNullOrEmpty(chosen) ? Candidates() : [chosen])
        {
            if (NativeLibrary.TryLoad(candidate, out var handle)
                && NativeLibrary.TryGetExport(handle, nameof(Native.GDALAllRegister), out _))
            {
                return handle;
            }
        }

        throw GdalMissingException.NotFound(chosen);
    }

    // On Unix, PROJ's symbols are found through GDAL's handle. On Windows, its DLL is already loaded, under its name.
    private static nint LoadProj()
    {
        var names = Enumerable.Range(1, 12).Select(minor => $"proj_9_{minor}.dll").Prepend("proj_9.dll");
        var handle = names.Append("proj.dll").Select(name => NativeLibrary.TryLoad(name, out var loaded) ? loaded : 0)
            .Prepend(Handle.Value).FirstOrDefault(library => library != 0
                && NativeLibrary.TryGetExport(library, nameof(Native.proj_trans_get_last_used_operation), out _));
        return handle != 0 ? handle : throw GdalMissingException.TooOld("a GDAL built on PROJ 9.1");
    }

    /// <summary>A function of the PROJ or SQLite that GDAL uses; zero where it cannot be reached.</summary>
    public static nint Export(string name)
    {
        if (NativeLibrary.TryGetExport(Handle.Value, name, out var address) || !OperatingSystem.IsWindows())
        {
            return address;
        }

        // On Windows a library's handle does not lead to those that it needs, such as proj_9.dll.
        using var process = Process.GetCurrentProcess();
        return process.Modules.Cast<ProcessModule>()
            .Where(module => module.ModuleName.StartsWith(name.Split('_')[0], StringComparison.OrdinalIgnoreCase))
            .Select(module => NativeLibrary.TryGetExport(module.BaseAddress, name, out var found) ? found : 0)
            .FirstOrDefault(found => found != 0);
    }

    private static void TryStart()
    {
        try
        {
            Require();
        }
        catch (GdalMissingException)
        {
            // The first real use reports it; work that needs no GDAL goes on.
        }
    }

    private static IEnumerable<string> Candidates()
    {
        var minors = Enumerable.Range(OldestMinor, NewestMinor - OldestMinor + 1).Reverse();
        if (OperatingSystem.IsWindows())
        {
            var names = minors.Select(minor => $"gdal3{minor:00}.dll").Append("gdal.dll");
            string[] roots =
            [
                Environment.GetEnvironmentVariable("OSGEO4W_ROOT") ?? @"C:\OSGeo4W",
                .. Folders(Environment.GetFolderPath(Environment.SpecialFolder.ProgramFiles), "QGIS*"),
            ];
            return names.Concat(roots.SelectMany(root => names.Select(name => Path.Combine(root, "bin", name))));
        }

        if (OperatingSystem.IsMacOS())
        {
            var names = minors.Select(minor => $"libgdal.{minor + SonameAboveMinor}.dylib").Prepend("libgdal.dylib");
            var bundled = Folders("/Applications", "QGIS*.app")
                .SelectMany(app => new[] { $"{app}/Contents/Frameworks", $"{app}/Contents/MacOS/lib" });
            string[] folders = ["", "/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib", .. bundled];
            return folders.SelectMany(folder => names.Select(name => Path.Combine(folder, name)));
        }

        return minors.Select(minor => $"libgdal.so.{minor + SonameAboveMinor}").Append("libgdal.so");
    }

    private static IEnumerable<string> Folders(string parent, string pattern) =>
        Directory.Exists(parent) ? Directory.GetDirectories(parent, pattern).OrderDescending() : [];

    private static bool Start()
    {
        _ = Handle.Value;
        if (!int.TryParse(Native.Text(Native.GDALVersionInfo("VERSION_NUM")), out var number) || number < OldestVersion)
        {
            throw GdalMissingException.TooOld("GDAL 3.4");
        }

        Native.CPLSetErrorHandler(&GdalErrors.Record);
        Native.GDALSetCacheMax64(BlockCacheBytes);
        SqlWatch.Install();
        StoppableFiles.Install();
        StayOffline();
        // SpatiaLite's virtual tables and VRT's Python would let a file read other files, or run code.
        Native.CPLSetConfigOption("SPATIALITE_LOAD", "NO");
        Native.CPLSetConfigOption("GDAL_VRT_ENABLE_PYTHON", "NO");
        // A thread of GDAL's own would go on indexing a GeoPackage after its call was cancelled.
        Native.CPLSetConfigOption("OGR_GPKG_ALLOW_THREADED_RTREE", "NO");
        Native.GDALAllRegister();
        return true;
    }

    private static void StayOffline()
    {
        Native.OSRSetPROJEnableNetwork(0);
        Native.CPLHTTPSetFetchCallback(&RefuseFetch, 0);
        Native.CPLSetConfigOption("CPL_VSIL_CURL_ALLOWED_FILENAME", "none");
        // What is left goes through libcurl, which gives up before connecting if it does not know a proxy's scheme.
        Native.CPLSetConfigOption("GDAL_HTTP_PROXY", "offline://offline.invalid");
        Native.CPLSetConfigOption("GDAL_HTTPS_PROXY", "offline://offline.invalid");
    }

    [UnmanagedCallersOnly]
    private static nint RefuseFetch(nint url, nint options, nint progress, nint state, nint write, nint sink, nint user)
    {
        // A zeroed CPLHTTPResult, with room to spare, whose first field is the status.
        var result = Native.CPLCalloc(1, 256);
        *(int*)result = 1;
        return result;
    }
}
