using GeoKrig.Reports.Charts;
using GeoKrig.Reports.Pages;
using GeoKrig.Tools.Outputs;
using GeoKrig.Tools.Reporting;

namespace GeoKrig.Tools.Surveying;

/// <summary>The report of a geoid model.</summary>
internal static class GeoidReport
{
    private const int MostBlundersShown = 50;

    public static ReportPage Compose(
        ToolCall call, GeoidEvidence evidence, Rendering rendering, Fact[] facts)
    {
        var (assessment, surface) = (evidence.Assessment, evidence.Model.Surface);
        var page = new ReportPage(
                "Geoid model",
                $"N = h − H was modelled from {Count(surface.Samples.Count)} benchmarks of " +
                $"{evidence.Benchmarks.Given.ShortName} by {GeoidEvidence.Name(surface)}. All figures are in metres. " +
                ValidationSection.Verdict(assessment))
            .Headlines(assessment)
            .Headline("Blunders", Count(evidence.Model.Blunders.Count), evidence.KeptBlunders ? null : "left out")
            .Warnings(call.Warnings)
            .Section("Maps")
            .Figure(
                MapSection.Map(evidence.Sites, rendering, 0, "Undulation N (m)", Ramp.Values),
                "The height of the geoid above the ellipsoid. A height above sea level is H = h − N.")
            .Figure(
                MapSection.Map(evidence.Sites, rendering, 1, "Standard error (m)", Ramp.Errors),
                "Its standard error. A new benchmark helps most where this is largest.");
        return page.Residuals(evidence).Methods(evidence).Tests(evidence)
            .Validation(assessment, "N").Section("What was done").Facts(facts);
    }

    private static ReportPage Residuals(this ReportPage page, GeoidEvidence evidence)
    {
        var (x, y, crs) = evidence.Benchmarks.Survey.Sites.Unwrapped();
        var blunders = evidence.Model.Blunders.OrderByDescending(blunder => Math.Abs(blunder.ErrorMetres))
            .Take(MostBlundersShown).ToList();
        var used = evidence.Model.Used;
        page.Section("Residuals").Figure(
            new MapChart
            {
                Geographic = crs?.IsGeographic == true,
                Points = new([.. used.Select(i => x[i])], [.. used.Select(i => y[i])], "Benchmarks")
                {
                    Values = evidence.Assessment?.Held.Errors,
                    Scale = ("Predicted − observed (m)", Ramp.Diverging),
                },
                Highlights = [.. blunders.Take(10).Select(
                    one => new MapHighlight(x[one.Index], y[one.Index], evidence.Benchmarks.NameOf(one)))],
                HighlightName = blunders.Count > 10 ? "The worst blunders" : "Blunders",
            },
            "Each benchmark as predicted from all the others.");
        return blunders.Count == 0 ? page : page.Table(blunders.Aggregate(
            new Table("Blunder", "Its N", "N from the others", "Error", "Error to be expected"),
            (table, blunder) =>
            {
                var own = evidence.Benchmarks.Survey.Samples.Data[blunder.Index];
                return table.Row(
                    evidence.Benchmarks.NameOf(blunder), Metres(own), Metres(own + blunder.ErrorMetres),
                    Metres(blunder.ErrorMetres), Metres(blunder.StandardErrorMetres));
            }));
    }

    private static ReportPage Methods(this ReportPage page, GeoidEvidence evidence)
    {
        var ranking = evidence.Model.Ranking;
        List<Bar> bars =
        [
            .. ranking.Select(one => new Bar(
                GeoidEvidence.Name(one.Surface), one.Rank.Scores.Rmse, evidence.IsChosen(one.Surface))),
        ];
        page.Section("Methods");
        if (evidence.Reference is { } alone)
        {
            bars.Add(new("reference, less its bias", alone.ErrorSd));
            page.Paragraph(
                $"Alone, {evidence.ReferenceName} misses the benchmarks by {Fixed(alone.Rmse, 3)} m (RMSE), and by " +
                $"{Fixed(alone.ErrorSd, 3)} m once its bias of {Fixed(alone.MeanError, 3)} m is taken out. " +
                (evidence.Gain is > 0 and var gain
                    ? $"The model cuts that by {Percent(gain)}."
                    : "The model is no better."));
        }

        return page
            .Figure(
                new BarChart("Leave-one-out RMSE (m)", bars),
                "Shorter is better. Kriging, with any reference, is chosen unless it is clearly worse than the best.")
            .Table(ranking.Aggregate(
                new Table("Method", "RMSE", "Mean error", "Against the best") { LastColumnExplains = true },
                (table, one) => table.Row(
                    evidence.IsChosen(one.Surface), GeoidEvidence.Name(one.Surface),
                    Metres(one.Rank.Scores.Rmse, 4), Metres(one.Rank.Scores.MeanError, 4),
                    one == ranking[0] ? "the best" : one.Rank.IsClearlyWorse ? "clearly worse" : "within chance")));
    }

    private static ReportPage Tests(this ReportPage page, GeoidEvidence evidence)
    {
        const string Normal = "Errors over their standard errors may well be normal";
        const string NotNormal = "They are not normal, so intervals wider than 95% may mislead";
        var bias = evidence.Assessment?.Scores is { BiasP: >= 0 } scores
            ? new Significance(scores.BiasT, scores.BiasP)
            : null;
        (string Name, Significance? Result, string Passed, string Failed)[] tests =
        [
            ("Bias (Student's t)", bias, "No more bias than chance explains", "The model is biased"),
            ("Normality (Shapiro–Wilk W)", evidence.ShapiroWilk, Normal, NotNormal),
            ("Normality (Lilliefors D)", evidence.Lilliefors, Normal, NotNormal),
        ];
        return tests.All(test => test.Result is null) ? page : page.Section("Tests of the residuals").Table(
            tests.Where(test => test.Result is not null).Aggregate(
                new Table("Test", "Statistic", "p", "At the 5% level") { LastColumnExplains = true },
                (table, test) => table.Row(
                    test.Name, Cell.Number(Format(test.Result!.Statistic, 3)), Cell.Number(Format(test.Result.P, 2)),
                    test.Result.P < 0.05 ? test.Failed : test.Passed)));
    }

    private static Cell Metres(double value, int decimals = 3) => Cell.Number(Fixed(value, decimals));
}
