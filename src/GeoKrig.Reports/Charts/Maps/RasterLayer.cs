using GeoKrig.Reports.Drawing;

namespace GeoKrig.Reports.Charts.Maps;

/// <summary>Draws a map's cells as they are, unsmoothed.</summary>
internal static class RasterLayer
{
    public static void Add(Frame frame, MapRaster raster, ColourScale scale)
    {
        var grid = raster.Grid;
        ArgumentOutOfRangeException.ThrowIfNotEqual(raster.Values.LongLength, grid.Cells);
        if (grid.Cells == 0)
        {
            return;
        }

        frame.Draw(canvas =>
        {
            var colours = new SKColor[raster.Values.Length];
            for (var i = 0; i < colours.Length; i++)
            {
                colours[i] = scale[raster.Values[i]];
            }

            using var bitmap = new SKBitmap(grid.Columns, grid.Rows) { Pixels = colours };
            using var image = SKImage.FromBitmap(bitmap);
            var (corner, opposite) = (frame.ToPixel(grid.West, grid.North), frame.ToPixel(grid.East, grid.South));
            var place = new SKRect(corner.X, corner.Y, opposite.X, opposite.Y);
            canvas.DrawImage(image, place, new SKSamplingOptions(SKFilterMode.Nearest));
        });
    }
}
