using System.Text.Json;

namespace GeoKrig.Tools.Tests.Geodesy;

public sealed class NorwayTests : GeodesyTest
{
    [SkippableFact]
    public void The_full_control_gives_four_centimetres_and_honest_intervals()
    {
        var checks = Checked("control.csv", "");
        Assert.InRange(checks.Number("rmse"), 0, 0.040);
        Assert.InRange(checks.Number("coverage_95"), 0.90, 0.99);
    }

    [SkippableFact]
    public void The_sparse_control_with_EGM96_gives_eighteen() =>
        Assert.InRange(Checked("control_sparse.csv", "--reference egm96").Number("rmse"), 0, 0.18);

    private JsonElement Checked(string control, string more)
    {
        var folder = Repository.Shared("data/norway");
        Run($"geoid '{folder}/{control}' {Heights} {more} --out g.tif").Succeeded();
        var summary = Summary($"heights '{folder}/check.csv' {Heights} --geoid g.tif --out o.csv");
        Assert.Equal("0", summary.Text("off_grid"));
        return summary.At("validation");
    }
}
