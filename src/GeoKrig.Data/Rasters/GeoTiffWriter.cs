using System.Numerics;
using GeoKrig.Data.Gdal;

namespace GeoKrig.Data.Rasters;

/// <summary>Writes each tile as one block of a GeoTIFF, past GDAL's cache.</summary>
internal sealed class GeoTiffWriter : RasterWriter
{
    private readonly Dataset dataset;
    private readonly string sidecar;
    private readonly Lock gate = new();
    private readonly byte[] block;
    private readonly int side;
    private bool lacksCrs;

    public GeoTiffWriter(string path, RasterLayout layout)
        : base(layout)
    {
        var grid = layout.Grid;
        side = layout.TileSize;
        block = new byte[side * side * sizeof(double)];
        File.Delete(sidecar = path + ".aux.xml");
        // Higher levels take a third longer to save 1%: a double's last bytes are noise.
        string[] compression =
            layout.IsCompressed ? ["COMPRESS=DEFLATE", "ZLEVEL=1", "PREDICTOR=3", "NUM_THREADS=ALL_CPUS"] : [];
        string[] tiling = ["TILED=YES", $"BLOCKXSIZE={side}", $"BLOCKYSIZE={side}", "INTERLEAVE=BAND"];
        var type = layout.SinglePrecision ? Native.Float32 : Native.Float64;
        var shape = (grid.Columns, grid.Rows, layout.Bands.Count, type);
        dataset = Dataset.Create("GTiff", path, shape, ["BIGTIFF=IF_SAFER", .. tiling, .. compression], default);
        try
        {
            dataset.CheckWrite(Describe() == 0);
        }
        catch
        {
            dataset.Dispose();
            throw;
        }
    }

    public override void Complete(CancellationToken cancellation = default)
    {
        lock (gate)
        {
            dataset.Finish();
        }

        // GDAL puts a CRS that TIFF's keys cannot express in a sidecar, which would not travel with the file.
        if (lacksCrs || File.Exists(sidecar))
        {
            throw new InputException(
                "crs", $"A raster cannot store the CRS {Wording.Quote(Layout.Crs?.Title)}. Use another, or write CSV.");
        }
    }

    public override void Dispose()
    {
        lock (gate)
        {
            dataset.Dispose();
            File.Delete(sidecar);
        }
    }

    protected internal override void WriteBand(int band, int column, int row, int columns, ReadOnlySpan<double> cells)
    {
        lock (gate)
        {
            if (Layout.SinglePrecision)
            {
                FillBlock<float>(cells, columns);
            }
            else
            {
                FillBlock<double>(cells, columns);
            }

            GdalErrors.Clear();
            var target = Native.GDALGetRasterBand(dataset, band + 1);
            var written = Native.GDALWriteBlock(target, column / side, row / side, block) == 0;
            // Older GDALs make no sidecar for such a CRS, but complain with the first block.
            if (GdalErrors.First?.Contains("exported to WKT2", StringComparison.Ordinal) == true)
            {
                lacksCrs = true;
                GdalErrors.Clear();
            }

            dataset.CheckWrite(written);
        }
    }

    private void FillBlock<T>(ReadOnlySpan<double> cells, int columns)
        where T : struct, INumberBase<T>
    {
        var typed = MemoryMarshal.Cast<byte, T>(block.AsSpan());
        typed.Fill(T.CreateTruncating(Layout.Nodata));
        for (var row = 0; row < cells.Length / columns; row++)
        {
            for (var column = 0; column < columns; column++)
            {
                if (cells[(row * columns) + column] is var value && double.IsFinite(value))
                {
                    typed[(row * side) + column] = T.CreateTruncating(value);
                }
            }
        }
    }

    private int Describe()
    {
        var grid = Layout.Grid;
        var errors = Native.GDALSetGeoTransform(
            dataset, [grid.West, grid.CellWidth, 0, grid.North, 0, -grid.CellHeight]);
        using var reference = Layout.Crs?.NewReference();
        errors |= reference is null ? 0 : Native.GDALSetSpatialRef(dataset, reference);
        foreach (var (key, value) in Layout.Metadata)
        {
            errors |= Native.GDALSetMetadataItem(dataset, key, value, null);
        }

        for (var i = 0; i < Layout.Bands.Count; i++)
        {
            var band = Native.GDALGetRasterBand(dataset, i + 1);
            Native.GDALSetDescription(band, Layout.Bands[i]);
            errors |= Native.GDALSetRasterNoDataValue(band, Layout.Nodata);
            errors |= i < Layout.Units.Count ? Native.GDALSetRasterUnitType(band, Layout.Units[i]) : 0;
        }

        return errors;
    }
}
