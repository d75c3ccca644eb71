namespace GeoKrig.Data.Gdal;

/// <summary>GDAL cannot be loaded. The message says how to install it on this platform.</summary>
internal sealed class GdalMissingException(string message) : DllNotFoundException(message)
{
    private const string Variable = GdalLibrary.OverrideVariable;

    private static string Remedy =>
        OperatingSystem.IsWindows() ? "Install QGIS or OSGeo4W, which include it."
        : OperatingSystem.IsMacOS() ? "Install it with \"brew install gdal\", or install QGIS."
        : "Install it with \"sudo apt install gdal-bin\" (Debian, Ubuntu) or \"sudo dnf install gdal-libs\" (Fedora).";

    /// <param name="chosen">The path that the user gave, if any.</param>
    public static GdalMissingException NotFound(string? chosen) => new(string.IsNullOrEmpty(chosen)
        ? $"This needs the GDAL library, which was not found. {Remedy} If it is somewhere unusual, set {Variable} to "
            + "the library's path."
        : $"{Variable} names {chosen}, which {(File.Exists(chosen) ? "does not load as GDAL" : "is not a file")}. "
            + $"Correct it, or unset it to use an installed GDAL. {Remedy}");

    public static GdalMissingException TooOld(string needed) => new(
        $"This needs {needed} or later, and an older one was found. Install a newer GDAL, as Debian 12, Ubuntu 24.04 "
        + $"or conda have, and set {Variable} to its library's path if the old one stays.");
}
