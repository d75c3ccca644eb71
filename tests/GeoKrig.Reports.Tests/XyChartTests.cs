using CsCheck;
using GeoKrig.Reports.Charts;
using GeoKrig.Reports.Drawing;

namespace GeoKrig.Reports.Tests;

public class XyChartTests
{
    [Fact]
    public void Observed_goes_up_and_predicted_across_in_a_square()
    {
        using var chart = new Picture(StandardCharts.ObservedAgainstPredicted([9, 1], [3, 1], "v"));

        Assert.True(chart.IsInked(3, 9));
        Assert.False(chart.IsInked(9, 3));
        Assert.Equal(chart.Frame.X.Range, chart.Frame.Y.Range);
        Assert.Equal(chart.Frame.Area.Width, chart.Frame.Area.Height);
    }

    [Fact]
    public void A_variogram_starts_at_the_origin_and_draws_its_model()
    {
        using var chart = new Picture(StandardCharts.Variogram([new([50, 100], [9, 10], [5, 9], h => 2 + (h / 20))]));

        Assert.Equal((0, 0), (chart.Frame.X.Range.Min, chart.Frame.Y.Range.Min));
        Assert.True(chart.IsInked(30, 3.5) && chart.IsInked(50, 9));
    }

    [Fact]
    public void A_line_breaks_at_a_missing_value()
    {
        using var chart = new Picture(new XyChart("x", "y").Line([0, 1, 2, 3, 4], [0, 1, double.NaN, 3, 4]));

        Assert.True(chart.IsInked(0.5, 0.5));
        Assert.False(chart.IsInked(2, 2));
    }

    [Fact]
    public void Thinning_loses_no_outlier()
    {
        var x = Enumerable.Range(0, 100_000).Select(i => (double)i).ToArray();
        var y = Array.ConvertAll(x, i => i == 54_321 ? 10 : Math.Sin(i));
        using var chart = new Picture(new XyChart("x", "y").Points(x, y));

        Assert.True(chart.IsInked(54_321, 10));
        Assert.Contains(Polyline.Simplify(chart.Frame, x, y, Marks.Drawable(x, y)), vertex => vertex.Y == 10);
    }

    [Fact]
    public void Arrays_of_unequal_length_are_refused() =>
        Assert.Throws<ArgumentException>(() => new XyChart("x", "y").Points([1, 2], [1]));

    [Fact]
    public void Bins_hold_the_weight_between_their_edges() =>
        Gen.Select(Gen.Int[-500, 500], Gen.Int[1, 9]).Array[2, 200].Holds(100, rows =>
        {
            var bins = Bins.Of([.. rows.Select(row => (double)row.Item1)], [.. rows.Select(row => (double)row.Item2)]);

            Assert.Equal(rows.Sum(row => row.Item2), bins.Totals.Sum());
            Assert.All(bins.Totals.Index(), bin => Assert.Equal(bin.Item, rows
                .Where(row => row.Item1 + 1e-6 >= bins.Edges[bin.Index] && row.Item1 + 1e-6 < bins.Edges[bin.Index + 1])
                .Sum(row => row.Item2)));
        });

    [Theory]
    [InlineData(false, 1000)]
    [InlineData(true, 100)]
    public void The_normal_curve_has_the_area_of_the_columns(bool weighted, double total)
    {
        var values = Enumerable.Range(0, 1000).Select(i => i / 100.0).ToArray();
        var edges = Bins.Of(values).Edges;
        using var chart = new Picture(StandardCharts.Histogram(values, "v", weighted ? values : null, (30, 2)));

        Assert.True(chart.IsInked(30, total * (edges[1] - edges[0]) * 0.39894 / 2));
    }

    [Fact]
    public void Bars_and_boxes_run_from_the_top_down()
    {
        using var bars = new Picture(new BarChart("v", [new("first", 10), new("second", -4)]));
        using var boxes = new Picture(new BoxChart("v", [new("a", 0, 1, 2, 3, 4, [9]), new("b", 4, 5, 6, 7, 8)]));

        Assert.Equal([true, false, true], new[] { bars.IsInked(9, 0), bars.IsInked(9, -1), bars.IsInked(-3, -1) });
        Assert.True(boxes.At(2, 0.2).IsDark() && boxes.IsInked(9, 0) && boxes.IsInked(5.5, -1.2));
        Assert.False(boxes.IsInked(5.5, 0.2));
    }
}
