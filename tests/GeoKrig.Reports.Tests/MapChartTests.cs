using GeoKrig.Geostatistics;
using GeoKrig.Reports.Charts;
using GeoKrig.Reports.Charts.Maps;
using GeoKrig.Reports.Drawing;
using SkiaSharp;

namespace GeoKrig.Reports.Tests;

public class MapChartTests
{
    private static readonly Grid TwoByTwo = new(2_530_000, 6_530_000, 100, 100, 2, 2);

    [Fact]
    public void Cells_run_from_the_north_west_in_viridis_and_a_gap_stays_white()
    {
        using var map = new Picture(new MapChart { Raster = new(TwoByTwo, [1, 3, double.NaN, 2], "v") });

        AssertNear(new SKColor(68, 1, 84), map.At(2_530_030, 6_529_970));
        AssertNear(new SKColor(253, 231, 37), map.At(2_530_130, 6_529_970));
        AssertNear(SKColors.White, map.At(2_530_030, 6_529_870));
        AssertNear(new SKColor(33, 145, 140), map.At(2_530_130, 6_529_870));
    }

    [Fact]
    public void A_diverging_ramp_is_neutral_at_zero_however_lopsided_the_values()
    {
        var scale = new ColourScale(Ramp.Diverging, new(-1, 9), "v");

        Assert.InRange(scale[0].Red - scale[0].Blue, -8, 8);
        Assert.True(scale[-1].Blue > scale[-1].Red && scale[1].Red > scale[1].Blue);
    }

    [Fact]
    public void Rounding_noise_draws_no_pattern()
    {
        var scale = new ColourScale(Ramp.Values, new(25, 25 + 1e-14), "v");

        Assert.Equal(scale[25], scale[25 + 1e-14]);
    }

    [Theory]
    [InlineData(false, 2, 1, 1)]
    [InlineData(false, 50, 0.1, 1)]
    [InlineData(false, 0.1, 50, 1)]
    [InlineData(true, 2, 2, 0.5)]
    public void Both_directions_have_one_scale(bool geographic, double width, double height, double expected)
    {
        var raster = new MapRaster(new Grid(10, 60 + (height / 2), width, height, 1, 1), [1], "v");
        using var frame = new MapChart { Raster = raster, Geographic = geographic }.Compose();

        var step = frame.ToPixel(11, 59) - frame.ToPixel(10, 60);

        Assert.Equal(expected, step.X / step.Y, 1e-4);
    }

    [Fact]
    public void Points_across_the_antimeridian_stay_together()
    {
        using var map = new Picture(new MapChart { Geographic = true, Points = new([179, -179], [-17, -16]) });

        Assert.InRange(map.Frame.X.Range.Span, 2, 3);
        Assert.True(map.IsInked(179, -17) && map.IsInked(181, -16));
    }

    [Fact]
    public void A_point_in_another_turn_of_the_circle_lands_on_the_raster_in_its_colours()
    {
        using var map = new Picture(new MapChart
        {
            Geographic = true,
            Raster = new(new Grid(-72, -30, 1, 1, 2, 1), [0, 1], "v"),
            Points = new([288.5], [-30.5]) { Values = [1] },
        });

        Assert.Equal(map.At(-70.5, -30.5), map.At(-71.5, -30.5));
        Assert.NotEqual(map.At(-71.8, -30.5), map.At(-71.5, -30.5));
    }

    [Fact]
    public void A_distant_point_does_not_shrink_the_raster()
    {
        using var frame = new MapChart { Raster = new(TwoByTwo, [1, 2, 3, 4], "v"), Points = new([0], [0]) }.Compose();

        Assert.Equal(200, frame.X.Range.Span, 1.0);
    }

    [Fact]
    public void An_arrow_keeps_its_azimuth_far_from_the_equator()
    {
        var arrows = new MapArrows([10, 14], [60, 62], [-1, 0], [1, 0], "m");
        var chart = new MapChart { Geographic = true, Arrows = arrows };
        using var map = new Picture(chart);

        Assert.True(map.At(map.Frame.ToPixel(10, 60) + new SKPoint(-25, -25)).IsDark());
    }

    [Fact]
    public void Contours_of_a_cone_are_circles_that_avoid_gaps()
    {
        var grid = new Grid(-10, 10, 0.25, 0.25, 80, 80);
        var cone = Enumerable.Range(0, 6400).Select(i => (X: grid.CentreX(i % 80), Y: grid.CentreY(i / 80)))
            .Select(at => at.Y < 0 ? double.NaN : double.Hypot(at.X, at.Y));

        var pieces = ContourLayer.Trace(new(grid, [.. cone], "v"), 4);

        Assert.All(pieces, piece => Assert.Equal(piece.Level, double.Hypot(piece.To.X, piece.To.Y), 0.005));
        Assert.All(pieces, piece => Assert.True(piece.From.Y > 0 && piece.To.Y > 0));
        var length = pieces.Where(piece => piece.Level == 8)
            .Sum(piece => double.Hypot(piece.To.X - piece.From.X, piece.To.Y - piece.From.Y));
        Assert.Equal((8 * Math.PI) - 0.25, length, 0.01);
    }

    [Fact]
    public void At_a_saddle_contours_cut_off_the_corners_unlike_the_middle()
    {
        var pieces = ContourLayer.Trace(new(new Grid(0, 2, 1, 1, 2, 2), [1.9, 0.9, 0.9, 1.9], "v"), 1);

        Assert.Equal(2, pieces.Count);
        Assert.All(pieces, piece => Assert.Equal(0.1, Math.Abs(piece.To.X - piece.From.X), 1e-9));
    }

    private static void AssertNear(SKColor expected, SKColor actual) => Assert.InRange(
        Math.Abs(expected.Red - actual.Red) + Math.Abs(expected.Green - actual.Green)
        + Math.Abs(expected.Blue - actual.Blue), 0, 6);
}
