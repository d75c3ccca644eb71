using GeoKrig.Data.Tables;
using Microsoft.Win32.SafeHandles;

namespace GeoKrig.Data.Rasters;

/// <summary>Writes cell centres as CSV in row order, gathering the tiles in a scratch file first.</summary>
internal sealed class CellCsvWriter(string path, RasterLayout layout) : RasterWriter(layout)
{
    private readonly SafeFileHandle scratch = File.OpenHandle(
        path + ".scratch", FileMode.Create, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose);

    public override void Complete(CancellationToken cancellation = default)
    {
        var grid = Layout.Grid;
        using var csv = new CsvWriter(path, ["x", "y", .. Layout.Bands]);
        var bands = Layout.Bands.Select(_ => new double[grid.Columns]).ToArray();
        for (var row = 0; row < grid.Rows; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var band = 0; band < bands.Length; band++)
            {
                RandomAccess.Read(scratch, MemoryMarshal.AsBytes(bands[band].AsSpan()), Offset(band, 0, row));
            }

            for (var column = 0; column < grid.Columns; column++)
            {
                csv.Write(grid.CentreX(column));
                csv.Write(grid.CentreY(row));
                foreach (var band in bands)
                {
                    csv.Write(band[column]);
                }

                csv.EndRow();
            }
        }
    }

    public override void Dispose() => scratch.Dispose();

    protected internal override void WriteBand(int band, int column, int row, int columns, ReadOnlySpan<double> cells)
    {
        for (var i = 0; i < cells.Length / columns; i++)
        {
            var bytes = MemoryMarshal.AsBytes(cells.Slice(i * columns, columns));
            RandomAccess.Write(scratch, bytes, Offset(band, column, row + i));
        }
    }

    private long Offset(int band, int column, int row) =>
        sizeof(double) * (((((long)row * Layout.Bands.Count) + band) * Layout.Grid.Columns) + column);
}
