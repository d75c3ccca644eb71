using GeoKrig.Data.Rasters;

namespace GeoKrig.Tools.Inputs;

/// <summary>Turns the part of a raster that matters into points.</summary>
internal static class RasterSamples
{
    private const double MarginShare = 0.1;
    private const int MarginCells = 2;

    /// <summary>The centres of the cells over some places and a margin round them, thinned to about so many.</summary>
    /// <returns>The centres, in the raster's CRS, and every how many cells one was taken.</returns>
    public static (Sites Centres, int Step) Over(RasterReader raster, IReadOnlyList<Sites> places, int most)
    {
        var (grid, crs) = (raster.Grid, raster.Crs ?? places[0].Crs);
        var moved = places.Select(sites => sites.To(crs)).ToList();
        var all = new Sites([.. moved.SelectMany(one => one.X)], [.. moved.SelectMany(one => one.Y)], crs, default);
        var (x, y, _) = all.Subset([.. Enumerable.Range(0, all.Count).Where(i => double.IsFinite(all.X[i] + all.Y[i]))])
            .Unwrapped();
        var box = Bounds.Around(x, y);
        if (box.IsEmpty)
        {
            return (new([], [], crs, default), 1);
        }

        var isGeographic = crs?.IsGeographic == true;
        var turn = isGeographic ? 360 * Math.Round((grid.West + grid.East - box.West - box.East) / 720) : 0;
        var columns = Cells(
            (box.West + turn - grid.West) / grid.CellWidth, (box.East + turn - grid.West) / grid.CellWidth,
            grid.Columns, wraps: isGeographic && grid.East - grid.West > 359);
        var rows = Cells(
            (grid.North - box.North) / grid.CellHeight, (grid.North - box.South) / grid.CellHeight, grid.Rows, false);
        var step = Math.Max(1, (int)Math.Ceiling(Math.Sqrt((double)columns.Count * rows.Count / most)));
        double[] Centres((int First, int Count) run, Func<int, double> centre) =>
            [.. Enumerable.Range(run.First, run.Count).Where(cell => (cell - run.First) % step == 0).Select(centre)];
        double[] eastings = Centres(columns, grid.CentreX), northings = Centres(rows, grid.CentreY);
        return (
            new(
                [.. northings.SelectMany(_ => eastings)],
                [.. northings.SelectMany(north => Enumerable.Repeat(north, eastings.Length))],
                crs, places[0].Cancellation),
            step);
    }

    /// <summary>The cells that cover a stretch and its margin. Those of a raster round the globe may run on.</summary>
    private static (int First, int Count) Cells(double from, double to, int cells, bool wraps)
    {
        var margin = Math.Max(MarginCells, MarginShare * (to - from));
        var first = (int)Math.Clamp(Math.Floor(from - margin), wraps ? -cells : 0, cells);
        return (first, (int)Math.Clamp(Math.Ceiling(to + margin), first, wraps ? first + cells : cells) - first);
    }
}
