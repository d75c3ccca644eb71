using System.IO.Compression;

namespace GeoKrig.Data.Tables;

/// <summary>Reads a table from a zip. Entries get fixed names, so none can escape the scratch folder.</summary>
internal static class ZippedTable
{
    // A layer is preferred to the text files that come with it.
    private static readonly string[][] Kinds =
    [
        [".shp", ".gpkg", ".geojson", ".fgb", ".kml", ".gpx"],
        [".csv", ".tsv", ".xlsx", ".xls"],
        [".txt", ".dat", ".xyz", ".json", ".dbf"],
    ];

    private static readonly string[] Sidecars = [".shx", ".dbf", ".prj", ".cpg"];

    public static Table Read(ZipArchive zip, SourceFile file, ReadOptions options, Action<Notice> notify)
    {
        var entries = zip.Entries.Where(entry => !entry.Name.StartsWith("._", StringComparison.Ordinal)).ToList();
        var tables = Kinds.Select(kind => entries.FindAll(entry => kind.Contains(Extension(entry))))
            .FirstOrDefault(found => found.Count > 0, []);
        if (tables.Count > 1 && tables.All(entry => Extension(entry) == ".kml"))
        {
            tables.RemoveAll(IsOnlyLinks);
        }

        var names = tables.ConvertAll(entry => Path.GetFileNameWithoutExtension(entry.Name));
        names = names.Distinct().Count() == names.Count ? names : tables.ConvertAll(entry => entry.FullName);
        // With one file inside, the layer asked for is one of that file's.
        var choosesFile = tables.Count != 1 || Extension(tables[0]) == ".shp";
        var chosen = tables[choosesFile ? LayerChoice.Among(names, options.Layer, file, "layer") : 0];

        var folder = Directory.CreateTempSubdirectory("geokrig-");
        try
        {
            string Unpacked(ZipArchiveEntry entry) => Path.Combine(folder.FullName, "layer" + Extension(entry));
            var sidecars = entries.Where(entry => Sidecars.Contains(Extension(entry))
                && Stem(entry).Equals(Stem(chosen), StringComparison.OrdinalIgnoreCase));
            foreach (var entry in sidecars.Prepend(chosen).DistinctBy(Extension))
            {
                using Stream source = entry.Open(), target = File.Create(Unpacked(entry));
                source.CopyToAsync(target, file.Limits.Cancellation).GetAwaiter().GetResult();
            }

            options = choosesFile ? options with { Layer = null } : options;
            var unpacked = file with { Path = Unpacked(chosen), Trusted = false };
            return TableFile.Read(unpacked, options, notify, mayBeArchive: false);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    // GDAL and QGIS write a KMZ whose doc.kml just links to the others.
    private static bool IsOnlyLinks(ZipArchiveEntry entry)
    {
        if (entry is not { FullName: "doc.kml", Length: < 1 << 20 })
        {
            return false;
        }

        using var text = new StreamReader(entry.Open());
        return !text.ReadToEnd().Contains("Placemark", StringComparison.Ordinal);
    }

    private static string Extension(ZipArchiveEntry entry) => Path.GetExtension(entry.Name).ToLowerInvariant();

    private static string Stem(ZipArchiveEntry entry) => entry.FullName[..^Extension(entry).Length];
}
