using GeoKrig.Contracts.V1;
using GeoKrig.Data.Rasters;
using GeoKrig.Geodesy.Geoid;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Outputs;

namespace GeoKrig.Tools.Surveying;

/// <summary>Lays out and writes a geoid as PROJ reads one.</summary>
internal static class GeoidOutput
{
    private const double UsualMostCells = 1e6;
    private const double Nodata = -32768;

    /// <summary>Points, or a grid in degrees with a cell more all round: PROJ stops at the outer centres.</summary>
    public static Destination Plan(InputReader inputs, Target? target, Benchmarks benchmarks, GeoidGrid? reference)
    {
        target ??= new();
        var own = benchmarks.Given.SitesOf(benchmarks.Survey.Sites.Rows!);
        var data = benchmarks.Survey.Sites.Unwrapped();
        var destination = target.At is null && target.Like is null
            ? Padded(inputs, target, data, own.Crs!, reference?.CellDegrees)
            : Destination.Plan(inputs, target, own);
        if (destination is GridDestination grid)
        {
            grid.Style = grid.Crs is { IsGeographic: true } ? AsGeodeticTiff : throw new InputException(
                "like", "PROJ reads a geoid only in longitude and latitude. Give such a raster, or an extent.");
            grid.CopyPath = Path.Join(inputs.Call.TempFolder, "geoid.tif");
        }

        return destination;
    }

    public static Surface SurfaceOf(
        GeoidModel model, Space space, GeoidGrid? reference, Destination destination, CancellationToken cancellation)
    {
        Band[] bands = destination is GridDestination
            ? [new("geoid_undulation", Band.Prediction.Of), new("geoid_undulation_uncertainty", Band.StdError.Of)]
            : [Band.Prediction, Band.StdError];
        var surface = new FieldSurface(model.Surface, space, bands, cancellation)
        {
            CovariatesAt = sites => reference is null ? [] : [reference.At(sites.To(space.Crs))],
        };
        return surface.Surface with { Auxiliary = "the reference" };
    }

    /// <summary>Reads the grid back at the benchmarks, to see that it holds the model.</summary>
    public static void WarnIfCoarse(
        ToolCall call, GridDestination destination, GeoidModel model, Sites sites, double rmse)
    {
        using var written = RasterReader.Open(new SourceFile(destination.CopyPath!, "the geoid", call.Limits));
        var exact = model.Surface.Predict(Targets.At(model.Surface.Samples), call.Cancellation).Columns[0];
        var loss = Math.Sqrt(written.Sample(sites.X, sites.Y, sites.Crs, Reach.BetweenFullCentres)
            .Zip(exact, (read, meant) => Math.Pow(read - meant, 2)).Where(double.IsFinite).DefaultIfEmpty().Average());
        if (loss > Math.Max(0.005, rmse / 2))
        {
            call.Warn(new(
                "cells_too_coarse",
                $"Between its cells the grid is typically {Format(loss, 2)} m off the model, which its uncertainty " +
                "does not count. Use a smaller --cell."));
        }
    }

    private static GridDestination Padded(InputReader inputs, Target target, Sites data, Crs own, double? referenceCell)
    {
        var (masks, masked) = Destination.Masks(inputs, target, data, own);
        var box = Bounds.Around(data.X, data.Y);
        var inDegrees = new Target { Extent = target.Extent?.Clone() };
        if (inDegrees.Extent is { Crs.Length: 0 } extent && !own.IsGeographic)
        {
            // Eastings and northings do not happen to surround the benchmarks' longitudes and latitudes.
            var isDegrees = extent.Xmin < box.East && extent.Xmax > box.West && extent.Ymin < box.North
                && extent.Ymax > box.South && Math.Abs(extent.Ymin) <= 90 && Math.Abs(extent.Ymax) <= 90;
            extent.Crs = isDegrees ? "" : own.Definition;
        }

        if (target.HasCell)
        {
            // Nor has any geoid cells of less than a metre.
            var isDegrees = own.IsGeographic || target.Cell < 1;
            inDegrees.Cell = target.Cell * (isDegrees ? 1 : own.UnitSize / GridPlan.MetresPerDegree);
        }

        var cover = masked ?? WithMargin(box, data.Count);
        var laid = GridPlan.Lay(inputs.Call, inDegrees, data, cover);
        if (!target.HasCell && referenceCell is { } detail)
        {
            // Between few benchmarks the detail is the reference's, which cells that suit their spacing would blur.
            var finest = GridLayout.Tidy(laid.CellWidth * Math.Sqrt(laid.Cells / UsualMostCells), upwards: true);
            inDegrees.Cell = Math.Min(laid.CellWidth, Math.Max(finest, GridLayout.Tidy(detail / 5)));
            laid = GridPlan.Lay(inputs.Call, inDegrees, data, cover);
        }

        var (west, north, cell, _, columns, rows) = laid;
        var grid = new Grid(west - cell, north + cell, cell, cell, columns + 2, rows + 2);
        Destination.WarnIfFar(inputs.Call, new(grid.West, grid.South, grid.East, grid.North), data);
        var window = GridPlan.WindowOf(inputs.Call, target, grid);
        return new(grid, window, data.Crs, [.. masks.Select(mask => mask.Grown(1.5 * cell))]);
    }

    /// <summary>New points lie a little beyond the outermost benchmarks too: by their spacing, up to a tenth.</summary>
    private static Bounds WithMargin(Bounds box, int points)
    {
        var (width, height) = (box.East - box.West, box.North - box.South);
        var longest = Math.Max(width, height);
        var margin = Math.Min(Math.Max(Math.Sqrt(width * height / points), longest / points), longest / 10);
        var aside = Math.Min(margin, (360 - width) / 2);
        return new(
            box.West - aside, Math.Max(-90, box.South - margin), box.East + aside, Math.Min(90, box.North + margin));
    }

    private static RasterLayout AsGeodeticTiff(RasterLayout layout) => layout with
    {
        Nodata = Nodata,
        SinglePrecision = true,
        Units = ["metre", "metre"],
        Metadata = [("TYPE", GeoidGrid.ProjType), ("AREA_OR_POINT", "Point")],
    };
}
