namespace GeoKrig.Server.Limits;

/// <summary>Finds the files that belong to a data file, such as a Shapefile's attributes or a world file.</summary>
internal static class Sidecars
{
    private static readonly string[] OfAnyFile = [".prj", ".aux.xml", ".wld", ".msk"];

    public static IEnumerable<string> Beside(string path)
    {
        var extension = Path.GetExtension(path).ToLowerInvariant();
        string[] endings = extension switch
        {
            ".shp" => [".shx", ".dbf", ".cpg"],
            ".dbf" => [".cpg"],
            ".csv" or ".tsv" => [".csvt"],
            ".tab" => [".dat", ".map", ".id", ".ind"],
            ".mif" => [".mid"],
            ".gml" => [".xsd", ".gfs"],
            ".gpkg" or ".sqlite" => ["-wal"],
            ".tif" or ".tiff" => [".tfw", ".tifw"],
            ".png" => [".pgw"],
            ".jpg" or ".jpeg" => [".jgw"],
            ".jp2" => [".j2w"],
            ".sdat" => [".sgrd"],
            ".rst" => [".rdc", ".ref"],
            ".img" => [".hdr", ".ige"],
            ".bil" or ".bip" or ".bsq" or ".flt" or ".dat" or ".bin" => [".hdr"],
            _ => [],
        };
        var stem = path[..^extension.Length];
        return endings.Concat(OfAnyFile)
            .Select(ending => new[] { stem + ending, stem + ending.ToUpperInvariant(), path + ending })
            .Select(spellings => spellings.FirstOrDefault(File.Exists))
            .OfType<string>()
            .Where(sidecar => sidecar != path);
    }
}
