using GeoKrig.Reports.Drawing;

namespace GeoKrig.Reports.Charts.Maps;

/// <summary>A piece of a contour within one square of four cell centres.</summary>
internal readonly record struct ContourPiece(double Level, (double X, double Y) From, (double X, double Y) To);

/// <summary>Traces a raster's contours by marching squares, stopping at cells with no value, and labels them.</summary>
internal static class ContourLayer
{
    private const int MostLevels = 16;
    private const int MostCellsASide = 200;
    private const float LabelSize = 10;

    /// <summary>Adds the contours, with labels that keep clear of the map's <paramref name="symbols"/>.</summary>
    public static void Add(Frame frame, MapRaster raster, ColourScale scale, IReadOnlyList<SKPoint> symbols)
    {
        var range = Interval.Of(raster.Values);
        if (range.IsFlat)
        {
            return;
        }

        var step = Ticks.RoundStep(range.Span / MostLevels);
        var levels = Trace(raster, step).GroupBy(piece => piece.Level).OrderBy(level => level.Key);
        frame.Draw(canvas =>
        {
            List<(string Text, SKPoint[] Ends)> lines = [];
            foreach (var level in levels)
            {
                var ends = level.SelectMany(piece => new[] { piece.From, piece.To })
                    .Select(end => frame.ToPixel(end.X, end.Y)).ToArray();
                var ink = scale[level.Key].IsDark() ? SKColors.White : Palette.Ink;
                using var pen = Palette.Stroke(ink.WithAlpha(165), 0.5f);
                canvas.DrawPoints(SKPointMode.Lines, ends, pen);
                lines.Add((Ticks.Label(level.Key, step), ends));
            }

            Label(canvas, frame, lines, symbols);
        });
        frame.Legend.Add($"Contours every {Numbers.Format(step)}", Marks.LineSymbol(Palette.Quiet, 0.7f));
    }

    /// <summary>The contours at every multiple of <paramref name="step"/>.</summary>
    public static List<ContourPiece> Trace(MapRaster raster, double step)
    {
        var grid = raster.Grid;
        (double X, double Y, double Z) Corner(int column, int row) =>
            (grid.CentreX(column), grid.CentreY(row), raster.Values[(row * grid.Columns) + column]);

        // Detail finer than a couple of pixels would only blot the map.
        var stride = 1 + ((Math.Max(grid.Columns, grid.Rows) - 1) / MostCellsASide);
        List<ContourPiece> pieces = [];
        for (var row = 0; row < grid.Rows - 1; row += stride)
        {
            for (var column = 0; column < grid.Columns - 1; column += stride)
            {
                var east = Math.Min(column + stride, grid.Columns - 1);
                var south = Math.Min(row + stride, grid.Rows - 1);
                TraceSquare(
                    [Corner(column, row), Corner(east, row), Corner(east, south), Corner(column, south)], step, pieces);
            }
        }

        return pieces;
    }

    private static void TraceSquare(
        ReadOnlySpan<(double X, double Y, double Z)> corners, double step, List<ContourPiece> pieces)
    {
        var mean = (corners[0].Z + corners[1].Z + corners[2].Z + corners[3].Z) / 4;
        if (!Interval.IsDrawable(mean))
        {
            return;
        }

        var range = Interval.Of(corners[0].Z, corners[1].Z, corners[2].Z, corners[3].Z);
        Span<(double X, double Y)> crossings = stackalloc (double, double)[4];
        for (var multiple = Math.Ceiling(range.Min / step); multiple * step <= range.Max; multiple++)
        {
            var (level, count) = (multiple * step, 0);
            for (var side = 0; side < 4; side++)
            {
                var (a, b) = (corners[side], corners[(side + 1) % 4]);
                if ((a.Z < level) != (b.Z < level))
                {
                    var share = (level - a.Z) / (b.Z - a.Z);
                    crossings[count++] = (double.Lerp(a.X, b.X, share), double.Lerp(a.Y, b.Y, share));
                }
            }

            // At a saddle, the square's mean decides which pair of opposite corners is joined.
            var turn = count == 4 && (mean < level) != (corners[0].Z < level) ? 1 : 0;
            for (var i = 0; i < count; i += 2)
            {
                pieces.Add(new(level, crossings[i + turn], crossings[(i + 1 + turn) % 4]));
            }
        }
    }

    /// <summary>Labels each level once, near the middle, off other labels and if possible off symbols.</summary>
    private static void Label(
        SKCanvas canvas, Frame frame, List<(string Text, SKPoint[] Ends)> lines, IReadOnlyList<SKPoint> symbols)
    {
        const int MostSpotsTried = 150;
        var middle = new SKPoint(frame.Area.MidX, frame.Area.MidY);
        List<SKPoint> placed = [];
        foreach (var (text, ends) in lines)
        {
            var room = Lettering.Width(text, LabelSize) + 12;
            var pieces = ends.Chunk(2).Select(pair => (From: pair[0], To: pair[1])).ToArray();
            if (pieces.Sum(piece => SKPoint.Distance(piece.From, piece.To)) < 3 * room)
            {
                continue;
            }

            var inside = SKRect.Inflate(frame.Area, -room / 2, -room / 2);
            var spots = pieces.Where((_, i) => i % (1 + (pieces.Length / MostSpotsTried)) == 0)
                .Where(piece => piece.From != piece.To && inside.Contains(piece.From))
                .Where(piece => placed.TrueForAll(other => SKPoint.Distance(other, piece.From) > room))
                .OrderBy(piece => symbols.Any(symbol => SKPoint.Distance(symbol, piece.From) < 0.6f * room))
                .ThenBy(piece => SKPoint.Distance(piece.From, middle));
            if (spots.Take(1).ToArray() is [var (from, to)])
            {
                var degrees = float.RadiansToDegrees(MathF.Atan((to.Y - from.Y) / (to.X - from.X)));
                canvas.Write(text, from, degrees: degrees, size: LabelSize);
                placed.Add(from);
            }
        }
    }
}
