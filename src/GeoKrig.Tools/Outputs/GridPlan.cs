using GeoKrig.Contracts.V1;
using GeoKrig.Tools.Inputs;

namespace GeoKrig.Tools.Outputs;

/// <summary>Turns a request's extent, cell and window into a grid.</summary>
internal static class GridPlan
{
    /// <summary>Along the equator.</summary>
    public const double MetresPerDegree = 111_320;

    private const int LongestSide = 1_000_000_000;
    private const double LargestDegrees = 20;

    // Along the longer side. Fewer suggest a cell size in the wrong unit.
    private const int FewestCells = 2;

    /// <summary>
    /// A given extent keeps its west and north edges, and grows east and south to whole cells. Otherwise the mask or
    /// the data are covered by cells whose edges are multiples of their size.
    /// </summary>
    public static Grid Lay(ToolCall call, Target target, Sites data, Bounds? mask)
    {
        var box = Bounds.Around(data.X, data.Y);
        var cover = target.Extent is { } extent ? ToBounds(extent, data.Crs) : mask ?? box;
        var cell = target.HasCell ? target.Cell : GridLayout.DefaultCell(Size(box), data.Count, Size(cover));
        var span = Math.Max(cover.East - cover.West, cover.North - cover.South);
        CheckIsInDegrees(target.Cell, span, data.Crs, "cell");
        if (target is { HasCell: true, Extent: null } && span > 0 && cell * FewestCells > span)
        {
            call.Warn(new(
                "cells_too_large",
                $"The area is only {Format(span, 3)} across, so cells of {cell} make next to no map. " +
                $"--cell is in {(data.Crs?.IsGeographic == true ? "degrees" : "the unit of the coordinates")}."));
        }

        var (west, north) = target.Extent is null
            ? (GridLayout.SnapDown(cover.West, cell), 0.0 - GridLayout.SnapDown(-cover.North, cell))
            : (cover.West, cover.North);
        double columns = GridLayout.Cells(cover.East - west, cell), rows = GridLayout.Cells(north - cover.South, cell);
        return Math.Max(columns, rows) <= LongestSide
            ? new(west, north, cell, cell, (int)columns, (int)rows)
            : throw TooLarge(call, "cell", columns, rows, cell);
    }

    /// <summary>Refuses a size in degrees that must have been meant in metres: vast, or over a whole span.</summary>
    public static void CheckIsInDegrees(double size, double span, Crs? crs, string parameter)
    {
        if (crs is { IsGeographic: true } && (size > LargestDegrees || (size >= 1 && size > span && span > 0)))
        {
            var excess = size > LargestDegrees ? $"at most {LargestDegrees}" : $"{size}° is more than the whole area";
            throw new InputException(
                parameter,
                $"With longitude and latitude this size is in degrees, and {excess}. " +
                $"For {size} metres, give about {Format(size / MetresPerDegree, 2)}.");
        }
    }

    public static Window WindowOf(ToolCall call, Target target, Grid grid)
    {
        var window = target.Window.ToArray() switch
        {
            [] => new Window(0, 0, grid.Columns, grid.Rows),
            [var column, var row, > 0 and var columns, > 0 and var rows]
                when (long)column + columns <= grid.Columns && (long)row + rows <= grid.Rows =>
                    new(column, row, columns, rows),
            _ => throw new InputException(
                "window",
                $"A window is its first column, first row, columns and rows, within the grid's {grid.Columns} " +
                $"columns and {grid.Rows} rows."),
        };
        var parameter = target.Window.Count > 0 ? "window" : target.Like is null ? "cell" : "like";
        if (window.Cells > call.Limits.Cells.Most)
        {
            throw TooLarge(call, parameter, window.Columns, window.Rows, grid.CellWidth);
        }

        call.Limits.Expect(window.Cells);
        return window;
    }

    private static (double, double) Size(Bounds box) => (box.East - box.West, box.North - box.South);

    private static Bounds ToBounds(Extent extent, Crs? crs)
    {
        var own = InputReader.ParseCrs(extent.Crs, "extent") ?? crs;
        var isGeographic = own?.IsGeographic == true;
        var east = isGeographic && extent.Xmax < extent.Xmin ? extent.Xmax + 360 : extent.Xmax;
        if (!(east > extent.Xmin && extent.Ymax > extent.Ymin
            && double.IsFinite((east - extent.Xmin) * (extent.Ymax - extent.Ymin))))
        {
            throw new InputException(
                "extent", "The order is xmin,ymin,xmax,ymax, with each maximum above its minimum.");
        }

        if (isGeographic && (extent.Ymin < -91 || extent.Ymax > 91 || east - extent.Xmin > 362))
        {
            throw new InputException(
                "extent",
                "The points are in longitude and latitude, so the extent must be too: " +
                "west,south,east,north in degrees.");
        }

        var bounds = new Bounds(extent.Xmin, extent.Ymin, east, extent.Ymax);
        return own is null || crs is null || own.IsSameAs(crs)
            ? bounds
            : ParameterErrors.On("extent", () => Crs.Transform(own, crs, bounds));
    }

    private static LimitException TooLarge(ToolCall call, string parameter, double columns, double rows, double cell)
    {
        var modest = Math.Min(25e6, call.Limits.Cells.Most / 2);
        var larger = GridLayout.Tidy(Math.Sqrt(columns * cell) * Math.Sqrt(rows * cell / modest), upwards: true);
        return new(
            parameter,
            $"Cells of {cell:G6} make {columns:N0} × {rows:N0} = {columns * rows:N0} cells, " +
            $"over {call.Limits.Cells.Name}. Cells of {larger} would make {modest:N0} or fewer; " +
            (parameter == "window"
                ? "or ask for smaller windows, which in Dask are the chunks."
                : "or ask for a smaller extent, or a window at a time."));
    }
}
