using ScottPlot;

namespace GeoKrig.Reports.Drawing;

/// <summary>The shapes that several charts share.</summary>
internal static class Marks
{
    /// <summary>The indices at which all the arrays, which must be of one length, can be drawn.</summary>
    public static int[] Drawable(params double[][] columns)
    {
        var length = columns[0].Length;
        if (Array.Exists(columns, column => column.Length != length))
        {
            throw new ArgumentException("The arrays of one series differ in length.", nameof(columns));
        }

        var kept = new List<int>(length);
        for (var i = 0; i < length; i++)
        {
            var drawable = true;
            foreach (var column in columns)
            {
                drawable &= Interval.IsDrawable(column[i]);
            }

            if (drawable)
            {
                kept.Add(i);
            }
        }

        return [.. kept];
    }

    public static double[] At(this double[] values, int[] indices) => Array.ConvertAll(indices, i => values[i]);

    /// <summary>The same random choice of at most <paramref name="most"/> items on every run.</summary>
    public static int[] Sample(int[] indices, int most)
    {
        if (indices.Length <= most)
        {
            return indices;
        }

        int[] shuffled = [.. indices];
        new Random(1).Shuffle(shuffled);
        return shuffled[..most];
    }

    /// <summary>A radius that suits a number of dots.</summary>
    public static float DotRadius(int count) => Math.Clamp(8.5f / MathF.Pow(count, 0.2f), 1.3f, 3.8f);

    public static void Dot(this SKCanvas canvas, SKPoint at, float radius, SKColor fill, SKColor edge)
    {
        using var paint = Palette.Fill(fill);
        canvas.DrawCircle(at, radius, paint);
        if (edge.Alpha > 0)
        {
            (paint.Color, paint.IsStroke, paint.StrokeWidth) = (edge, true, Math.Min(0.8f, radius / 3));
            canvas.DrawCircle(at, radius, paint);
        }
    }

    /// <summary>Draws a crowd of dots, leaving out only those that would lie on one already drawn.</summary>
    public static void Dots(
        this SKCanvas canvas, IEnumerable<(SKPoint At, float Radius)> dots, SKColor fill, SKColor edge)
    {
        HashSet<(int, int, int)> taken = [];
        foreach (var (at, radius) in dots)
        {
            var cell = Math.Min(radius, 1.5f);
            if (taken.Add(((int)(at.X / cell), (int)(at.Y / cell), (int)radius)))
            {
                canvas.Dot(at, radius, fill, edge);
            }
        }
    }

    public static void Rectangle(this Frame frame, Interval x, Interval y, SKColor fill, SKColor edge)
    {
        var rectangle = frame.Plot.Add.Rectangle(x.Min, x.Max, y.Min, y.Max);
        (rectangle.FillColor, rectangle.LineColor, rectangle.LineWidth) = (fill.ToPlot(), edge.ToPlot(), 1);
    }

    /// <summary>Adds a line, which breaks at a NaN.</summary>
    public static void Line(
        this Frame frame, Coordinates[] points, SKColor colour, float width = 1, bool dashed = false)
    {
        var line = frame.Plot.Add.ScatterLine(points, colour.ToPlot());
        (line.LineWidth, line.LinePattern) = (width, dashed ? new LinePattern([5, 4], 0, "Dashed") : LinePattern.Solid);
    }

    public static Action<SKCanvas, SKRect> LineSymbol(SKColor colour, float width, bool dashed = false) =>
        (canvas, box) =>
        {
            using var pen = Palette.Stroke(colour, width);
            using var dashes = dashed ? SKPathEffect.CreateDash([5, 3.5f], 0) : null;
            pen.PathEffect = dashes;
            canvas.DrawLine(box.Left, box.MidY, box.Right, box.MidY, pen);
        };

    public static Action<SKCanvas, SKRect> DotSymbol(SKColor fill, SKColor edge) =>
        (canvas, box) => canvas.Dot(new(box.MidX, box.MidY), 3.8f, fill, edge);

    public static Action<SKCanvas, SKRect> AreaSymbol(SKColor colour) => (canvas, box) =>
    {
        using var paint = Palette.Fill(colour);
        canvas.DrawRect(box, paint);
    };
}
