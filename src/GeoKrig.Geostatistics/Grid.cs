namespace GeoKrig.Geostatistics;

/// <summary>A north-up grid. Columns count from the west and rows from the north, both from 0.</summary>
/// <param name="West">The outer edge of column 0.</param>
/// <param name="North">The outer edge of row 0.</param>
/// <param name="CellWidth">A cell's size from west to east, above 0.</param>
/// <param name="CellHeight">A cell's size from north to south, above 0.</param>
/// <param name="Columns">The number of columns.</param>
/// <param name="Rows">The number of rows.</param>
public sealed record Grid(double West, double North, double CellWidth, double CellHeight, int Columns, int Rows)
{
    /// <summary>The outer edge of the last column.</summary>
    public double East => West + (Columns * CellWidth);

    /// <summary>The outer edge of the last row.</summary>
    public double South => North - (Rows * CellHeight);

    /// <summary>The number of cells.</summary>
    public long Cells => (long)Columns * Rows;

    /// <summary>The x of a column's cell centres.</summary>
    public double CentreX(int column) => West + ((column + 0.5) * CellWidth);

    /// <summary>The y of a row's cell centres.</summary>
    public double CentreY(int row) => North - ((row + 0.5) * CellHeight);

    /// <summary>The centres of all the cells, on a plane, row by row from the north-west.</summary>
    /// <exception cref="InputException">The grid has no cells or too many, or their size is not above 0.</exception>
    public PointSet Centres()
    {
        Checked.Require(
            CellWidth > 0 && CellHeight > 0 && Columns > 0 && Rows > 0 && Cells <= Array.MaxLength,
            null,
            "A grid needs from 1 to 2 billion cells, with a width and a height above 0.");
        var cells = Enumerable.Range(0, Columns * Rows);
        return PointSet.Planar(
            [.. cells.Select(cell => CentreX(cell % Columns))], [.. cells.Select(cell => CentreY(cell / Columns))]);
    }
}
