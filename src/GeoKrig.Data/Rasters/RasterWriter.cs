namespace GeoKrig.Data.Rasters;

/// <summary>
/// Writes a raster tile by tile, in any order and from any thread, in memory that does not grow with the grid.
/// Failures are <see cref="IOException"/>s. The file is whole only after <see cref="Complete"/>.
/// </summary>
internal abstract class RasterWriter(RasterLayout layout) : IDisposable
{
    public const int TileSize = 256;

    // The format has no way to declare another.
    private const double GtxNodata = -88.8888f;

    protected RasterLayout Layout => layout;

    /// <summary>Starts a file. Formats other than GeoTIFF keep a scratch file beside it until disposed.</summary>
    public static RasterWriter Create(string path, RasterFormat format, RasterLayout layout) => format switch
    {
        RasterFormat.GeoTiff => new GeoTiffWriter(path, layout),
        RasterFormat.Csv => new CellCsvWriter(path, layout),
        RasterFormat.Gtx => new ConvertingWriter(Path.GetFullPath(path), format, layout with { Nodata = GtxNodata }),
        _ => new ConvertingWriter(Path.GetFullPath(path), format, layout),
    };

    /// <summary>Writes one tile, which is smaller than the layout's size only at the east and south.</summary>
    /// <param name="column">Its west column in the layout's grid, a multiple of that size.</param>
    /// <param name="row">Its north row, likewise.</param>
    /// <param name="bands">Each band's cells, row by row with no padding, NaN where empty. They are not kept.</param>
    public void Write(int column, int row, IReadOnlyList<double[]> bands)
    {
        var columns = Math.Min(layout.TileSize, layout.Grid.Columns - column);
        var rows = Math.Min(layout.TileSize, layout.Grid.Rows - row);
        if ((column | row) < 0 || column % layout.TileSize != 0 || row % layout.TileSize != 0
            || columns <= 0 || rows <= 0
            || bands.Count != layout.Bands.Count || bands.Any(band => band.Length < columns * rows))
        {
            throw new ArgumentException($"The tile at column {column}, row {row} does not fit the raster.");
        }

        for (var band = 0; band < bands.Count; band++)
        {
            WriteBand(band, column, row, columns, bands[band].AsSpan(0, columns * rows));
        }
    }

    /// <summary>Finishes the file, once every tile is written.</summary>
    public abstract void Complete(CancellationToken cancellation = default);

    public abstract void Dispose();

    protected internal abstract void WriteBand(int band, int column, int row, int columns, ReadOnlySpan<double> cells);
}
