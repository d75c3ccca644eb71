using System.Text;
using GeoKrig.Data.Series;
using GeoKrig.Data.Tables;
using GeoKrig.Geostatistics;

namespace GeoKrig.Data.Tests;

public sealed class SeriesTests : FileTest
{
    private const string Txyz2 =
        "ABCD 15SEP16 2015.7070 0.17E+07 -0.52E+07 -0.328E+07 0.001 0.002 0.003 -0.7 0.8 -0.6 0.0000\n";

    private const string Tenv = "ABCD 15SEP16 2015.7070 57281 1862 3 0.1 0.2 0.3 0.0 0.001 0.002 0.003 -0.7 -0.6 0.8\n";

    private const string OldTenv3 =
        "ABCD 15SEP16 2015.7070 57281 1862 3 10.0 -100 -0.5 4984944 0.378 50 0.25 0.0 0.001 0.002 0.003 -0.7 -0.6 0.8";

    private const string Tenv3 = OldTenv3 + " 45.0 -350.0012746 50.25\n";

    private const string Pos = "PBO Station Position Time Series.\n4-character ID: ABCD\n*YYYYMMDD HHMMSS\n"
        + " 20150916 120000 57281.5 1700000 -5200000 -3280000 0.001 0.002 0.003 -0.7 -0.6 0.8 "
        + "-31 288 100 0 0 0 1 1 1 0 0 0 final\n";

    private const string Plain = "Estación;Fecha;X (m);Y (m);Z (m);sx_mm;sy_mm;sz_mm;corr_xy;corr_xz;corr_yz\n"
        + "ABCD;16/09/2015;1700000,0;-5200000;-3280000;1;2;3;-0,7;-0,6;0,8\n";

    private static readonly DateOnly Day = new(2015, 9, 16);

    [Theory]
    [InlineData(Txyz2, 1.7e6, -5.2e6, -3.28e6)]
    [InlineData(Pos, 1.7e6, -5.2e6, -3.28e6)]
    [InlineData(Plain, 1.7e6, -5.2e6, -3.28e6)]
    [InlineData(Tenv, 0.1, 0.2, 0.3)]
    [InlineData(Tenv3, 0, 0, 0)]
    public void Each_format_is_told_by_its_content(string text, double a, double b, double c)
    {
        var expected = new Solution(Day, new(a, b, c), new(0.001, 0.002, 0.003), new(-0.7, -0.6, 0.8));
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode })
        {
            var record = Assert.Single(Read(text.Replace("\n", "\r\n"), encoding));
            Assert.Equal(("ABCD", expected), (record.Station, Assert.Single(record.Solutions)));
        }

        Assert.Empty(Notices);
    }

    [Fact]
    public void An_old_tenv3_is_placed_by_its_meridian_and_arc()
    {
        // On GRS 80 the meridian's arc to 45° is 4,984,944.378 m, and a degree of longitude there is 78,846.835 m.
        var place = Read(OldTenv3)[0].Place!.Value;
        Assert.Equal(45, place.B, 1e-7);
        Assert.Equal(10 - (100.5 / 78_846.835), place.A, 1e-9);
    }

    [Fact]
    public void A_change_of_reference_meridian_is_no_motion()
    {
        var moved = Tenv3.Replace("SEP16", "SEP17").Replace("10.0 -100 -0.5", "9.9 7784 0.1835");
        Assert.Equal(0, Read(Tenv3 + moved)[0].Solutions[1].Coordinates.A, 1e-4);
    }

    [Fact]
    public void Damaged_lines_are_counted_and_named()
    {
        var records = Read(
            $"site date\n{Tenv3}{Tenv3.Replace("0.378", "****")}{Tenv3.Replace("ABCD", "WXYZ")}{Tenv3[..60]}");

        Assert.Equal(["ABCD", "WXYZ"], records.Select(record => record.Station));
        Assert.Equal(2, Assert.Single(Notices).Count);
        Assert.Contains("line 3, 5", Notices[0].Message);
    }

    [Theory]
    [InlineData("ABCD 2015-09-16 1700000 -5200000 -3280000\nABCD 2015-09-17 1700000 -5200000 -3280000", "Geocentric")]
    [InlineData("site,mjd,lat,lon,h\nABCD,57281.5,-31,288,5", "Geodetic")]
    [InlineData("epoch,east,north,up\n2015.7068,0.1,0.2,0.3", "Local")]
    [InlineData("id,date,lon,lat,height,de,dn,du\nABCD,15SEP16,-72,-31,5,0.1,0.2,0.3", "Local")]
    public void Tables_take_any_coordinates_and_kind_of_date(string text, string axes)
    {
        var record = Assert.Single(Read(text));
        Assert.Equal(("ABCD", axes, Day), (record.Station, $"{record.Axes}", record.Solutions[0].Day));
    }

    [Fact]
    public void A_local_series_takes_its_place_from_any_row()
    {
        var record = Read("date,lon,lat,e,n,u\n2015-09-16,NA,-31,1,2,3\n2015-09-17,-72,-31,1,2,3")[0];
        Assert.Equal((new Triple(-72, -31, 0), 2), (record.Place!.Value, record.Solutions.Count));
    }

    [Fact]
    public void What_cannot_be_told_is_asked_for()
    {
        const string Doubtful = "station,date,e,n,u\nA,03/04/2015,1,2,3";
        const string Projected = "station,date,easting,northing,height\nA,2015-09-16,500000,6570000,3";

        Assert.Equal("date_order", Refused(() => Read(Doubtful)).Parameter);
        Assert.Equal(3, Read(Doubtful, order: DateOrder.MonthFirst)[0].Solutions[0].Day.Month);
        Assert.Equal("crs", Refused(() => Read(Projected)).Parameter);
        Assert.Equal(-69, Read(Projected, crs: Crs.Parse("EPSG:32719"))[0].Solutions[0].Coordinates.A, 1e-9);
        Refused(() => Read("A 2015-09-16 -31.5 -71.5 20.5\nA 2015-09-17 -31.5 -71.5 20.5"), "Add a header");
    }

    [Fact]
    public void Any_damage_gives_sound_series_or_an_input_error()
    {
        string[] seeds = [Txyz2, Tenv, Tenv3, OldTenv3, Pos, Plain, "site,mjd,lat,lon,h\nA,57281,-31,288,5\n"];
        string[] pieces =
            [" ", "\n", ",", ";", "\"", "-", "NaN", "1e308", "9", "0", "", "\0", "é", "#", "15FEB30", "4-character ID"];
        var random = new Random(6);
        var read = 0;
        for (var i = 0; i < 2000; i++)
        {
            var text = string.Concat(random.GetItems(seeds, 1 + (i % 2)));
            for (var edits = random.Next(1, 5); edits > 0; edits--)
            {
                var at = random.Next(text.Length);
                text = text[..at] + random.GetItems(pieces, 1)[0] + text[Math.Min(text.Length, at + random.Next(6))..];
            }

            var error = Record.Exception(() => Assert.All(Read(text), record =>
            {
                Assert.NotEmpty(record.Solutions);
                Assert.All(record.Solutions, one => Assert.True(one.Coordinates.IsFinite && one.Errors.IsFinite));
            }));
            Assert.True(error is null or InputException, $"{Uri.EscapeDataString(text)}: {error}");
            read += error is null ? 1 : 0;
        }

        Assert.InRange(read, 200, 1800);
    }

    private List<StationRecord> Read(
        string text, Encoding? encoding = null, DateOrder order = DateOrder.Unknown, Crs? crs = null) =>
        SeriesFile.Read(Save("ABCD.igs.txt", text, encoding), new(new(), order, crs), Notices.Add);
}
