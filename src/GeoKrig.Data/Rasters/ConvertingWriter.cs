using GeoKrig.Data.Gdal;

namespace GeoKrig.Data.Rasters;

/// <summary>Writes the formats that GDAL makes only from a whole raster, by way of a scratch GeoTIFF.</summary>
internal sealed class ConvertingWriter(string path, RasterFormat format, RasterLayout layout) : RasterWriter(layout)
{
    private const string ScratchEnding = ".scratch";

    private readonly GeoTiffWriter scratch = new(path + ScratchEnding, layout);

    public override void Complete(CancellationToken cancellation = default)
    {
        scratch.Complete(cancellation);
        File.Delete(path);
        using var source = Dataset.OpenRaster(
            new(path + ScratchEnding, "The scratch raster", new NoLimits(), Trusted: true));
        string[] cog = ["COMPRESS=DEFLATE", "LEVEL=1", "PREDICTOR=YES", "BIGTIFF=IF_SAFER", "RESAMPLING=AVERAGE"];
        IEnumerable<string[]> runs = format switch
        {
            RasterFormat.Cog => [["-of", "COG", .. CreationOptions(cog)]],
            RasterFormat.Gtx => [["-of", "GTX", "-ot", "Float32", "-b", "1"]],
            _ => Layout.Bands.Select(GeoPackageArguments),
        };
        foreach (var arguments in runs)
        {
            source.Translate(path, arguments, cancellation);
        }
    }

    public override void Dispose()
    {
        scratch.Dispose();
        File.Delete(path + ScratchEnding);
    }

    protected internal override void WriteBand(
        int band, int column, int row, int columns, ReadOnlySpan<double> cells) =>
        scratch.WriteBand(band, column, row, columns, cells);

    private static string[] GeoPackageArguments(string name, int band) =>
    [
        "-of", "GPKG", "-ot", "Float32", "-b", $"{band + 1}",
        .. CreationOptions([$"RASTER_TABLE={name}", $"FIELD_NAME={name}", $"APPEND_SUBDATASET={band > 0}"]),
    ];

    private static IEnumerable<string> CreationOptions(string[] options) =>
        options.SelectMany(option => new[] { "-co", option });
}
