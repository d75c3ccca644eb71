namespace GeoKrig.Data.Tests;

public class LocationTests : FileTest
{
    [Fact]
    public void Both_spellings_of_the_benchmarks_are_the_same_places()
    {
        var plain = Open(InRepository("samples/sicat/benchmarks.csv")).Locate();
        var marked = Open(InRepository("samples/sicat/benchmarks_dms.csv")).Locate();
        Assert.Equal("EPSG:4326", marked.Crs!.ShortName);
        Assert.Equal(plain.X.Concat(plain.Y), marked.X.Concat(marked.Y), (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Empty(Notices);
    }

    [Theory]
    [InlineData("LAT;Longitud\n-31,525;-68,125\n")]
    [InlineData("decimalLatitude,decimalLongitude\n-31.525,-68.125\n")]
    [InlineData("x,y\n68°7'30\"O,31°31'30\"S\n")]
    [InlineData("id  Latitud      Longitud\nA   31 31 30 S   68 07 30 W\n")]
    public void Longitude_and_latitude_are_WGS_84(string text)
    {
        var points = Parse(text).Locate();
        Assert.Equal(-68.125, points.X[0], 1e-12);
        Assert.Equal(-31.525, points.Y[0], 1e-12);
        Assert.True(points.Crs!.IsSameAs(Crs.Wgs84));
    }

    [Theory]
    [InlineData("x,y\n2542047,6525485\n", "EPSG:4326", "look like metres")]
    [InlineData("lon,lat\n2542047,6525485\n", null, "look like metres")]
    [InlineData("lon,lat\n35.6,139.7\n", null, "swapped")]
    [InlineData("lon,lat\n31°30'S,68°30'W\n", null, "swapped")]
    [InlineData("lon,lat\n-68.5,-31.5\n", "EPSG:22192", "in degrees")]
    [InlineData("lat_deg,lat_min,lon_deg,lon_min\n31,30,68,30\n", null, "separate columns")]
    [InlineData("x,y\n1,2\n", "EPSG:5773", "not a CRS of positions")]
    [InlineData("a,b\n1,2\n", null, "--x and --y")]
    [InlineData("x_utm,y_utm,x_gk,y_gk\n1,2,3,4\n", null, "several")]
    [InlineData("x,y\n", null, "no rows")]
    public void Impossible_coordinates_are_refused(string text, string? crs, string message) =>
        Refused(() => Parse(text).Locate(crs: crs is null ? null : Crs.Parse(crs)), message);

    [Theory]
    [InlineData("x,y\n-68.5,-31.5\n-68.1,-31.2\n", null, "degrees_without_crs")]
    [InlineData("x,y\n-68.5,-31.5\n-68.1,-31.2\n", "EPSG:32719", "degrees_as_metres")]
    [InlineData("x,y\n6525485,2542047\n", "EPSG:22192", "axes_swapped")]
    [InlineData("x,y\n2542047,6525485\n", "EPSG:27700", "outside_crs_area")]
    [InlineData("x,y\n2542047,6525485\n", "EPSG:22192", null)]
    [InlineData("x,y\n0.5,0.5\n49.5,48.5\n", null, null)]
    public void Doubtful_coordinates_are_warned_of(string text, string? crs, string? code)
    {
        Parse(text).Locate(crs: crs is null ? null : Crs.Parse(crs));
        Assert.Equal(code, Codes.SingleOrDefault());
    }

    [Fact]
    public void The_CRS_picks_between_two_pairs_of_columns()
    {
        var table = Parse("lon,lat,x,y\n-69,0,500000,10000000\n,1,2,\n");
        Assert.Equal([500000, double.NaN], table.Locate(crs: Crs.Parse("32719")).X);
        Assert.Equal([-69, double.NaN], table.Locate(crs: Crs.Wgs84).X);
    }

    [Fact]
    public void Targets_in_degrees_are_not_taken_for_metres()
    {
        var utm = Crs.Parse("EPSG:32719");
        Assert.Equal(500000, Parse("lon,lat\n-69,-30\n").Locate(fallback: utm).To(utm, default).X[0], 1e-6);
    }

    [Fact]
    public void Points_may_be_WKT() => Assert.Equal([200], Parse("id,WKT\n1,POINT (100 200)\n").Locate().Y);
}
