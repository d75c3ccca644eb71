namespace GeoKrig.Data.Rasters;

/// <summary>One band of a grid and of its subgrids, which are the further pages of a TIFF. Thread-safe.</summary>
internal sealed class NestedGrids : IDisposable
{
    // Each keeps the file open.
    private const int MostPages = 256;

    private readonly List<RasterReader> grids;

    /// <summary>Takes over the first page, which was opened by the same choice.</summary>
    public NestedGrids(SourceFile file, RasterReader first, BandChoice choice)
    {
        grids = [first];
        try
        {
            var pages = choice.Variable.Length > 0 ? 1 : first.Pages;
            for (var page = 2; page <= pages; page++)
            {
                grids.Add(page <= MostPages
                    ? RasterReader.Open(file, choice with { Variable = $"{page}" })
                    : throw file.Fault($"it has over {MostPages} subgrids. Cut out the part that you need."));
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public IReadOnlyList<RasterReader> Grids => grids;

    /// <summary>
    /// As in PROJ, a point takes the first grid that spans it, and then each later one inside that which does too.
    /// </summary>
    /// <param name="x">Eastings or longitudes.</param>
    /// <param name="y">Northings or latitudes.</param>
    /// <param name="crs">That of the points.</param>
    /// <param name="reach">Which points get a value from their grid.</param>
    public double[] Sample(double[] x, double[] y, Crs? crs, Reach reach)
    {
        if (grids is [var only])
        {
            return only.Sample(x, y, crs, reach);
        }

        var chosen = new RasterReader?[x.Length];
        foreach (var grid in grids)
        {
            var spans = grid.Spans(x, y, crs);
            for (var i = 0; i < x.Length; i++)
            {
                chosen[i] = spans[i] && (chosen[i] is not { } outer || IsInside(grid, outer)) ? grid : chosen[i];
            }
        }

        var values = Array.ConvertAll(x, _ => double.NaN);
        foreach (var points in Enumerable.Range(0, x.Length).GroupBy(i => chosen[i]))
        {
            var read = points.Key?.Sample([.. points.Select(i => x[i])], [.. points.Select(i => y[i])], crs, reach);
            foreach (var (i, value) in points.Zip(read ?? []))
            {
                values[i] = value;
            }
        }

        return values;
    }

    public void Dispose() => grids.ForEach(grid => grid.Dispose());

    // By their outer centres, with room for rounding.
    private static bool IsInside(RasterReader inner, RasterReader outer)
    {
        var (a, b) = (inner.Grid, outer.Grid);
        var slack = 1e-6 * Math.Min(a.CellWidth, a.CellHeight);
        return a.CentreX(0) >= b.CentreX(0) - slack && a.CentreX(a.Columns - 1) <= b.CentreX(b.Columns - 1) + slack
            && a.CentreY(0) <= b.CentreY(0) + slack && a.CentreY(a.Rows - 1) >= b.CentreY(b.Rows - 1) - slack;
    }
}
