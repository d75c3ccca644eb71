using GeoKrig.Data.Gdal;
using GeoKrig.Data.Tables;

namespace GeoKrig.Data.Rasters;

/// <summary>Draws contour lines of the rasters that we write.</summary>
internal static class Contours
{
    private const int MostLevels = 2000;

    /// <summary>Writes a layer "contours" of lines with a "level" at each multiple of the interval.</summary>
    public static unsafe void Write(
        RasterReader raster, double interval, string path, TableFormat format, CancellationToken token)
    {
        var range = new double[2];
        var isEmpty = raster.UseBand(band => Native.GDALComputeRasterMinMax(band, 0, range)) != 0;
        var spread = isEmpty ? 0 : range[1] - range[0];
        if (!(interval > 0 && double.IsFinite(interval) && spread / interval <= MostLevels))
        {
            throw new InputException(
                null,
                $"A contour interval of {interval} does not suit values from {range[0]:G6} to {range[1]:G6}: "
                + $"at most {MostLevels} levels are drawn. Try {spread / 20:G1}.");
        }

        using var layer = new LayerWriter(
            path, format, "contours", raster.Crs, GeometryType.Line, [("level", FieldType.Real)], token);
        if (spread > 0)
        {
            using var progress = new ProgressCallback(token);
            var options = Native.List($"LEVEL_INTERVAL={interval:R}", "ELEV_FIELD=0", $"NODATA={raster.Nodata:R}");
            var error = raster.UseBand(band =>
                Native.GDALContourGenerateEx(band, layer.Handle, options, ProgressCallback.Function, progress.State));
            token.ThrowIfCancellationRequested();
            GdalErrors.CheckWrite(path, error == 0);
        }

        layer.Complete();
    }
}
