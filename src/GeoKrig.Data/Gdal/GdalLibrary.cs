namespace GeoKrig.Data.Gdal;

/// <summary>Starts GDAL, once, on first use.</summary>
internal static unsafe class GdalLibrary
{
    private const long BlockCacheBytes = 64 << 20;

    // Older GDALs have these, which connect by a library of their own that StayOffline does not reach.
    private static readonly string[] OwnNetworkDrivers = ["DODS", "OGR_DODS"];

    private static readonly string? Preferred = Variable(GdalSearch.PreferredVariable);
    private static readonly Lazy<(LoadedLibrary Library, string Name)> Found =
        new(() => GdalSearch.Load(Variable(GdalSearch.OverrideVariable), Preferred));

    private static readonly Lazy<bool> Started = new(Start);

    static GdalLibrary() => NativeLibrary.SetDllImportResolver(
        typeof(GdalLibrary).Assembly,
        (name, _, _) => name == Native.Library ? Library.Handle
            : name == Native.ProjLibrary ? Library.HolderOf(nameof(Native.proj_context_create)) : 0);

    /// <summary>Whether it is older than 3.4, and so lacks some functions and safeguards.</summary>
    public static bool IsBefore34 => Export(nameof(Native.OSRSetPROJEnableNetwork)) == 0;

    private static LoadedLibrary Library => Found.Value.Library;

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

    /// <summary>Call before PROJ's own functions are used to convert coordinates.</summary>
    public static void RequireProj()
    {
        if (Export(nameof(Native.proj_context_set_enable_network)) == 0)
        {
            throw GdalMissingException.OldProj("Converting coordinates or changing datum", "7");
        }
    }

    /// <summary>A function of GDAL, or of the PROJ or SQLite that it uses; zero where it cannot be reached.</summary>
    public static nint Export(string name) => Library.Export(name);

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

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

    private static bool Start()
    {
        _ = Library;
        Native.CPLSetErrorHandler(&GdalErrors.Record);
        Native.GDALSetCacheMax64(BlockCacheBytes);
        SqlWatch.Install();
        StoppableFiles.Install();
        StayOffline();
        FindData();
        // SpatiaLite's virtual tables and VRT's Python would let a file read other files, or run code.
        Native.CPLSetConfigOption("SPATIALITE_LOAD", "NO");
        Native.CPLSetConfigOption("GDAL_VRT_ENABLE_PYTHON", "NO");
        // A thread of GDAL's own would go on indexing a GeoPackage after its call was cancelled.
        Native.CPLSetConfigOption("OGR_GPKG_ALLOW_THREADED_RTREE", "NO");
        Native.GDALAllRegister();
        foreach (var driver in OwnNetworkDrivers.Select(Native.GDALGetDriverByName).Where(driver => driver != 0))
        {
            Native.GDALDeregisterDriver(driver);
        }

        return true;
    }

    private static void FindData()
    {
        // Whoever preferred another library, as QGIS does its own, has set the usual variables for that one.
        var isPreferred = Found.Value.Name == Preferred;
        var isStandIn = Preferred is not null && !isPreferred;
        var location = Library.FileOf(nameof(Native.GDALAllRegister)) ?? Found.Value.Name;
        var data = (isPreferred ? Variable($"{GdalSearch.PreferredVariable}_DATA") : null)
            ?? (isStandIn || !Directory.Exists(Variable("GDAL_DATA")) ? BundledData.OfGdal(location) : null);
        if (data is not null)
        {
            Native.CPLSetConfigOption("GDAL_DATA", data);
        }

        if (isStandIn && Variable("GDAL_DRIVER_PATH") is not null)
        {
            // Those plugins would bring the other GDAL into this process.
            Native.CPLSetConfigOption("GDAL_DRIVER_PATH", "disable");
        }

        var named = isPreferred ? Variable($"{GdalSearch.PreferredVariable}_PROJ_DATA") : null;
        ProjData.Choose(location, ProjData.Split(named), distrustEnvironment: isStandIn);
    }

    private static void StayOffline()
    {
        if (IsBefore34)
        {
            // Each context that GDAL makes starts as a copy of PROJ's default one.
            _ = Native.proj_context_set_enable_network(0, 0);
        }
        else
        {
            Native.OSRSetPROJEnableNetwork(0);
        }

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
