namespace GeoKrig.Tools.Tests;

/// <summary>The name egm96 works wherever a raster does.</summary>
public sealed class BuiltInRasterTests : ToolTest
{
    private const string Tulum = "samples/tulum/control.csv --value N --crs EPSG:22192";

    [Theory]
    [InlineData($"krige {Tulum} --covariate RASTER --cell 5000 --out o.csv", "validation")]
    [InlineData($"cokrige {Tulum} --secondary RASTER --cell 5000 --out o.csv", "validation")]
    [InlineData($"compare {Tulum} --covariate RASTER --method kriging", "ranking.0.validation")]
    [InlineData($"explore {Tulum} --covariate RASTER", "covariates.0.pearson")]
    [InlineData($"interpolate {Tulum} --like RASTER --window 445,484,4,4 --out o.csv", "maximum")]
    [InlineData(
        "gravity samples/gravity/stations.csv --gravity g --height H --topography RASTER --out o.csv", "columns")]
    public void It_gives_what_the_file_does(string command, string field) => Assert.Equal(
        Summary(command.Replace("RASTER", "/usr/share/proj/egm96_15.gtx")).Text(field),
        Summary(command.Replace("RASTER", "egm96")).Text(field));

    [Fact]
    public void A_column_of_that_name_stays_a_column_and_can_have_the_raster_at_the_targets()
    {
        WriteTable("p.csv", "lon,lat,egm96,v", Enumerable.Range(0, 16).Select(
            i => new[] { 10 + (i % 4 * 0.1), 50 + (i / 4 * 0.1), i * i % 5, 2.0 * (i * i % 5) }));
        const string Asked = "p.csv --value v --model '1 Exp(9000)'";

        Assert.Equal(0, Summary($"validate {Asked} --covariate egm96").Number("validation.rmse"), 1e-9);
        Assert.InRange(
            Summary($"krige {Asked} --covariate egm96=egm96 --cell 0.1 --out o.csv").Number("minimum"), 94, 98);
    }

    [Theory]
    [InlineData("--covariate egm96")]
    [InlineData("--like egm96")]
    public void Points_with_no_CRS_are_not_taken_for_degrees(string option) =>
        AssertRefused($"krige samples/tulum/control.csv --value N {option} --out o.tif", "egm96", "--crs");
}
