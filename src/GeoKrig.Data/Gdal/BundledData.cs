namespace GeoKrig.Data.Gdal;

/// <summary>Finds the data that came with a GDAL library, which outside its own launcher it seldom finds.</summary>
internal static class BundledData
{
    // From the library's folder to the one that holds "proj" and "gdal".
    private static readonly string[] Layouts =
    [
        "../share", // OSGeo4W, QGIS for Windows, conda, Fedora, Homebrew's gdal
        "../apps/gdal/share", // GDAL's own in OSGeo4W and QGIS for Windows
        "../Resources/qgis", // QGIS.app, from Contents/Frameworks
        "../../Resources", // The older QGIS.app, from Contents/MacOS/lib
    ];

    // On Windows these would lead to the drive's root, where any user can make a folder.
    private static readonly string[] UnixLayouts =
    [
        "../../share", // Debian, from lib/x86_64-linux-gnu
        "../../../../share", // Homebrew's proj, from Cellar/gdal/VERSION/lib
    ];

    /// <summary>The folders with a proj.db near a library's real path, the likeliest first.</summary>
    public static IEnumerable<string> OfProj(string library) => Near(library, "proj", "proj.db");

    /// <summary>The folder of GDAL's own tables and schemas; null if none is near.</summary>
    public static string? OfGdal(string library) => Near(library, "gdal", "gdalvrt.xsd").FirstOrDefault();

    private static IEnumerable<string> Near(string library, string name, string marker) =>
        (Path.IsPathRooted(library) ? Layouts.Concat(OperatingSystem.IsWindows() ? [] : UnixLayouts) : [])
        .Select(layout => Path.GetFullPath(Path.Join(Path.GetDirectoryName(library), layout, name)))
        .Where(folder => File.Exists(Path.Join(folder, marker)));
}
