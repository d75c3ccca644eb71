namespace GeoKrig.Data.Gdal;

/// <summary>GDAL cannot be loaded. The message says how to install it on this platform.</summary>
internal sealed class GdalMissingException(string problem) : DllNotFoundException(
    $"{problem} {Remedy} If it is somewhere unusual, set {GdalLibrary.OverrideVariable} to the library's path.")
{
    private static string Remedy =>
        OperatingSystem.IsWindows() ? "Install QGIS or OSGeo4W, which include it."
        : OperatingSystem.IsMacOS() ? "Install it with \"brew install gdal\", or install QGIS."
        : "Install it with \"sudo apt install gdal-bin\" (Debian, Ubuntu) or \"sudo dnf install gdal-libs\" (Fedora).";
}
