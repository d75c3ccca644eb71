using System.Numerics;
using System.Runtime.InteropServices;
using GeoKrig.Data.Gdal;

namespace GeoKrig.Data.Rasters;

/// <summary>Writes each tile as one block of a GeoTIFF, past GDAL's cache.</summary>
internal sealed class GeoTiffWriter : RasterWriter
{
    private readonly Dataset _dataset;
    private readonly string _sidecar;
    private readonly Lock _gate = new();
    private readonly byte[] _block;
    private readonly int _side;

    public GeoTiffWriter(string path, RasterLayout layout)
        : base(layout)
    {
        var grid = layout.Grid;
        _side = layout.TileSize;
        _block = new byte[_side * _side * sizeof(double)];
        File.Delete(_sidecar = path + ".aux.xml");
        // Higher levels take a third longer to save 1%: a double's last bytes are noise.
        string[] compression =
            layout.IsCompressed ? ["COMPRESS=DEFLATE", "ZLEVEL=1", "PREDICTOR=3", "NUM_THREADS=ALL_CPUS"] : [];
        _dataset = Dataset.Create(
            "GTiff", path,
            (grid.Columns, grid.Rows, layout.Bands.Count, layout.SinglePrecision ? Native.Float32 : Native.Float64),
            ["TILED=YES", $"BLOCKXSIZE={_side}", $"BLOCKYSIZE={_side}", "INTERLEAVE=BAND", "BIGTIFF=IF_SAFER",
                .. compression]);
        try
        {
            _dataset.CheckWrite(Describe() == 0);
        }
        catch
        {
            _dataset.Dispose();
            throw;
        }
    }

    public override void Complete(CancellationToken cancellation = default)
    {
        lock (_gate)
        {
            _dataset.Finish();
        }

        // GDAL puts a CRS that TIFF's keys cannot express in a sidecar, which would not travel with the file.
        if (File.Exists(_sidecar))
        {
            throw new InputException(
                "crs", $"A raster cannot store the CRS {Wording.Quote(Layout.Crs?.Title)}. Use another, or write CSV.");
        }
    }

    public override void Dispose()
    {
        lock (_gate)
        {
            _dataset.Dispose();
            File.Delete(_sidecar);
        }
    }

    protected internal override void WriteBand(int band, int column, int row, int columns, ReadOnlySpan<double> cells)
    {
        lock (_gate)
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
            var target = Native.GDALGetRasterBand(_dataset, band + 1);
            _dataset.CheckWrite(Native.GDALWriteBlock(target, column / _side, row / _side, _block) == 0);
        }
    }

    private void FillBlock<T>(ReadOnlySpan<double> cells, int columns)
        where T : struct, INumberBase<T>
    {
        var block = MemoryMarshal.Cast<byte, T>(_block.AsSpan());
        block.Fill(T.CreateTruncating(Layout.Nodata));
        for (var row = 0; row < cells.Length / columns; row++)
        {
            for (var column = 0; column < columns; column++)
            {
                if (cells[(row * columns) + column] is var value && double.IsFinite(value))
                {
                    block[(row * _side) + column] = T.CreateTruncating(value);
                }
            }
        }
    }

    private int Describe()
    {
        var grid = Layout.Grid;
        var errors = Native.GDALSetGeoTransform(
            _dataset, [grid.West, grid.CellWidth, 0, grid.North, 0, -grid.CellHeight]);
        using var reference = Layout.Crs?.NewReference();
        errors |= reference is null ? 0 : Native.GDALSetSpatialRef(_dataset, reference);
        foreach (var (key, value) in Layout.Metadata)
        {
            errors |= Native.GDALSetMetadataItem(_dataset, key, value, null);
        }

        for (var i = 0; i < Layout.Bands.Count; i++)
        {
            var band = Native.GDALGetRasterBand(_dataset, i + 1);
            Native.GDALSetDescription(band, Layout.Bands[i]);
            errors |= Native.GDALSetRasterNoDataValue(band, Layout.Nodata);
            errors |= i < Layout.Units.Count ? Native.GDALSetRasterUnitType(band, Layout.Units[i]) : 0;
        }

        return errors;
    }
}
