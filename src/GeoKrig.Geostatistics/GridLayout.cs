namespace GeoKrig.Geostatistics;

/// <summary>Lays grids over rectangles.</summary>
internal static class GridLayout
{
    private const double UsualMostCells = 1.1e6;
    private const double CellPerSpacing = 0.05;

    // An edge within this share of a cell from a cell's edge is on it: 0.999999999999998 cells are 1.
    private const double EdgeTolerance = 1e-6;

    private static readonly double[] TidyDigits = [1, 2, 2.5, 5, 10];

    /// <summary>
    /// A tidy twentieth of the data's spacing, or coarser where that would pass about a million cells.
    /// </summary>
    /// <param name="data">The width and height of the box around the data.</param>
    /// <param name="points">Their number.</param>
    /// <param name="extent">The width and height to cover.</param>
    public static double DefaultCell(
        (double Width, double Height) data, int points, (double Width, double Height) extent)
    {
        // Along a line, the spacing is its length over the points.
        var spacing = Math.Max(
            Math.Sqrt(data.Width * data.Height / points), Math.Max(data.Width, data.Height) / points);
        var longest = Math.Max(extent.Width, extent.Height);
        var cell = longest == 0 ? 1 : Tidy(CellPerSpacing * (spacing > 0 ? Math.Min(spacing, longest) : longest));
        while (Math.Ceiling(extent.Width / cell) * Math.Ceiling(extent.Height / cell) > UsualMostCells)
        {
            cell = Tidy(cell * 1.2, upwards: true);
        }

        return cell;
    }

    /// <summary>The nearest of 1, 2, 2.5 or 5 times a power of ten, or the next one up.</summary>
    public static double Tidy(double size, bool upwards = false)
    {
        var exponent = (int)Math.Floor(Math.Log10(size));
        var sizes = TidyDigits.Select(
            digit => exponent < 0 ? digit / Math.Pow(10, -exponent) : digit * Math.Pow(10, exponent));
        return upwards
            ? sizes.First(tidy => tidy >= size * (1 - 1e-12))
            : sizes.MinBy(tidy => Math.Abs(Math.Log(tidy / size)));
    }

    /// <summary>The number of cells that cover a length.</summary>
    public static double Cells(double length, double cell) =>
        Math.Max(1, Math.Ceiling((length / cell) - EdgeTolerance));

    /// <summary>The multiple of the cell at or below a coordinate, with no noise in its digits.</summary>
    public static double SnapDown(double coordinate, double cell)
    {
        var cells = Math.Floor((coordinate / cell) + EdgeTolerance);
        var perUnit = Math.Round(1 / cell);
        return (Math.Abs((perUnit * cell) - 1) < 1e-14 ? cells / perUnit : cells * cell) + 0.0;
    }
}
