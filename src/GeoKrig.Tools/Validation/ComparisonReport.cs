using GeoKrig.Contracts.V1;
using GeoKrig.Reports.Charts;
using GeoKrig.Reports.Pages;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Reporting;

namespace GeoKrig.Tools.Validation;

/// <summary>A ranking of methods, for the digest and the report.</summary>
internal static class ComparisonReport
{
    public static string ToText(IReadOnlyList<RankedMethod> ranking, bool withCrps)
    {
        var width = Math.Max(6, ranking.Max(method => method.Name.Length));
        string Line(string name, string rmse, string mae, string bias, string inside, string crps, string verdict) =>
            ($"{name.PadRight(width)} {rmse,10} {mae,10} {bias,10} {inside,7}" +
                $"{(withCrps ? crps.PadLeft(11) : "")}  {verdict}").TrimEnd();
        var lines = ranking.Select((method, rank) => Line(
            method.Name, Format(method.Validation.Rmse), Format(method.Validation.Mae),
            Format(method.Validation.MeanError, 2), Coverage(method), Crps(method), Verdict(method, rank)));
        var curve = ranking[0].Curve.Select(at => $"{Format(at.Rmse, 3)} from {Count(at.Points)} points");
        return string.Join('\n', ["", Line("Method", "RMSE", "MAE", "Mean error", "In 95%", "CRPS", ""), .. lines]) +
            (ranking[0].Curve.Count > 1 ? $"\n\nRMSE of the best: {string.Join(", ", curve)}" : "");
    }

    public static ReportPage Compose(ToolCall call, Survey survey, CompareSummary summary, Fact[] facts, bool withCrps)
    {
        var (ranking, best) = (summary.Ranking, summary.Ranking[0]);
        var close = ranking.Skip(1).Count(method => !method.ClearlyWorse);
        string[] crpsHeading = withCrps ? ["CRPS"] : [];
        var table = new Table(["Method", "RMSE", "MAE", "Mean error", "In 95% interval", .. crpsHeading, "Verdict"]);
        foreach (var (rank, method) in ranking.Index())
        {
            var scores = method.Validation;
            table.Row(
                rank == 0,
                [
                    method.Name, scores.Rmse, scores.Mae, Cell.Number(Format(scores.MeanError, 2)),
                    Cell.Number(Coverage(method)), .. withCrps ? [Cell.Number(Crps(method))] : (Cell[])[],
                    Verdict(method, rank),
                ]);
        }

        var page = new ReportPage(
                $"Comparison of methods for {survey.ValueName}",
                $"Each method predicted the same {Count(best.Validation.Count)} points without seeing them " +
                $"({summary.Scheme}). The best was {best.Name}" +
                (close == 0 ? "." : $", but chance could explain its lead over {close} of the others."))
            .Headline("Best method", best.Name, $"of {ranking.Count}")
            .Headline("Its typical error", Format(best.Validation.Rmse, 3), "RMSE")
            .Warnings(call.Warnings)
            .Section("Ranking")
            .Figure(
                new BarChart(
                    $"RMSE of {survey.ValueName}",
                    [.. ranking.Select(method => new Bar(method.Name, method.Validation.Rmse, !method.ClearlyWorse))])
                {
                    Wide = true,
                },
                "Shorter is better. Pale bars are worse than the best by more than chance explains.")
            .Table(table);
        if (best.Curve.Count > 1)
        {
            page.Section("How many control points?").Figure(
                Curves(ranking, survey.ValueName),
                "The error from random subsets of the points. Where a line levels off, more points buy little. " +
                "Each method keeps the model that all the points gave it, which flatters the smallest subsets.");
        }

        return page.Section("What was done")
            .Facts([.. facts, .. ranking.Select(method => new Fact(method.Name, method.Settings))]);
    }

    private static XyChart Curves(IReadOnlyList<RankedMethod> ranking, string valueName)
    {
        // A polynomial with barely enough points is so wild that it would flatten every other line.
        var curves = ranking.Where(method => method.Curve.Count > 0).ToList();
        var ceiling = Math.Max(
            2 * curves.Min(method => method.Curve.Max(at => at.Rmse)),
            curves.Max(method => 1.01 * method.Curve[^1].Rmse));
        var chart = new XyChart("Control points", $"RMSE of {valueName}")
        {
            XFromZero = true,
            YFromZero = true,
            Wide = true,
        };
        foreach (var method in curves)
        {
            var shown = method.Curve.Where(at => at.Rmse <= ceiling).ToList();
            double[] x = [.. shown.Select(at => (double)at.Points)], y = [.. shown.Select(at => at.Rmse)];
            chart.Line(x, y, method.Name).Points(x, y, method.Name);
        }

        return chart;
    }

    private static string Coverage(RankedMethod method) =>
        method.Validation.HasCoverage95 ? Percent(method.Validation.Coverage95) : "–";

    private static string Crps(RankedMethod method) => method.Validation.HasCrps ? Format(method.Validation.Crps) : "–";

    private static string Verdict(RankedMethod method, int rank) =>
        rank == 0 ? "best" : method.ClearlyWorse ? "worse" : "not clearly worse";
}
