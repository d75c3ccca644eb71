using GeoKrig.Reports.Drawing;
using Tick = ScottPlot.Tick;

namespace GeoKrig.Reports.Charts;

/// <summary>A chart with one named row for each item, from the top down.</summary>
internal abstract class RowChart : Chart
{
    /// <summary>A frame with row i at y = −i. Its x range is a function of the plot's width in pixels.</summary>
    protected Frame Rows(string[] names, float rowHeight, string label, Func<float, Interval> range)
    {
        const float Tallest = 1600;
        var rows = Math.Max(1, names.Length);
        var height = Math.Clamp(rows * rowHeight, 50, Tallest);
        var every = (int)Math.Ceiling(16 * rows / height);
        var ticks = names.Index().Where(row => row.Index % every == 0)
            .Select(row => Tick.Major(-row.Index, Lettering.Fit(row.Item, 0.45f * Width))).ToArray();
        var left = MathF.Ceiling(14 + ticks.Select(tick => Lettering.Width(tick.Label)).DefaultIfEmpty().Max());
        var area = new SKRect(left, Frame.Top, Width - Frame.Right, Frame.Top + height);
        var x = range(area.Width);
        var frame = new Frame(
            Width, area, new(x, Ticks.Along(x, area.Width), label), new(new(0.4 - rows, 0.6), ticks, ""));
        frame.Plot.Grid.YAxisStyle.IsVisible = false;
        frame.Plot.Axes.Left.MajorTickStyle.Length = 0;
        return frame;
    }
}

/// <summary>One row of a <see cref="BarChart"/>. A marked bar stands out, as the chosen method should.</summary>
internal sealed record Bar(string Name, double Value, bool Marked = false);

/// <summary>Horizontal bars from 0, in the order given, each with its value written beside it.</summary>
internal sealed class BarChart(string label, IReadOnlyList<Bar> bars) : RowChart
{
    private const int MostWithValues = 100;

    public override string Description => $"Bar chart of {label}";

    public override Frame Compose()
    {
        var frame = Rows([.. bars.Select(bar => bar.Name)], 26, label, RangeWithRoomForValues);
        if (bars.Count == 0)
        {
            frame.MarkEmpty();
        }

        var anyMarked = bars.Any(bar => bar.Marked);
        foreach (var (row, bar) in bars.Index())
        {
            var end = Interval.IsDrawable(bar.Value) ? bar.Value : 0;
            var colour = bar.Marked || !anyMarked ? Palette.Series(0) : Palette.Series(0).Pale();
            frame.Rectangle(Interval.Of(0, end), Interval.Around(-row, 0.64), colour, SKColors.Empty);
            if (bars.Count <= MostWithValues)
            {
                var at = frame.ToPixel(end, -row) + new SKPoint(end < 0 ? -5 : 5, 0);
                frame.Draw(canvas => canvas.Write(Text(bar), at, end < 0 ? SKTextAlign.Right : SKTextAlign.Left));
            }
        }

        return frame;
    }

    private static string Text(Bar bar) => Numbers.Format(bar.Value).Replace('-', '−');

    private Interval RangeWithRoomForValues(float width)
    {
        float Room(bool negative) => bars.Take(MostWithValues)
            .Where(bar => (Interval.IsDrawable(bar.Value) && bar.Value < 0) == negative)
            .Select(bar => Math.Min(0.4f * width, Lettering.Width(Text(bar)) + 12)).DefaultIfEmpty().Max();

        var range = Interval.Of([0, .. bars.Select(bar => bar.Value)]);
        range = range.IsFlat ? new(0, 1) : range;
        var (left, right) = (Room(negative: true), Room(negative: false));
        var perPixel = range.Span / (width - left - right);
        return new(range.Min - (left * perPixel), range.Max + (right * perPixel));
    }
}

/// <summary>One row of a <see cref="BoxChart"/>. Low and High are the ends of the whiskers.</summary>
internal sealed record BoxAndWhiskers(
    string Name, double Low, double LowerQuartile, double Median, double UpperQuartile, double High,
    double[]? Outliers = null);

/// <summary>Horizontal box plots on one axis, in the order given.</summary>
internal sealed class BoxChart(string label, IReadOnlyList<BoxAndWhiskers> boxes) : RowChart
{
    public override string Description => $"Box plot of {label}";

    public override Frame Compose()
    {
        var range = boxes.Aggregate(Interval.Empty, (all, box) => all.With(Summary(box)).With(box.Outliers));
        var frame = Rows([.. boxes.Select(box => box.Name)], 44, label, _ => range.Padded(0.04));
        if (range.IsEmpty)
        {
            frame.MarkEmpty();
        }

        var colour = Palette.Series(0);
        foreach (var (row, box) in boxes.Index())
        {
            void Upright(double x, double reach, SKColor ink, float width) =>
                frame.Line([new(x, -row - reach), new(x, -row + reach)], ink, width);

            if (Summary(box).All(Interval.IsDrawable))
            {
                frame.Line([new(box.Low, -row), new(box.High, -row)], colour);
                Upright(box.Low, 0.13, colour, 1);
                Upright(box.High, 0.13, colour, 1);
                var middleHalf = Interval.Of(box.LowerQuartile, box.UpperQuartile);
                frame.Rectangle(middleHalf, Interval.Around(-row, 0.54), colour.Pale(), colour);
                Upright(box.Median, 0.27, Palette.Ink, 2);
            }

            var outliers = (box.Outliers ?? []).Where(Interval.IsDrawable).Select(x => (frame.ToPixel(x, -row), 2.8f));
            frame.Draw(canvas => canvas.Dots(outliers, Palette.Series(1).WithAlpha(190), SKColors.Empty));
        }

        return frame;
    }

    private static double[] Summary(BoxAndWhiskers box) =>
        [box.Low, box.LowerQuartile, box.Median, box.UpperQuartile, box.High];
}
