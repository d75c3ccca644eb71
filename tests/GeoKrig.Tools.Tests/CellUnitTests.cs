namespace GeoKrig.Tools.Tests;

/// <summary>Sizes that were meant in metres, on points in degrees.</summary>
public sealed class CellUnitTests : ToolTest
{
    private const string Sicat = "samples/sicat/benchmarks.csv";
    private const string Krige = $"krige {Sicat} --value H_levelled --model '1000 Exp(9000)'";

    [Theory]
    [InlineData($"{Krige} --cell 20", "--cell", "give about 0.00018")]
    [InlineData($"{Krige} --cell 1 --extent=-68.7,-31.9,-68.2,-31.4", "--cell", "1° is more than the whole area")]
    [InlineData($"{Krige} --block 10", "--block", "in degrees")]
    [InlineData($"interpolate {Sicat} --value H_levelled --cell 5", "--cell", "in degrees")]
    [InlineData($"geoid {Sicat} --ellipsoidal h_ellipsoidal --levelled H_levelled --cell 10", "--cell", "in degrees")]
    public void One_over_the_whole_area_is_refused(string line, params string[] parts) =>
        AssertRefused($"{line} --out o.tif", parts);

    [Theory]
    [InlineData("--cell 0.5", true)]
    [InlineData("--cell 0.1", false)]
    [InlineData("--cell 1 --extent=-69,-32,-68,-31", false)]
    public void A_grid_of_next_to_no_cells_is_warned_of_unless_it_was_laid_out(string grid, bool isWarned) =>
        Assert.Equal(isWarned, WarningCodes(Summary($"{Krige} {grid} --out o.tif")).Contains("cells_too_large"));
}
