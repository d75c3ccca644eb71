namespace GeoKrig.Tools.Tests.Geodesy;

public sealed class ConvertTests : GeodesyTest
{
    private const string Benchmarks = "samples/sicat/benchmarks.csv --z h_ellipsoidal";
    private const double TenthOfMillimetre = 1e-4;
    private const double TheSameInDegrees = 9e-10;

    [Theory]
    [InlineData("EPSG:32719", "x y height")]
    [InlineData("EPSG:22192", "y x height")]
    [InlineData("EPSG:4978", "x y z")]
    [InlineData("EPSG:32719+5773", "x y height")]
    public void Projections_datums_and_geoids_agree_with_cs2cs(string target, string inAuthorityOrder)
    {
        Run($"convert {Benchmarks} --to-crs {target} --out o.csv").Succeeded();
        var expected = Proj($"cs2cs -d 6 --3d EPSG:4326 {target}", "o.csv", "lat", "lon", "h_ellipsoidal");
        foreach (var (axis, name) in inAuthorityOrder.Split(' ').Index())
        {
            AssertWithin(TenthOfMillimetre, expected[axis], Column("o.csv", name));
        }
    }

    [Fact]
    public void A_datum_change_is_named_with_its_accuracy()
    {
        var summary = Summary("convert samples/tulum/control.csv --crs EPSG:22192 --to-crs EPSG:4326 --out o.csv");
        Assert.Contains("Campo Inchauspe to WGS 84 (1)", summary.Text("transformations.0.name"));
        Assert.True(summary.Number("transformations.0.accuracy_metres") > 0);
        var expected = Proj("cs2cs -d 12 EPSG:22192 EPSG:4326", "o.csv", "y", "x");
        AssertWithin(TheSameInDegrees, expected[0], Column("o.csv", "lat"));
        AssertWithin(TheSameInDegrees, expected[1], Column("o.csv", "lon"));
    }

    [Fact]
    public void Local_coordinates_agree_with_cct_and_come_back()
    {
        const string Origin = "--origin -68.5,-31.5,600";
        Run($"convert {Benchmarks} --into local {Origin} --out o.csv").Succeeded();
        var expected = Proj(
            "cct -d 6 -t 0 +proj=pipeline +ellps=WGS84 +step +proj=cart " +
            "+step +proj=topocentric +lon_0=-68.5 +lat_0=-31.5 +h_0=600",
            "o.csv", "lon", "lat", "h_ellipsoidal");
        AssertWithin(TenthOfMillimetre, expected[0], Column("o.csv", "east"));
        AssertWithin(TenthOfMillimetre, expected[1], Column("o.csv", "north"));
        AssertWithin(TenthOfMillimetre, expected[2], Column("o.csv", "up"));

        Run($"convert o.csv --given local {Origin} --into geodetic --out back.csv").Succeeded();
        AssertBackAtStart();
    }

    [Theory]
    [InlineData("--given geocentric --into geodetic")]
    [InlineData("--crs EPSG:4978 --to-crs EPSG:4326")]
    [InlineData("--crs EPSG:4978 --into geodetic")]
    public void Geocentric_coordinates_come_back(string how)
    {
        Run($"convert {Benchmarks} --into geocentric --out o.csv").Succeeded();
        Run($"convert o.csv {how} --out back.csv").Succeeded();
        AssertBackAtStart();
    }

    [Fact]
    public void Each_point_gets_the_transformation_of_its_area_and_a_guess_is_called_one()
    {
        Files.Write("p.csv", "lon,lat\n-100,40\n-1,52\n-100.01,40.01\n");
        var summary = Summary("convert p.csv --to-crs EPSG:4267 --out o.csv");
        Assert.Equal("2", summary.Text("transformations.0.points"));
        Assert.True(summary.At("transformations.1.ballpark").GetBoolean());
        Assert.Contains("ballpark_transformation", WarningCodes(summary));
        var expected = Proj("cs2cs -d 12 EPSG:4326 EPSG:4267", "p.csv", "lat", "lon");
        AssertWithin(TheSameInDegrees, expected[1], Column("o.csv", "lon"));
    }

    [Fact]
    public void Frames_that_move_use_the_epoch_and_ask_for_one()
    {
        Files.Write("p.csv", "X,Y,Z,t\n4027894.006,307045.600,4919474.910,2020\n");
        const string Command = "convert p.csv --crs EPSG:7789 --to-crs EPSG:7930 --out o.csv";
        Assert.Contains("epoch_assumed", WarningCodes(Summary(Command)));
        Run($"{Command} --epoch 2020").Succeeded();
        var expected = Proj("cs2cs -d 6 EPSG:7789 EPSG:7930", "p.csv", "X", "Y", "Z", "t");
        AssertWithin(TenthOfMillimetre, expected[1], Column("o.csv", "y"));
    }

    [Fact]
    public void Rows_that_cannot_be_converted_are_kept_empty_and_counted()
    {
        Files.Write("p.csv", "lon,lat\n1,2\n,\n170,0\n");
        var summary = Summary("convert p.csv --to-crs '+proj=ortho +datum=WGS84' --out o.csv");
        Assert.Contains("not_converted", WarningCodes(summary));
        Assert.Equal("1", summary.Text("converted"));
        Assert.True(double.IsNaN(Column("o.csv", "x")[^1]));
    }

    [Theory]
    [InlineData("samples/tulum/control.csv --to-crs EPSG:4326", "--crs")]
    [InlineData(Benchmarks, "--into")]
    [InlineData($"{Benchmarks} --into local --origin 1,2", "longitude,latitude,height")]
    [InlineData($"{Benchmarks} --to-crs EPSG:5773", "not a CRS of positions")]
    [InlineData($"{Benchmarks} --to-crs '+proj=longlat +ellps=intl +nadgrids=./own.gsb'", "no path")]
    public void What_cannot_be_meant_is_refused(string arguments, string advice) =>
        AssertRefused($"convert {arguments} --out o.csv", advice);

    private void AssertBackAtStart()
    {
        AssertWithin(TheSameInDegrees, Column("o.csv", "lon"), Column("back.csv", "lon"));
        AssertWithin(TheSameInDegrees, Column("o.csv", "lat"), Column("back.csv", "lat"));
        AssertWithin(TenthOfMillimetre, Column("o.csv", "h_ellipsoidal"), Column("back.csv", "height"));
    }
}
