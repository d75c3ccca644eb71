namespace GeoKrig.Tools.Tests;

public sealed class SavedModelTests : ToolTest
{
    private const string Validate = "validate samples/tulum/control.csv --value N --crs EPSG:22192";

    /// <summary>Users have files like this one. It must never be edited to suit a newer release.</summary>
    private const string Version1 = """
        {
          "format": "geokrig-model",
          "version": 1,
          "variogram": [
            { "family": "Nug", "sill": 0.001 },
            { "family": "Mat", "sill": 0.2, "range": 9000, "kappa": 1.5, "azimuth_degrees": 20, "ratio": 0.6 },
            { "family": "Exp", "sill": 0.01, "range": 5000, "azimuth_degrees": 90, "zonal": true }
          ],
          "distance_unit": "metre",
          "trend": 1,
          "covariates": [],
          "residual": true,
          "search": { "neighbours": 16, "min_neighbours": 2, "radius": 30000, "sectors": 4, "per_sector": 5 }
        }
        """;

    [Fact]
    public void Version_1_opens_whole()
    {
        Files.Write("model.json", Version1);
        var spelled = Summary(
            $"{Validate} --model '0.001 Nug + 0.2 Mat(9000, 20, 0.6, " +
            "kappa=1.5) + 0.01 Exp(5000, zonal=90)' --trend 1 " +
            "--residual --neighbours 16 --min-neighbours 2 --radius 30000 --sectors 4 --per-sector 5");
        Assert.Equal(spelled.ToString(), Summary($"{Validate} --model model.json").ToString());
    }

    [Fact]
    public void Version_1_keeps_a_transform_and_a_mean()
    {
        const string Krige = "krige samples/tulum/control.csv --value N --cell 5000 --out a.csv";
        Files.Write("model.json", """
            {"format": "geokrig-model", "version": 1, "variogram": [{"family": "Exp", "sill": 0.001, "range": 9000}],
             "transform": "log", "trend": 0, "mean": 3.2, "covariates": [], "residual": false}
            """);
        Assert.Equal(
            Summary($"{Krige} --model '0.001 Exp(9000)' --transform log --mean 3.2").ToString(),
            Summary($"{Krige} --model model.json").ToString());
    }

    [Fact]
    public void A_model_that_variogram_saves_repeats_the_automatic_choice()
    {
        Run("variogram samples/tulum/control.csv --value N --crs EPSG:22192 --fit reml --out model.json").Succeeded();
        Assert.Equal(
            Summary(Validate).Text("validation"), Summary($"{Validate} --model model.json").Text("validation"));
    }

    [Fact]
    public void The_variogram_map_and_reports_are_written()
    {
        Run("variogram samples/tulum/control.csv --value N --cutoff 20000 --width 5000 --map map.csv --report v.html")
            .Succeeded();
        Run($"{Validate} --folds 3 --report check.html").Succeeded();
        Assert.Equal(81, Column("map.csv", "pairs").Length);
        Assert.Equal(Column("map.csv", "semivariance"), Column("map.csv", "semivariance").Reverse());
        Assert.Contains("Practical range", Files.Read("v.html"), StringComparison.Ordinal);
        Assert.Contains("3-fold", Files.Read("check.html"), StringComparison.Ordinal);
    }

    [SkippableFact]
    public void A_directional_fit_does_not_chase_noisy_short_classes()
    {
        var plots = $"'{Repository.Shared("data/bartlett/plots.csv")}' --value biomass";
        Run($"variogram {plots} --azimuth 0,45,90,135 --save-model model.json").Succeeded();
        var scores = Summary($"validate {plots} --model model.json").At("validation");
        Assert.InRange(scores.Number("rsr"), 0, 1);
        Assert.InRange(scores.Number("coverage_95"), 0.9, 0.99);
    }
}
