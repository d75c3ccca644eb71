using GeoKrig.Contracts.V1;
using GeoKrig.Data.Rasters;

namespace GeoKrig.Tools.Outputs;

/// <summary>Contour lines of a grid's first band.</summary>
/// <param name="output">Where they go.</param>
/// <param name="interval">Their step; 0, which a request cannot set, to choose one.</param>
internal sealed class ContourOutput(OutputTarget output, double interval)
{
    /// <summary>Has a grid traced when it is written, if contours are asked for.</summary>
    public static void Plan(ToolCall call, Output? requested, double interval, Destination destination)
    {
        if (call.Output(requested) is not { } output)
        {
            if (interval > 0)
            {
                throw new InputException("contour_interval", "Name a file for the lines with --contours.");
            }

            return;
        }

        if (output.IsTyped || destination is not GridDestination grid)
        {
            throw new InputException(
                output.Parameter, "Contours need a grid, not --at, and go to a .gpkg or .geojson file.");
        }

        grid.CopyPath ??= Path.Join(call.TempFolder, "contoured.tif");
        grid.Contours = new(output, interval);
    }

    public void Write(ToolCall call, string rasterPath, Rendering rendering)
    {
        call.Progress("Tracing contours", 0);
        var spread = rendering.Maximum - rendering.Minimum;
        var step = interval > 0 ? interval : spread > 0 ? GridLayout.Tidy(spread / 10) : 1;
        using var raster = RasterReader.Open(new SourceFile(rasterPath, "the prediction", call.Limits));
        ParameterErrors.On("contour_interval", () => Contours.Write(
            raster, step, output.Path!, TableOutput.FormatOf(output), call.Cancellation));
    }
}
