namespace GeoKrig.Data.Gdal;

/// <summary>What GDAL may use to open an untrusted file: only formats and sidecars that name no other file.</summary>
internal static class OpenPolicy
{
    private const int LongestPrj = 100_000;

    private static readonly string[] VectorDrivers =
    [
        "ESRI Shapefile", "GPKG", "GeoJSON", "GeoJSONSeq", "ESRIJSON", "TopoJSON", "FlatGeobuf", "KML", "GPX", "DXF",
        "ODS",
    ];

    private static readonly string[] RasterDrivers =
    [
        "GTiff", "GPKG", "AAIGrid", "GRASSASCIIGrid", "GSAG", "GSBG", "GS7BG", "XYZ", "EHdr", "ENVI", "SAGA",
        "GTX", "ISG", "BYN", "NGSGEOID", "SRTMHGT", "DTED", "USGSDEM", "PNG", "JPEG", "JP2OpenJPEG", "GRIB", "PCRaster",
        "ZMap", "BT",
    ];

    // Overviews, masks and Imagine's .aux are left out, because GDAL opens them with any driver.
    private static readonly string[] SidecarEndings =
    [
        ".shp", ".shx", ".dbf", ".prj", ".cpg", ".hdr", ".sgrd", ".aux.xml", ".wld", ".tfw", ".tifw",
        ".pgw", ".jgw", ".j2w", ".blw",
    ];

    public static string[] Drivers(string path, bool raster) =>
        !raster ? VectorDrivers : IsClassicNetCdf(path) ? ["netCDF"] : RasterDrivers;

    /// <summary>The files of its folder that GDAL is told of.</summary>
    public static string[] Siblings(SourceFile file, string path)
    {
        var stem = Path.GetFileNameWithoutExtension(path) + ".";
        var related = new DirectoryInfo(Path.GetDirectoryName(path) ?? path).EnumerateFiles()
            .Where(other => other.FullName != path && other.Name.StartsWith(stem, StringComparison.OrdinalIgnoreCase))
            .ToList();

        // Some drivers look for their sidecars whatever they are told, so every one is vetted.
        if (related.Find(other => other.LinkTarget is not null || IsUnsafePrj(other)) is { } unsafeFile)
        {
            throw file.Fault($"{Wording.Quote(unsafeFile.Name)} beside it may not lead to another file.");
        }

        return [Path.GetFileName(path), .. related.Select(other => other.Name).Where(IsSidecar)];
    }

    private static bool IsSidecar(string name) =>
        SidecarEndings.Any(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    private static bool IsUnsafePrj(FileInfo file) =>
        file.Extension.Equals(".prj", StringComparison.OrdinalIgnoreCase)
        && (file.Length > LongestPrj || CrsText.NamesAPath(File.ReadAllText(file.FullName)));

    // NetCDF-4 is HDF5, which can keep its data in other files.
    private static bool IsClassicNetCdf(string path)
    {
        using var file = File.OpenHandle(path, share: FileShare.ReadWrite);
        Span<byte> start = stackalloc byte[3];
        return RandomAccess.Read(file, start, 0) == start.Length && start.SequenceEqual("CDF"u8);
    }
}
