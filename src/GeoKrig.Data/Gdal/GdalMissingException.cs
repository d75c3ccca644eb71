namespace GeoKrig.Data.Gdal;

/// <summary>GDAL, or a part that it needs, is not properly installed. The message says how to mend that.</summary>
internal sealed class GdalMissingException(string message) : DllNotFoundException(message)
{
    private const string Variable = GdalSearch.OverrideVariable;
    private const int MostNamed = 2;

    private static string Upgrade => Platform.Current.System switch
    {
        Platform.Windows => "Install a current QGIS or OSGeo4W",
        Platform.MacOS => "Install one with \"brew install gdal\"",
        _ => "Install one, as Debian 12, Ubuntu 24.04 and conda have",
    } + $", and set {Variable} to its path if the old one stays.";

    public static GdalMissingException NotFound(IReadOnlyList<UnusableGdal> found, Platform platform) => new(
        (found.Count == 0
            ? "This needs the GDAL library, which was not found. "
            : $"This needs the GDAL library, version 3.{GdalSearch.OldestMinor} or later. "
                + string.Concat(found.Take(MostNamed).Select(library => $"{library.Name} {library.Fault}. ")))
        + $"{Remedy(found, platform)} If it is somewhere unusual, set {Variable} to the library's path.");

    public static GdalMissingException BadOverride(UnusableGdal chosen, Platform platform) => new(
        $"{Variable} names {chosen.Name}, which {chosen.Fault}. Correct it, or unset it to use an installed GDAL "
        + $"3.{GdalSearch.OldestMinor} or later. {Remedy([chosen], platform)}");

    public static GdalMissingException OldProj(string work, string version) =>
        new($"{work} needs a GDAL that uses a shared PROJ {version} or later. {Upgrade}");

    public static GdalMissingException CannotConfine(string file) => new(
        $"{file}: this server's GDAL is older than 3.4, and would let a file lead it out of the allowed folders. Send "
        + $"a text table, or ask its operator for a newer GDAL. {Upgrade}");

    /// <param name="library">The GDAL in use.</param>
    /// <param name="reason">PROJ's own.</param>
    /// <param name="folders">Where proj.db was looked for.</param>
    public static GdalMissingException NoProjDatabase(string library, string reason, string[] folders) => new(
        $"Coordinate systems need PROJ's database, proj.db, and none that suits {library} was found. PROJ says: "
        + $"{reason.TrimEnd('.')}. It was looked for in {string.Join(", ", folders)}, and beside that library. Set "
        + "PROJ_DATA to the folder of the proj.db that came with this GDAL, or "
        + Platform.Current.System switch
        {
            Platform.Windows => "reinstall QGIS or OSGeo4W.",
            Platform.MacOS => "reinstall QGIS, or run \"brew reinstall proj\".",
            _ => "reinstall the package proj-data.",
        });

    private static string Remedy(IReadOnlyList<UnusableGdal> found, Platform platform)
    {
        var install = platform.System switch
        {
            Platform.Windows => "Install QGIS or OSGeo4W, which include it.",
            Platform.MacOS => "Install it with \"brew install gdal\".",
            _ => "Install it with \"sudo apt install gdal-bin\" (Debian, Ubuntu) or \"sudo dnf install gdal-libs\" "
                + "(Fedora).",
        };
        var other = found.Select(library => library.BuiltFor).FirstOrDefault(built => built?.System == platform.System);
        return other is { HasArchive: true }
            ? $"This program is built for {platform} and cannot load that: use GeoKrig's {other} archive, or a GDAL "
                + $"for {platform.Processor}. {install}"
            : found.Any(library => library.Fault.Contains("@rpath", StringComparison.Ordinal))
                ? $"Set DYLD_FALLBACK_LIBRARY_PATH to its folder, or use another GDAL. {install}"
            : install;
    }
}
