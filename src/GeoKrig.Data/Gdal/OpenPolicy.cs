namespace GeoKrig.Data.Gdal;

/// <summary>What GDAL may use to open an untrusted file: only formats and sidecars that name no other file.</summary>
internal static class OpenPolicy
{
    private const int LongestPrj = 100_000;

    // TopoJSON is left out, because shapes that share their arcs can take any memory, whatever the file's size.
    private static readonly string[] VectorDrivers =
        ["ESRI Shapefile", "GPKG", "GeoJSON", "GeoJSONSeq", "ESRIJSON", "FlatGeobuf", "KML", "GPX", "DXF", "ODS"];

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
        ".pgw", ".jgw", ".j2w", ".blw", ".xsd", ".gfs",
    ];

    /// <summary>Keeps the GML driver from fetching a schema, or leaving one. "@" lets other drivers pass.</summary>
    public static string[] Options { get; } = ["@DOWNLOAD_SCHEMA=NO", "@WRITE_GFS=NO"];

    /// <summary>The drivers that may try. Those that can follow a name are given only files that hold none.</summary>
    public static string[] Drivers(SourceFile file, string path, bool raster)
    {
        var start = Encoding.Latin1.GetString(file.Start());
        if (raster)
        {
            if (start.StartsWith("EHFA_HEADER_TAG", StringComparison.Ordinal))
            {
                RefuseIfHolds(file, path, "keeps its cells in another file", "ExternalRasterDMS");
                return ["HFA"];
            }

            // NetCDF-4 is HDF5, which can keep its data in other files.
            return start.StartsWith("CDF", StringComparison.Ordinal) ? ["netCDF"] : RasterDrivers;
        }

        switch (Path.GetExtension(path).ToLowerInvariant())
        {
            case ".mif" or ".tab":
                Related(path, ".tab").ForEach(
                    header => RefuseIfHolds(file, header.FullName, "joins other tables", "create view", "IsSeamless"));
                return ["MapInfo File"];
            case ".gml" or ".xml" when start.TrimStart("\xEF\xBB\xBF \t\r\n").StartsWith('<'):
                Related(path, ".gml", ".xml").ForEach(
                    text => RefuseIfHolds(file, text.FullName, "declares a document type", "<!DOCTYPE"));
                Related(path, ".xsd").ForEach(
                    schema => RefuseIfHolds(file, schema.FullName, "includes another schema", ":include", "<include"));
                return [.. VectorDrivers, "GML"];
            default:
                return VectorDrivers;
        }
    }

    /// <summary>The files of its folder that GDAL is told of.</summary>
    public static string[] Siblings(SourceFile file, string path)
    {
        var related = Related(path).FindAll(other => other.FullName != path);

        // Some drivers look for their sidecars whatever they are told, so every one is vetted.
        if (related.Find(other => other.LinkTarget is not null || IsUnsafePrj(other)) is { } unsafeFile)
        {
            throw file.Fault($"{Wording.Quote(unsafeFile.Name)} beside it may not lead to another file.");
        }

        return [Path.GetFileName(path), .. related.Select(other => other.Name).Where(IsSidecar)];
    }

    /// <summary>A file and those that share its stem, with any of some extensions or else with any at all.</summary>
    private static List<FileInfo> Related(string path, params string[] extensions)
    {
        var stem = Path.GetFileNameWithoutExtension(path) + ".";
        return
        [
            .. new DirectoryInfo(Path.GetDirectoryName(path) ?? path).EnumerateFiles()
                .Where(other => other.Name.StartsWith(stem, StringComparison.OrdinalIgnoreCase))
                .Where(other => extensions is [] || extensions.Contains(other.Extension.ToLowerInvariant())),
        ];
    }

    private static bool IsSidecar(string name) =>
        SidecarEndings.Any(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    private static bool IsUnsafePrj(FileInfo file) =>
        file.Extension.Equals(".prj", StringComparison.OrdinalIgnoreCase)
        && (file.Length > LongestPrj || CrsText.NamesAPath(File.ReadAllText(file.FullName)));

    private static void RefuseIfHolds(SourceFile file, string path, string fault, params string[] words)
    {
        using var bytes = new StreamReader((file with { Path = path }).Open(), Encoding.Latin1, false);
        var window = new char[1 << 16];
        var overlap = words.Max(word => word.Length);
        while (bytes.ReadBlock(window, overlap, window.Length - overlap) is > 0 and var read)
        {
            file.Limits.Cancellation.ThrowIfCancellationRequested();
            if (words.Any(word => window.AsSpan(0, overlap + read).Contains(word, StringComparison.OrdinalIgnoreCase)))
            {
                throw file.Fault(
                    $"{Wording.Quote(Path.GetFileName(path))} {fault}, which this server does not accept. "
                    + "Save it as GeoPackage or GeoTIFF.");
            }

            window.AsSpan(read, overlap).CopyTo(window);
        }
    }
}
