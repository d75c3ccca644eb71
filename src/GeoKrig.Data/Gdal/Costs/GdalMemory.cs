using System.Buffers.Binary;

namespace GeoKrig.Data.Gdal.Costs;

/// <summary>
/// Claims the memory that GDAL will take to read a file. It lies outside the runtime's heap, where no limit would stop
/// it. The figures here and in this folder bound the peak resident memory measured with GDAL 3.6. They allow for the
/// worst, so a trusted file is charged only for one block of a raster.
/// </summary>
internal static class GdalMemory
{
    // A binary feature is held as read, as GDAL's objects, and as a copy without curves or heights.
    private const int PerFeatureByte = 8;
    private const int PerGribCell = 17;

    /// <summary>Call before a layer's file is opened. Layers are read in turn, so only the largest counts.</summary>
    public static void BeforeLayer(SourceFile file)
    {
        var extension = Path.GetExtension(file.Path).ToLowerInvariant();
        var text = file.Start().AsSpan().TrimStart("\uFEFF \t\r\n\u001e"u8);
        ClaimForLayer(file, text switch
        {
            [(byte)'{', ..] => JsonCost.Of(file),
            [(byte)'<', ..] => XmlCost.Of(file),
            _ when extension == ".dxf" => DxfCost.Of(file),
            // A GeoPackage can tell its largest feature, and a table without shapes has none.
            _ when text.StartsWith("SQLite format"u8) || extension == ".dbf" => 0,
            _ => PerFeatureByte * (double)new FileInfo(extension == ".tab" ? MapOf(file.Path) : file.Path).Length,
        });
    }

    /// <summary>Call before the first feature of a layer is read.</summary>
    public static void BeforeFeatures(SourceFile file, Dataset dataset, nint layer)
    {
        static string Quoted(nint name) => $"\"{Native.Text(name).Replace("\"", "\"\"")}\"";
        if (!file.Trusted && dataset.Driver == "GPKG" && Native.OGR_L_GetGeomType(layer) != (int)GeometryType.None)
        {
            var (column, table) = (Quoted(Native.OGR_L_GetGeometryColumn(layer)), Quoted(Native.OGR_L_GetName(layer)));
            ClaimForLayer(file, PerFeatureByte * dataset.Number($"SELECT max(length({column})) FROM {table}"));
        }
    }

    /// <summary>Call before a raster's file is opened, which is when GDAL unpacks a GRIB's first grid.</summary>
    public static void BeforeRaster(SourceFile file) => ClaimForRaster(file, PerGribCell * GribCells(file.Start(4096)));

    /// <summary>Call before the first cell of a band is read. GDAL's cache of blocks has a limit of its own.</summary>
    public static void BeforeCells(SourceFile file, Dataset dataset, double cellsInBlock)
    {
        // GDAL unpacks a whole block at a time, of every band where they are interleaved, and some formats whole.
        var bands = Native.GDALGetRasterCount(dataset);
        var perCell = file.Trusted ? 0 : dataset.Driver switch
        {
            "GRIB" => PerGribCell,
            "XYZ" => sizeof(float),
            "JPEG" or "JP2OpenJPEG" => 2 * bands,
            _ => 0,
        };
        var cells = (double)Native.GDALGetRasterXSize(dataset) * Native.GDALGetRasterYSize(dataset);
        ClaimForRaster(file, (cellsInBlock * bands * sizeof(double)) + (cells * perCell));
    }

    private static void ClaimForLayer(SourceFile file, double bytes) => file.Limits.Claim(
        typeof(GdalMemory), bytes, $"Reading {file.Name}", null, "Save it as GeoPackage, or simplify its shapes");

    private static void ClaimForRaster(SourceFile file, double bytes) =>
        file.Limits.Claim(file, bytes, $"Unpacking {file.Name}", null, "Save it as a tiled GeoTIFF");

    /// <summary>The file that holds the shapes of a MapInfo table, or else the table.</summary>
    private static string MapOf(string table) =>
        Array.Find([Path.ChangeExtension(table, "map"), Path.ChangeExtension(table, "MAP")], File.Exists) ?? table;

    /// <summary>The cells of a GRIB's first grid, from its grid definition section; 0 for any other file.</summary>
    private static double GribCells(ReadOnlySpan<byte> start)
    {
        const int Indicator1 = 8, Indicator2 = 16, GridSection = 3, LeastLength = 10;
        static uint Number(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadUInt32BigEndian(bytes);
        var message = start.IndexOf("GRIB"u8) is >= 0 and var at ? start[at..] : [];
        if (message.Length < Indicator2 || message[7] is not (1 or 2))
        {
            return 0;
        }

        if (message[7] == 1)
        {
            // It follows the product's section, whose length has three bytes, and gives the columns and rows.
            var grid = message[Math.Min(message.Length, Indicator1 + (int)(Number(message[Indicator1..]) >> 8))..];
            var (columns, rows) = grid.Length < LeastLength ? default : Math.DivRem(Number(grid[6..]), 1 << 16);
            return (double)columns * rows;
        }

        var section = message[Indicator2..];
        while (section.Length >= LeastLength && section[4] != GridSection)
        {
            section = section[(int)Math.Clamp(Number(section), 1, section.Length)..];
        }

        return section.Length < LeastLength ? 0 : Number(section[6..]);
    }
}
