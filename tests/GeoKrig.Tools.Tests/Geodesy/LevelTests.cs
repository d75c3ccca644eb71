namespace GeoKrig.Tools.Tests.Geodesy;

public sealed class LevelTests : GeodesyTest
{
    [Fact]
    public void One_baseline_gives_the_published_figures()
    {
        Files.Write("p.csv", """
            lat;lon;h;H
            31°31'51.56476"S;68°35'50.10110"W;707.190;681.546
            31°30'06.30942"S;68°29'41.78636"W;644.126;
            """);
        Run("level p.csv --ellipsoidal h --levelled H --out o.csv").Succeeded();
        Assert.Equal(10_245.70, Column("o.csv", "slope_distance")[1], 0.005);

        // The publication cuts this to 618.495. The further digits are from PROJ's topocentric coordinates.
        AssertWithin(1e-6, [681.546, 618.495547], Column("o.csv", "orthometric_height"));
    }

    [Fact]
    public void Errors_by_distance_are_those_of_the_network()
    {
        var summary = Summary($"level {Sicat} --station 44 --out o.csv --report r.html");
        foreach (var (ring, (points, error)) in new[] { ("4", 0.071), ("12", 0.190), ("26", 0.339) }.Index())
        {
            Assert.Equal(points, summary.Text($"classes.{ring}.scores.count"));
            Assert.Equal(error, summary.Number($"classes.{ring}.scores.total_error"), 0.0005);
        }
    }

    [Fact]
    public void A_geoid_takes_its_slope_out_of_the_heights()
    {
        Run($"level {Sicat} --station 44 --geoid egm96 --out o.csv").Succeeded();
        var throughGeoid = ShiftedByProj("egm96_15.gtx", "o.csv");
        var station = Array.IndexOf(Column("o.csv", "id"), 44);
        var offset = Column("o.csv", "H_levelled")[station] - throughGeoid[station];
        AssertWithin(1e-4, throughGeoid.Select(height => height + offset), Column("o.csv", "orthometric_height"));
    }

    [Fact]
    public void Directions_hold_across_the_antimeridian()
    {
        Files.Write("p.csv", "lon,lat,h,H\n179.995,0,10,5\n-179.995,0,110,\n179.995,-0.01,10,\n");
        Run("level p.csv --ellipsoidal h --levelled H --out o.csv").Succeeded();
        AssertWithin(1e-6, [double.NaN, 90, 180], Column("o.csv", "azimuth"));
        Assert.Equal(1113.2, Column("o.csv", "east")[1], 0.1);
        Assert.Equal(5.128, Column("o.csv", "elevation_angle")[1], 0.001);
    }

    [Theory]
    [InlineData(Sicat, "--station")]
    [InlineData($"{Sicat} --station 440", "no point is called \"440\"")]
    [InlineData("samples/sicat/benchmarks.csv --ellipsoidal H_levelled --levelled h_levelled", "same column")]
    public void An_unclear_station_or_column_is_refused(string arguments, string advice) =>
        AssertRefused($"level {arguments} --out o.csv", advice);
}
