namespace GeoKrig.Data.Rasters;

/// <summary>Which points of a raster have a value.</summary>
internal enum Reach
{
    /// <summary>Any in a cell that has one, out to the raster's edge.</summary>
    FullCells,

    /// <summary>Any between cell centres, of which at least one has a value. PROJ reads a geoid so.</summary>
    BetweenCentres,

    /// <summary>Any between cell centres that all have one.</summary>
    BetweenFullCentres,
}

/// <summary>
/// Interpolates between cell centres, reading only the patches that hold a point. In the outer half cell and beside
/// empty cells, the weights of the cells that exist are scaled up to one.
/// </summary>
internal sealed class BilinearSampler(RasterReader raster, bool isGeographic, Reach reach)
{
    private const int PatchSize = 128;
    private const double EdgeTolerance = 1e-9;

    private readonly bool wraps = isGeographic && raster.Transform[2] == 0
        && Math.Abs((Math.Abs(raster.Transform[1]) * raster.Columns) - 360) < 0.01 * Math.Abs(raster.Transform[1]);

    /// <summary>Overwrites <paramref name="x"/> and <paramref name="y"/>, which are in the raster's CRS.</summary>
    public double[] Sample(double[] x, double[] y)
    {
        var values = new double[x.Length];
        Array.Fill(values, double.NaN);
        var patches = new Dictionary<(int Row, int Column), List<int>>();
        for (var i = 0; i < x.Length; i++)
        {
            if (ToCell(ref x[i], ref y[i]))
            {
                var key = ((int)y[i] / PatchSize * PatchSize, (int)x[i] / PatchSize * PatchSize);
                (patches.TryGetValue(key, out var points) ? points : patches[key] = []).Add(i);
            }
        }

        foreach (var ((top, left), points) in patches.OrderBy(patch => patch.Key))
        {
            var columns = Math.Min(PatchSize + 1, raster.Columns - left);
            var rows = Math.Min(PatchSize + 1, raster.Rows - top);
            var cells = raster.Read(left, top, columns, rows);
            var seam = wraps && left + columns == raster.Columns ? raster.Read(0, top, 1, rows) : null;
            double Cell(int column, int row) =>
                column < columns ? cells[(row * columns) + column] : seam?[row] ?? double.NaN;
            foreach (var i in points)
            {
                values[i] = Interpolate(x[i] - left, y[i] - top, Cell);
            }
        }

        return values;
    }

    /// <summary>To a fractional column and row in which cell centres are whole numbers; false outside.</summary>
    public bool ToCell(ref double x, ref double y)
    {
        var t = raster.Transform;
        double east = x - t[0], north = y - t[3];
        if (isGeographic)
        {
            var middle = ((t[1] * raster.Columns) + (t[2] * raster.Rows)) / 2;
            east -= 360 * Math.Round((east - middle) / 360);
        }

        var determinant = (t[1] * t[5]) - (t[2] * t[4]);
        var column = ((east * t[5]) - (north * t[2])) / determinant;
        var row = ((north * t[1]) - (east * t[4])) / determinant;
        if (!Within(row, raster.Rows) || !(wraps ? double.IsFinite(column) : Within(column, raster.Columns)))
        {
            return false;
        }

        x = wraps ? (column - 0.5 + raster.Columns) % raster.Columns : Math.Clamp(column - 0.5, 0, raster.Columns - 1);
        y = Math.Clamp(row - 0.5, 0, raster.Rows - 1);
        return true;
    }

    private double Interpolate(double column, double row, Func<int, int, double> cell)
    {
        if (reach == Reach.FullCells && double.IsNaN(cell((int)(column + 0.5), (int)(row + 0.5))))
        {
            return double.NaN;
        }

        var (left, top) = ((int)column, (int)row);
        double sum = 0, weights = 0;
        for (var corner = 0; corner < 4; corner++)
        {
            var (c, r) = (left + (corner & 1), top + (corner >> 1));
            var weight = (1 - Math.Abs(column - c)) * (1 - Math.Abs(row - r));
            if (weight > 0 && cell(c, r) is var value && !double.IsNaN(value))
            {
                sum += weight * value;
                weights += weight;
            }
        }

        return reach == Reach.BetweenFullCentres && weights < 1 - EdgeTolerance ? double.NaN : sum / weights;
    }

    private bool Within(double position, int count) =>
        Math.Abs(position - (count / 2.0)) <= ((reach == Reach.FullCells ? count : count - 1) / 2.0) + EdgeTolerance;
}
