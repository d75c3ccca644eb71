using GeoKrig.Data.Gdal;
using GeoKrig.Data.Gdal.Costs;

namespace GeoKrig.Data.Rasters;

/// <summary>One band of a raster file. Safe to use from several threads.</summary>
internal sealed class RasterReader : IDisposable
{
    private const int MaskIsPerDataset = 0x02;
    private const long MostCellsInABlock = 1 << 27;

    // GTX declares no nodata, and files use several codes. PROJ takes anything beyond this for one.
    private const double LargestInGtx = 1000;

    private readonly SourceFile file;
    private readonly Dataset dataset;
    private readonly Lock gate = new();
    private readonly double[] transform = new double[6];
    private readonly nint band;
    private readonly nint maskBand;
    private readonly bool isSingle;
    private readonly double largest;
    private readonly double scale;
    private readonly double offset;

    private RasterReader(SourceFile file, Dataset dataset, int number)
    {
        (this.file, this.dataset) = (file, dataset);
        (Columns, Rows) = (Native.GDALGetRasterXSize(dataset), Native.GDALGetRasterYSize(dataset));
        var placed = Native.GDALGetGeoTransform(dataset, transform) == 0 && transform.All(double.IsFinite);
        if (!placed || (transform[1] * transform[5]) - (transform[2] * transform[4]) == 0)
        {
            throw file.Fault("it does not say where its cells are. Georeference it, or supply its world file.");
        }

        Crs = Crs.Stored(Native.GDALGetSpatialRef(dataset), file);
        band = Native.GDALGetRasterBand(dataset, number);
        Unit = Native.Text(Native.GDALGetRasterUnitType(band));
        BandNames =
        [
            .. Enumerable.Range(1, Native.GDALGetRasterCount(dataset))
                .Select(each => Native.Text(Native.GDALGetDescription(Native.GDALGetRasterBand(dataset, each)))),
        ];
        ProjType = Native.Text(Native.GDALGetMetadataItem(dataset, "TYPE", ""));
        Native.GDALGetBlockSize(band, out var blockColumns, out var blockRows);
        if ((long)blockColumns * blockRows > MostCellsInABlock)
        {
            throw file.Fault("it is stored in blocks too large to read. Save it as a tiled GeoTIFF.");
        }

        GdalMemory.BeforeCells(file, dataset, (double)blockColumns * blockRows);
        maskBand = (Native.GDALGetMaskFlags(band) & MaskIsPerDataset) != 0 ? Native.GDALGetMaskBand(band) : 0;
        isSingle = Native.GDALGetRasterDataType(band) == Native.Float32;
        largest = dataset.Driver == "GTX" ? LargestInGtx : double.MaxValue;
        Pages = dataset.Driver == "GTiff" ? Math.Max(1, dataset.Parts().Count) : 1;
        var nodata = Native.GDALGetRasterNoDataValue(band, out var hasNodata);
        Nodata = hasNodata != 0 ? nodata : double.NaN;
        (scale, offset) = (Native.GDALGetRasterScale(band, out _), Native.GDALGetRasterOffset(band, out _));
    }

    /// <summary>Null where the file stores none.</summary>
    public Crs? Crs { get; }

    /// <summary>The unit of the values as the file spells it; often empty.</summary>
    public string Unit { get; }

    /// <summary>The descriptions of all the file's bands; often empty.</summary>
    public IReadOnlyList<string> BandNames { get; }

    /// <summary>What a Geodetic TIFF grid says that it holds; empty for other files.</summary>
    public string ProjType { get; }

    /// <summary>Which band or variable was taken unasked, and what else the file has; null if nothing was.</summary>
    public string? Assumed { get; private init; }

    /// <summary>How many rasters a TIFF holds beside their overviews, as it does a grid and its subgrids.</summary>
    public int Pages { get; }

    public int Columns { get; }

    public int Rows { get; }

    /// <summary>The stored value of an empty cell; NaN where none is declared.</summary>
    public double Nodata { get; }

    /// <summary>GDAL's affine transform from column and row to x and y.</summary>
    public ReadOnlySpan<double> Transform => transform;

    /// <summary>The same cells, north up. A rotated raster has no such grid, and is refused.</summary>
    public Grid Grid
    {
        get
        {
            var (width, height) = (transform[1], transform[5]);
            if (Math.Abs(transform[2] * Rows) > 1e-6 * Math.Abs(width)
                || Math.Abs(transform[4] * Columns) > 1e-6 * Math.Abs(height))
            {
                throw file.Fault("its grid is rotated. Warp it to north up, or give --extent and --cell.");
            }

            var west = transform[0] + Math.Min(0, width * Columns);
            var north = transform[3] + Math.Max(0, height * Rows);
            return new(west, north, Math.Abs(width), Math.Abs(height), Columns, Rows);
        }
    }

    /// <summary>Opens a band, counted from 1. In a file of several rasters, each counts as a band.</summary>
    public static RasterReader Open(SourceFile file, int band = 1) => Open(file, new BandChoice(band));

    public static RasterReader Open(SourceFile file, BandChoice choice) => ProjFiles.Confine(file, () =>
    {
        var (dataset, band, assumed) = choice.Open(file);
        try
        {
            return new RasterReader(file, dataset, band) { Assumed = assumed };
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
    /// <param name="reach">Which points get a value.</param>
    public double[] Sample(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Crs? crs, Reach reach = Reach.FullCells)
    {
        double[] ownX = x.ToArray(), ownY = y.ToArray();
        Crs.Transform(crs, Crs, ownX, ownY, file.Limits.Cancellation);
        return new BilinearSampler(this, (Crs ?? crs)?.IsGeographic == true, reach).Sample(ownX, ownY);
    }

    /// <summary>Whether each point lies within the outer cells' centres, whatever those hold.</summary>
    public bool[] Spans(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Crs? crs)
    {
        double[] ownX = x.ToArray(), ownY = y.ToArray();
        Crs.Transform(crs, Crs, ownX, ownY, file.Limits.Cancellation);
        var sampler = new BilinearSampler(this, (Crs ?? crs)?.IsGeographic == true, Reach.BetweenCentres);
        return [.. ownX.Zip(ownY, (east, north) => sampler.ToCell(ref east, ref north))];
    }

    /// <summary>A window in the file's own row order, scaled, with NaN for empty cells.</summary>
    public double[] Read(int column, int row, int columns, int rows)
    {
        file.Limits.Cancellation.ThrowIfCancellationRequested();
        var values = ReadStored(band, column, row, columns, rows);
        var mask = maskBand == 0 ? null : ReadStored(maskBand, column, row, columns, rows);
        for (var i = 0; i < values.Length; i++)
        {
            var empty = isSingle ? (float)values[i] == (float)Nodata : values[i] == Nodata;
            values[i] = empty || mask?[i] == 0 || !(Math.Abs(values[i]) <= largest)
                ? double.NaN
                : (values[i] * scale) + offset;
        }

        return values;
    }

    /// <summary>Lends the band to GDAL's own algorithms.</summary>
    public T UseBand<T>(Func<nint, T> use)
    {
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(dataset.IsClosed, this);
            GdalErrors.Clear();
            return use(band);
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            dataset.Dispose();
        }
    }

    private double[] ReadStored(nint source, int column, int row, int columns, int rows) => UseBand(_ =>
    {
        var values = new double[columns * rows];
        var error = Native.GDALRasterIO(
            source, 0, column, row, columns, rows, values, columns, rows, Native.Float64, 0, 0);
        dataset.CheckRead(file, error == 0);
        return values;
    });
}
