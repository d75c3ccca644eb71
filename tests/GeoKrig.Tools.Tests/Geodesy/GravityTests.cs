namespace GeoKrig.Tools.Tests.Geodesy;

public sealed class GravityTests : GeodesyTest
{
    private const string Reduce = "gravity p.csv --gravity g --out o.csv";

    [Fact]
    public void Normal_gravity_needs_only_a_place()
    {
        Files.Write("p.csv", "lon,lat\n0,0\n10,45\n0,-90\n");
        Run("gravity p.csv --out o.csv").Succeeded();
        AssertWithin(1e-4, [978032.67715, 980619.9203, 983218.63685], Column("o.csv", "normal_gravity"));
    }

    [Theory]
    [InlineData("980400", "--height H")]
    [InlineData("9.804", "--height H")]
    [InlineData("980400", "--geopotential C")]
    public void Anomalies_are_those_worked_by_hand(string gravity, string heights)
    {
        // Free air 308.48 and plate 111.97; a root 4,450 m thick, from 31 km down, takes away 90.09.
        Files.Write("p.csv", $"lon,lat,H,C,g\n10,45,1000,980.4424,{gravity}\n");
        Run($"{Reduce} {heights} --report r.html").Succeeded();
        AssertWithin(0.02, [88.56], Column("o.csv", "free_air_anomaly"));
        AssertWithin(0.02, [-23.41], Column("o.csv", "bouguer_anomaly"));
        AssertWithin(0.02, [66.68], Column("o.csv", "isostatic_anomaly"));
    }

    [Fact]
    public void Roots_follow_the_topography_and_its_gaps_are_counted()
    {
        WriteGrid("t.tif", (0, 30, 10), ["1000 1000 0 0", "1000 1000 0 0"]);
        Files.Write("p.csv", "lon,lat,H,g\n10,45,1000,980400\n30,45,1000,980400\n0.1,45,1000,980400\n");
        var summary = Summary($"{Reduce} --height H --topography t.tif");
        AssertWithin(0.02, [66.68, -23.41, 66.68], Column("o.csv", "isostatic_anomaly"));
        Assert.Equal(["topography_incomplete"], WarningCodes(summary));
    }

    [Theory]
    [InlineData("-35.2", "--height H", "absolute")]
    [InlineData("980400", "--geopotential C", "g.p.u.")]
    [InlineData("980400", "", "heights")]
    [InlineData("980400", "--height H --mantle-density 2000", "denser")]
    public void Wrong_units_and_settings_are_refused(string gravity, string more, string advice)
    {
        Files.Write("p.csv", $"lon,lat,H,C,g\n10,45,1000,9804.424,{gravity}\n");
        AssertRefused($"{Reduce} {more}", advice);
    }
}
