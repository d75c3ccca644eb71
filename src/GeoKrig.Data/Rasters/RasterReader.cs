using GeoKrig.Data.Gdal;
using GeoKrig.Geostatistics.Numerics;

namespace GeoKrig.Data.Rasters;

/// <summary>One band of a raster file. Safe to use from several threads.</summary>
internal sealed class RasterReader : IDisposable
{
    private const int MaskIsPerDataset = 0x02;
    private const long MostCellsInABlock = 1 << 27;

    private readonly SourceFile _file;
    private readonly Dataset _dataset;
    private readonly Lock _gate = new();
    private readonly double[] _transform = new double[6];
    private readonly nint _band;
    private readonly nint _mask;
    private readonly bool _isSingle;
    private readonly double _scale;
    private readonly double _offset;

    private RasterReader(SourceFile file, Dataset dataset, int band)
    {
        (_file, _dataset) = (file, dataset);
        (Columns, Rows) = (Native.GDALGetRasterXSize(dataset), Native.GDALGetRasterYSize(dataset));
        var placed = Native.GDALGetGeoTransform(dataset, _transform) == 0 && _transform.All(double.IsFinite);
        if (!placed || (_transform[1] * _transform[5]) - (_transform[2] * _transform[4]) == 0)
        {
            throw file.Fault("it does not say where its cells are. Georeference it, or supply its world file.");
        }

        Crs = Crs.Stored(Native.GDALGetSpatialRef(dataset), file);
        _band = Native.GDALGetRasterBand(dataset, band);
        Unit = Native.Text(Native.GDALGetRasterUnitType(_band));
        BandNames =
        [
            .. Enumerable.Range(1, Native.GDALGetRasterCount(dataset))
                .Select(each => Native.Text(Native.GDALGetDescription(Native.GDALGetRasterBand(dataset, each)))),
        ];
        ProjType = Native.Text(Native.GDALGetMetadataItem(dataset, "TYPE", ""));
        Native.GDALGetBlockSize(_band, out var blockColumns, out var blockRows);
        if ((long)blockColumns * blockRows > MostCellsInABlock)
        {
            throw file.Fault("it is stored in blocks too large to read. Save it as a tiled GeoTIFF.");
        }

        // GDAL unpacks a whole block at a time, of every band where they are interleaved.
        var blockBytes = (double)blockColumns * blockRows * Native.GDALGetRasterCount(dataset) * sizeof(double);
        Allowance.Current?.Claim(file, blockBytes, $"A block of {file.Name}", null, "Save it as a tiled GeoTIFF");
        _mask = (Native.GDALGetMaskFlags(_band) & MaskIsPerDataset) != 0 ? Native.GDALGetMaskBand(_band) : 0;
        _isSingle = Native.GDALGetRasterDataType(_band) == Native.Float32;
        var nodata = Native.GDALGetRasterNoDataValue(_band, out var hasNodata);
        Nodata = hasNodata != 0 ? nodata : double.NaN;
        (_scale, _offset) = (Native.GDALGetRasterScale(_band, out _), Native.GDALGetRasterOffset(_band, out _));
    }

    /// <summary>Null where the file stores none.</summary>
    public Crs? Crs { get; }

    /// <summary>The unit of the values as the file spells it; often empty.</summary>
    public string Unit { get; }

    /// <summary>The descriptions of all the file's bands; often empty.</summary>
    public IReadOnlyList<string> BandNames { get; }

    /// <summary>What a Geodetic TIFF grid says that it holds; empty for other files.</summary>
    public string ProjType { get; }

    public int Columns { get; }

    public int Rows { get; }

    /// <summary>The stored value of an empty cell; NaN where none is declared.</summary>
    public double Nodata { get; }

    /// <summary>GDAL's affine transform from column and row to x and y.</summary>
    public ReadOnlySpan<double> Transform => _transform;

    /// <summary>The same cells, north up. A rotated raster has no such grid, and is refused.</summary>
    public Grid Grid
    {
        get
        {
            var (width, height) = (_transform[1], _transform[5]);
            if (Math.Abs(_transform[2] * Rows) > 1e-6 * Math.Abs(width)
                || Math.Abs(_transform[4] * Columns) > 1e-6 * Math.Abs(height))
            {
                throw _file.Fault("its grid is rotated. Warp it to north up, or give --extent and --cell.");
            }

            var west = _transform[0] + Math.Min(0, width * Columns);
            var north = _transform[3] + Math.Max(0, height * Rows);
            return new(west, north, Math.Abs(width), Math.Abs(height), Columns, Rows);
        }
    }

    /// <summary>Opens a band, counted from 1. In a file of several rasters, each counts as a band.</summary>
    public static RasterReader Open(SourceFile file, int band = 1) => ProjFiles.Shut(file, () =>
    {
        var dataset = Dataset.OpenRaster(file);
        try
        {
            var bands = Native.GDALGetRasterCount(dataset);
            if (bands == 0 && dataset.OpenPart(file, band) is { } part)
            {
                dataset.Dispose();
                (dataset, band, bands) = (part, 1, Native.GDALGetRasterCount(part));
            }

            return band >= 1 && band <= bands
                ? new RasterReader(file, dataset, band)
                : throw file.Fault($"it has no band {band}{(bands > 0 ? $"; the last is {bands}" : "")}.");
        }
        catch
        {
            dataset.Dispose();
            throw;
        }
    });

    /// <summary>Bilinear values at points, NaN outside the raster and in its empty cells.</summary>
    /// <param name="x">Eastings or longitudes.</param>
    /// <param name="y">Northings or latitudes.</param>
    /// <param name="crs">That of the points. If they or the raster have none, both are taken to be in the same.</param>
    /// <param name="strict">Whether to give NaN, too, wherever a point is not between cell centres with values.</param>
    public double[] Sample(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Crs? crs, bool strict = false)
    {
        double[] ownX = x.ToArray(), ownY = y.ToArray();
        Crs.Transform(crs, Crs, ownX, ownY);
        return new BilinearSampler(this, (Crs ?? crs)?.IsGeographic == true, strict).Sample(ownX, ownY);
    }

    /// <summary>A window in the file's own row order, scaled, with NaN for empty cells.</summary>
    public double[] Read(int column, int row, int columns, int rows)
    {
        var values = ReadStored(_band, column, row, columns, rows);
        var mask = _mask == 0 ? null : ReadStored(_mask, column, row, columns, rows);
        for (var i = 0; i < values.Length; i++)
        {
            var empty = _isSingle ? (float)values[i] == (float)Nodata : values[i] == Nodata;
            values[i] = empty || mask?[i] == 0 || !double.IsFinite(values[i])
                ? double.NaN
                : (values[i] * _scale) + _offset;
        }

        return values;
    }

    /// <summary>Lends the band to GDAL's own algorithms.</summary>
    public T UseBand<T>(Func<nint, T> use)
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_dataset.IsClosed, this);
            GdalErrors.Clear();
            return use(_band);
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _dataset.Dispose();
        }
    }

    private double[] ReadStored(nint band, int column, int row, int columns, int rows) => UseBand(_ =>
    {
        var values = new double[columns * rows];
        var error = Native.GDALRasterIO(
            band, 0, column, row, columns, rows, values, columns, rows, Native.Float64, 0, 0);
        _dataset.CheckRead(_file, error == 0);
        return values;
    });
}
