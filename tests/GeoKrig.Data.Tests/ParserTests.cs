using System.Globalization;
using GeoKrig.Data.Tables;
using GeoKrig.Data.Tables.Text;
using GeoKrig.Geostatistics;

namespace GeoKrig.Data.Tests;

public class ParserTests : FileTest
{
    private static readonly string[] Pieces =
    [
        ",", ",", ";", "\t", " ", "  ", "\n", "\n", "\r\n", "\r", "\"", "\"\"", "#", "x", "y", "lat", "lon", "1", "2",
        "31", "000", "2015", ".", "-", "−", "e", "°", "'", "S", "W", "NA", "(m)", "/", ":", "T", "sep", "=", "é", "\0",
        "wkt", "POINT(", ")", "|", "\u00a0", "1,2,3\n", "x,y,v\n", "1 2 3\n", "x y v\n",
    ];

    [Theory]
    [InlineData("31°31'51.5\"S")]
    [InlineData("31 31 51.5 S")]
    [InlineData("S 31º 31′ 51,5″")]
    [InlineData("31° 31’ 51.5” O")]
    [InlineData("31°31'51.5''W")]
    [InlineData("−31:31:51.5")]
    [InlineData("-31d31m51.5s")]
    [InlineData("31°31.858333333333'S")]
    [InlineData("31.5309722222222 s")]
    public void Angles_are_read_in_every_spelling(string text) =>
        Assert.Equal(-(31 + (31 / 60.0) + (51.5 / 3600)), AngleText.Parse(text)!.Value.Degrees, 1e-12);

    [Fact]
    public void The_sign_of_zero_degrees_is_kept() => Assert.Equal(-0.5, AngleText.Parse("-0°30'")!.Value.Degrees);

    [Theory]
    [InlineData("31°61'")]
    [InlineData("31.5°30'")]
    [InlineData("-31°30'N")]
    [InlineData("31°30\"")]
    [InlineData("1 2 3 4")]
    [InlineData("N31S")]
    public void Impossible_angles_are_not_read(string text) => Assert.Null(AngleText.Parse(text));

    [Theory]
    [InlineData("2015-09-16")]
    [InlineData("2015/9/16")]
    [InlineData("20150916")]
    [InlineData("16/09/2015")]
    [InlineData("9/16/15")]
    [InlineData("16.09.2015")]
    [InlineData("16-Sep-15")]
    [InlineData("Wednesday, September 16th, 2015")]
    [InlineData("16 de setembro de 2015")]
    [InlineData("2015-09-15T21:00:00-03:00")]
    [InlineData("9/16/2015 12:00 AM")]
    public void Dates_are_read_in_every_spelling(string text) =>
        Assert.Equal([new DateTime(2015, 9, 16)], new Table("t", [new("date", [text])], Unlimited).Dates("date"));

    [Fact]
    public void The_order_of_day_and_month_is_worked_out_or_asked_for()
    {
        Table Dates(params string[] cells) => new("t", [new("date", cells)], Unlimited);
        Assert.Equal(new DateTime(2015, 1, 2), Dates("01/02/2015", "01/13/2015").Dates("date")[0]);
        Refused(() => Dates("01/02/2015", "").Dates("date"), "--date-order");
        Assert.Equal([new DateTime(2015, 2, 1), null], Dates("01/02/2015", "").Dates("date", DateOrder.DayFirst));
        Refused(() => Dates("13/02/2015", "02/13/2015").Dates("date"), "row 2");
    }

    [Fact]
    public void Numbers_are_rounded_exactly_as_the_runtime_rounds_them()
    {
        var random = new Random(1);
        for (var i = 0; i < 50_000; i++)
        {
            var number = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-3, 18));
            var decimals = random.Next(16);
            var plain = number.ToString($"F{decimals}", CultureInfo.InvariantCulture);
            var grouped = number.ToString($"N{decimals}", CultureInfo.InvariantCulture);
            var expected = double.Parse(plain, CultureInfo.InvariantCulture);
            Assert.Equal(expected, NumberText.ParsePlain(plain));
            Assert.Equal(expected, NumberText.Parse(grouped, DecimalMark.Point));
            Assert.Equal(expected, NumberText.Parse(grouped.Replace(',', ' ').Replace('.', ','), DecimalMark.Comma));
        }
    }

    [Fact]
    public void Any_text_gives_values_or_an_input_error()
    {
        var random = new Random(2);
        var read = 0;
        for (var i = 0; i < 6000; i++)
        {
            var text = string.Concat(random.GetItems(Pieces, random.Next(i % 2 == 0 ? 8 : 50)));
            var cell = new Table("t", [new("c", [text])], Unlimited);
            Table Read() => TextTableReader.Parse(text, new("t", "t", Unlimited), new(), _ => { });
            Func<object>[] uses =
            [
                () => cell.Numbers("c"), () => AngleColumn.Read(cell, cell.Column("c"), Axis.X), () => cell.Dates("c"),
                () => Read().Locate(), () => Read().Numbers("1"),
            ];
            foreach (var error in uses.Select(Record.Exception))
            {
                Assert.True(error is null or InputException, $"{Uri.EscapeDataString(text)}: {error}");
                read += error is null ? 1 : 0;
            }
        }

        Assert.InRange(read, 1000, int.MaxValue);
    }
}
