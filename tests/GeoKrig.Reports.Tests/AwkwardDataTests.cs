using GeoKrig.Geostatistics;
using GeoKrig.Reports.Charts;
using GeoKrig.Reports.Drawing;
using SkiaSharp;

namespace GeoKrig.Reports.Tests;

public class AwkwardDataTests
{
    private static readonly Dictionary<string, double[]> Data = new()
    {
        ["none"] = [],
        ["one"] = [7],
        ["zeros"] = [0, 0, 0],
        ["constant"] = [-5, -5, -5],
        ["noise"] = [1, 1 + 2e-16, 1 - 2e-16],
        ["all missing"] = [double.NaN, double.NaN],
        ["some missing"] = [1, double.NaN, 3, double.PositiveInfinity, -2, double.MinValue],
        ["tiny"] = [1e-9, 3e-9, 2e-9],
        ["huge"] = [1e9, 3e9, -2e9],
        ["close"] = [1e9, 1e9 + 0.01, 1e9 + 0.02],
        ["stray nodata"] = [1, 2, float.MinValue],
        ["many"] = [.. Enumerable.Range(0, 100_000).Select(i => Math.Sinh(i / 2e4))],
    };

    public static TheoryData<string> Names => [.. Data.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_chart_draws_with_sound_axes(string name)
    {
        Assert.All(EveryChart(Data[name], "v"), chart =>
        {
            using var picture = new Picture(chart);
            var frame = picture.Frame;

            Assert.All([frame.X.Range, frame.Y.Range], range => Assert.True(double.IsNormal(range.Span)));
            Assert.True(frame.X.Range.Span > 0 && frame.Y.Range.Span > 0 && frame.Area.Width > 150);
            Assert.NotEmpty(frame.X.Ticks);
            Assert.True(picture.HasDarkInk(SKRect.Create(0, frame.Area.Bottom + 5, frame.Area.Right, 38)));
        });
    }

    [Theory]
    [InlineData("")]
    [InlineData("<b>&\"{0}\\ \n\t\0")]
    [InlineData("標高 ارتفاع 🌍 Высота")]
    public void Any_text_becomes_one_line_that_fits(string text)
    {
        var label = string.Concat(Enumerable.Repeat(text, 40)) + '\ud800';
        var fitted = Lettering.Fit(label, 200);

        Assert.InRange(Lettering.Width(fitted), 1, 200);
        Assert.DoesNotContain(fitted, char.IsControl);
        Assert.All(EveryChart([1, 2, 4], label), chart => Assert.NotEmpty(chart.ToPng()));
    }

    [Fact]
    public void Common_scripts_need_no_installed_font() =>
        Assert.Same(Lettering.TypefaceFor(""), Lettering.TypefaceFor("Höhe Δσ² ≤ −1° Высота…"));

    [Fact]
    public void Threads_draw_the_same_pictures_as_one_does()
    {
        var charts = EveryChart([1, 5, 2, 8, 3], "v");

        var drawn = Enumerable.Range(0, 4 * charts.Length).AsParallel().AsOrdered().WithDegreeOfParallelism(8)
            .Select(i => charts[i % charts.Length].ToPng()).ToArray();

        var alone = Array.ConvertAll(charts, chart => chart.ToPng());
        Assert.All(drawn, (png, i) => Assert.True(png.AsSpan().SequenceEqual(alone[i % charts.Length])));
    }

    private static Chart[] EveryChart(double[] v, string text)
    {
        var (first, few) = (v.FirstOrDefault(double.NaN), v.Take(30).ToArray());
        var columns = v.Length > 100 ? 400 : 1;
        var raster = new MapRaster(new Grid(0, 1, 1, 1, columns, v.Length / columns), v, text) { Contours = true };
        return
        [
            new MapChart { Raster = raster, Points = new(v, v, text) { Values = v } },
            new MapChart
            {
                Points = new(v, v, text) { Values = v, Scale = (text, Ramp.Diverging) },
                Arrows = new(v, v, v, v, text),
                Outlines = [new(v, v)],
                Highlights = [.. few.Select(value => new MapHighlight(value, value, text))],
                HighlightName = text,
            },
            new MapChart { Geographic = true, Points = new(v, v), Arrows = new(v, v, v, v, text) },
            new XyChart(text, text) { Dates = true, Wide = true }
                .Band(v, v, v, text).Line(v, v).HorizontalLine(first, "h").VerticalLine(first, "v"),
            StandardCharts.Variogram([new(v, v, v, Math.Log, text)], text),
            StandardCharts.ObservedAgainstPredicted(v, v, text),
            StandardCharts.Histogram(v, text, normal: (first, Math.Abs(first))),
            StandardCharts.Histogram(v, text, weights: v),
            new BarChart(text, [.. few.Select(value => new Bar(text, value))]),
            new BoxChart(text, [new(text, first, first, first, first, first, v)]),
        ];
    }
}
