namespace GeoKrig.Tools.Outputs;

/// <summary>A rectangle of a grid's cells.</summary>
internal readonly record struct Window(int Column, int Row, int Columns, int Rows)
{
    public long Cells => (long)Columns * Rows;

    /// <summary>These cells of a grid, as a grid of their own.</summary>
    public Grid Within(Grid whole) => whole with
    {
        West = whole.West + (Column * whole.CellWidth),
        North = whole.North - (Row * whole.CellHeight),
        Columns = Columns,
        Rows = Rows,
    };
}
