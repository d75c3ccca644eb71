namespace GeoKrig.Data.Gdal;

/// <summary>Settles which folders PROJ reads its database and grids from, and says why if it has no database.</summary>
internal static unsafe class ProjData
{
    private static string[] folders = [];
    private static bool areOurChoice;
    private static string? fault;

    /// <summary>Where an archive of GeoKrig carries its copy of EGM96.</summary>
    public static string OwnFolder { get; } = Path.Join(AppContext.BaseDirectory, "data");

    /// <summary>Takes the first folders in which PROJ accepts the database. Call it once, as GDAL starts.</summary>
    /// <param name="library">GDAL's real path.</param>
    /// <param name="named">The folders that were named for this very library, if any.</param>
    /// <param name="distrustEnvironment">Whether PROJ's variables were set for another library.</param>
    public static void Choose(string library, string[] named, bool distrustEnvironment)
    {
        folders = SearchPaths();
        // PROJ before 9.1 does not read PROJ_DATA by itself.
        string[] given = [.. named.Union(folders).Union(Split(Environment.GetEnvironmentVariable("PROJ_DATA")))];

        // PROJ opens only the first proj.db on its path. The other folders stay on it for the sake of their grids.
        var (bundled, listed) = (BundledData.OfProj(library), given.Where(HasDatabase));
        var homes = (distrustEnvironment ? bundled.Concat(listed) : listed.Concat(bundled)).Distinct().ToList();
        string[] own = Directory.Exists(OwnFolder) ? [OwnFolder] : [];
        string? firstReason = null;
        foreach (var home in homes.DefaultIfEmpty())
        {
            Use(home is null || home == listed.FirstOrDefault() ? [.. given, .. own] : [home, .. given, .. own]);
            if (WhyNoDatabase() is not { } reason)
            {
                return;
            }

            firstReason ??= reason;
        }

        fault = GdalMissingException.NoProjDatabase(library, firstReason!, [.. given.Union(homes)]).Message;
    }

    /// <summary>The folders of a variable that lists them as PATH does.</summary>
    public static string[] Split(string? variable) =>
        variable?.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>Call before a CRS is relied on: without the database, GDAL would mistake it or drop it.</summary>
    /// <exception cref="GdalMissingException">PROJ has no database that it accepts.</exception>
    public static void RequireDatabase()
    {
        GdalLibrary.Require();
        if (fault is not null)
        {
            throw new GdalMissingException(fault);
        }
    }

    /// <summary>A silent, offline context with the folders that GDAL's have. The caller destroys it.</summary>
    public static nint NewContext()
    {
        var context = Native.proj_context_create();
        if (areOurChoice)
        {
            Native.proj_context_set_search_paths(context, folders.Length, folders);
        }

        _ = Native.proj_context_set_enable_network(context, 0);
        _ = Native.proj_log_level(context, 0);
        return context;
    }

    /// <summary>The path of the EGM96 geoid on a 15′ grid, under its present or older name; null if absent.</summary>
    public static string? Egm96()
    {
        GdalLibrary.Require();
        string[] names = ["us_nga_egm96_15.tif", "egm96_15.gtx"];
        return folders.SelectMany(folder => names.Select(name => Path.Join(folder, name))).FirstOrDefault(File.Exists);
    }

    private static bool HasDatabase(string folder) => File.Exists(Path.Join(folder, "proj.db"));

    private static void Use(string[] wanted)
    {
        if (!wanted.SequenceEqual(folders))
        {
            (folders, areOurChoice) = (wanted, true);
            Native.OSRSetPROJSearchPaths(Native.List(folders));
        }
    }

    private static string[] SearchPaths()
    {
        List<string> paths = [];
        var list = Native.OSRGetPROJSearchPaths();
        for (var entry = list; entry != null && *entry != 0; entry++)
        {
            paths.Add(Native.Text(*entry));
        }

        Native.CSLDestroy(list);
        return [.. paths];
    }

    // On a thread of its own, since GDAL's context for a thread keeps whatever database it has opened.
    private static string? WhyNoDatabase() => ProjFiles.InNewContext(() =>
    {
        using var reference = Native.OSRNewSpatialReference(0);
        return Native.OSRSetFromUserInput(reference, "EPSG:4326") == 0
            ? null
            : GdalErrors.First?.Replace("PROJ: proj_create_from_database: ", "") ?? "nothing";
    });
}
