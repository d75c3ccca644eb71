namespace GeoKrig.Data.Gdal;

/// <summary>Loads the first GDAL that will serve: the one named, or else the one preferred, or else any.</summary>
internal static unsafe class GdalSearch
{
    public const string OverrideVariable = "GEOKRIG_GDAL_LIBRARY", PreferredVariable = "GEOKRIG_GDAL_PREFERRED";
    public const int OldestMinor = 2;

    private const int NewestMinor = 20;
    private const int SonameAboveMinor = 26;

    private static IEnumerable<int> Minors => Enumerable.Range(OldestMinor, NewestMinor - OldestMinor + 1).Reverse();

    /// <summary>The library, and the name by which it was found.</summary>
    /// <exception cref="GdalMissingException">None will serve.</exception>
    public static (LoadedLibrary Library, string Name) Load(string? chosen, string? preferred)
    {
        List<UnusableGdal> unusable = [];
        var names = chosen is not null ? [chosen] : preferred is not null ? Usual().Prepend(preferred) : Usual();
        foreach (var name in names.Distinct())
        {
            if (!NativeLibrary.TryLoad(name, out var handle))
            {
                if (name == (chosen ?? preferred) || (Path.IsPathRooted(name) && File.Exists(name)))
                {
                    unusable.Add(WhyNotLoaded(name));
                }

                continue;
            }

            var library = new LoadedLibrary(handle);
            if (FaultOf(library) is not { } fault)
            {
                return (library, name);
            }

            library.Abandon();
            unusable.Add(new(name, fault));
        }

        throw chosen is null
            ? GdalMissingException.NotFound(unusable, Platform.Current)
            : GdalMissingException.BadOverride(unusable[0], Platform.Current);
    }

    /// <summary>The libraries of the QGIS bundles in a folder of macOS's applications, the newest first.</summary>
    public static IEnumerable<string> InBundles(string applications) => Entries(applications, "QGIS*.app")
        .SelectMany(app => new[] { $"{app}/Contents/Frameworks", $"{app}/Contents/MacOS/lib" })
        .SelectMany(folder => Entries(folder, "libgdal.*dylib"))
        .OrderByDescending(Path.GetFileName, Comparer<string?>.Create(
            (one, other) => SonameOf(one!).CompareTo(SonameOf(other!))));

    private static int SonameOf(string name) => int.TryParse(name.Split('.')[1], out var number) ? number : 0;

    private static IEnumerable<string> Usual() =>
        OperatingSystem.IsWindows() ? OnWindows()
        : OperatingSystem.IsMacOS() ? OnMacOS()
        : Minors.Select(minor => $"libgdal.so.{minor + SonameAboveMinor}").Append("libgdal.so");

    private static IEnumerable<string> OnWindows()
    {
        var names = Minors.Select(minor => $"gdal3{minor:00}.dll").Append("gdal.dll");
        string[] roots =
        [
            Environment.GetEnvironmentVariable("OSGEO4W_ROOT") ?? @"C:\OSGeo4W",
            .. Entries(Environment.GetFolderPath(Environment.SpecialFolder.ProgramFiles), "QGIS*"),
        ];
        return names.Concat(names.SelectMany(name => roots.Select(root => Path.Combine(root, "bin", name))));
    }

    private static IEnumerable<string> OnMacOS()
    {
        var names = Minors.Select(minor => $"libgdal.{minor + SonameAboveMinor}.dylib").Prepend("libgdal.dylib");
        string[] folders = ["", "/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib"];
        string[] homes = ["/", Environment.GetFolderPath(Environment.SpecialFolder.UserProfile)];
        return folders.SelectMany(folder => names.Select(name => Path.Combine(folder, name)))
            .Concat(homes.SelectMany(home => InBundles(Path.Join(home, "Applications"))));
    }

    private static IEnumerable<string> Entries(string folder, string pattern) => Directory.Exists(folder)
        ? Directory.GetFileSystemEntries(folder, pattern, new EnumerationOptions()).OrderDescending()
        : [];

    private static UnusableGdal WhyNotLoaded(string name)
    {
        if (!File.Exists(name))
        {
            return new(name, "is not a file");
        }

        if (Platform.OfLibrary(name) is { } built && built != Platform.Current)
        {
            return new(name, $"is built for {built}", built);
        }

        try
        {
            new LoadedLibrary(NativeLibrary.Load(name)).Abandon();
            return new(name, "did not load");
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            // The system's own words follow the runtime's general advice.
            var reason = error.Message.Split([" variable: ", "dependencies: "], StringSplitOptions.None)[^1];
            return new(name, $"does not load ({GdalErrors.OneLine(reason.Trim())})");
        }
    }

    private static string? FaultOf(LoadedLibrary library)
    {
        var describe = (delegate* unmanaged<byte*, nint>)library.Export("GDALVersionInfo");
        if (describe is null)
        {
            return "is not GDAL";
        }

        fixed (byte* request = "VERSION_NUM"u8)
        {
            var (major, minor) = Math.DivRem(
                int.TryParse(Native.Text(describe(request)), out var number) ? number / 10_000 : 0, 100);
            // Before 3.4, only PROJ's own functions can keep it off the network.
            return major < 3 || (major == 3 && minor < OldestMinor) ? $"is GDAL {major}.{minor}, which is too old"
                : library.Export(nameof(Native.OSRSetPROJEnableNetwork)) == 0
                    && library.Export(nameof(Native.proj_context_set_enable_network)) == 0
                    ? $"is GDAL {major}.{minor} without a shared PROJ 7 or later, which is too old"
                : null;
        }
    }
}

/// <summary>A library that was found and will not serve.</summary>
/// <param name="Name">Its path, or the name by which the system found it.</param>
/// <param name="Fault">What follows its name in a sentence, such as "is not GDAL".</param>
/// <param name="BuiltFor">Its platform, where that is the fault.</param>
internal sealed record UnusableGdal(string Name, string Fault, Platform? BuiltFor = null);
