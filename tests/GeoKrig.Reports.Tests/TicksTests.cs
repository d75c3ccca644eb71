using System.Globalization;
using CsCheck;
using GeoKrig.Reports.Drawing;

namespace GeoKrig.Reports.Tests;

public class TicksTests
{
    [Theory]
    [InlineData(2_530_000, 2_572_000, "2 530 000|2 540 000|2 550 000|2 560 000|2 570 000")]
    [InlineData(-0.25, 0.35, "−0.2|−0.1|0|0.1|0.2|0.3")]
    [InlineData(0, 4e-9, "0|1e−9|2e−9|3e−9|4e−9")]
    public void Labels_are_round(double min, double max, string labels) =>
        Assert.Equal(labels, string.Join('|', Ticks.Along(new(min, max), 340).Select(tick => tick.Label)));

    [Fact]
    public void Every_label_tells_the_truth() =>
        Gen.Select(Gen.Double[-1, 1], Gen.Int[-30, 30], Gen.Double[-11, 1]).Holds(2000, sample =>
        {
            var (digits, exponent, spread) = sample;
            var range = Interval.Around(digits * Math.Pow(10, exponent), Math.Pow(10, exponent + spread));
            var ticks = Ticks.Stacked(range, 300);

            Assert.InRange(ticks.Length, 3, 12);
            Assert.All(ticks, tick => Assert.Equal(
                tick.Position,
                double.Parse(tick.Label.Replace('−', '-').Replace(" ", ""), CultureInfo.InvariantCulture),
                range.Span / 1000));
        });

    [Theory]
    [InlineData(181, "179°W")]
    [InlineData(180, "180°")]
    [InlineData(360, "0°")]
    [InlineData(-190, "170°E")]
    public void Longitudes_name_their_side(double degrees, string label) =>
        Assert.Equal(label, Ticks.Longitude(degrees, 1));

    [Theory]
    [InlineData(3.5, "16 Sep 2015|17 Sep 2015|18 Sep 2015|19 Sep 2015")]
    [InlineData(370, "Oct 2015|Jan 2016|Apr 2016|Jul 2016")]
    [InlineData(3650, "2016|2018|2020|2022|2024")]
    public void Dates_fall_on_the_calendar(double days, string labels)
    {
        var start = new DateTime(2015, 9, 16).ToOADate();

        Assert.Equal(labels, string.Join('|', Ticks.Dates(new(start, start + days), 360).Select(tick => tick.Label)));
    }
}
