using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Numerics;
using GeoKrig.Geostatistics.Validation;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Inputs;
using GeoKrig.Server.Models;
using GeoKrig.Server.Outputs;
using GeoKrig.Server.Reporting;
using Column = GeoKrig.Data.Tables.Column;

namespace GeoKrig.Server.Tools;

internal static class CompareTool
{
    private const int MostLeftOut = 20_000;

    public static CompareSummary Run(CompareRequest request, ToolCall call)
    {
        var sources = new Sources(call, request.Reading);
        using var covariates = new Covariates(sources, request.Covariate);
        var what = new Measured(request.Value, Covariates: covariates);
        var survey = Survey.Read(sources.Points(request.Points), what);
        var heldOut = HeldOut.Plan(sources, request.HoldingOut, survey, what);
        var contenders = new Contenders(request, sources, survey, covariates.Names, heldOut.Check).List();

        var some = heldOut is { Check: null, Folds: null } ? Shuffle.Subset(survey.Samples.Count, MostLeftOut) : null;
        var observed = some is null ? (heldOut.Check ?? survey).Samples : survey.Samples.Subset(some);
        var entries = contenders.Select(contender => Enter(call, contender, heldOut, some)).OfType<Entry>().ToList();
        var standings = Standing.Rank(observed, entries.ConvertAll(entry => entry.Held));
        if (standings.Count == 0)
        {
            throw new InputException("points", "No method can predict the points held out. Add points.");
        }

        WarnOfGaps(call, entries, standings, observed.Count);
        var summary = new CompareSummary { Data = survey.ToSummary(), Scheme = heldOut.Scheme };
        foreach (var standing in standings)
        {
            call.Progress("Thinning the control points", summary.Ranking.Count / (double)standings.Count);
            var (contender, fitted, settings, _) = entries[standing.Index];
            var curve = summary.Ranking.Any(better => better.Method == contender.Method)
                ? []
                : LearningCurve.Of(fitted, heldOut.Check?.Samples, heldOut.Seed, call.Cancellation);
            summary.Ranking.Add(new RankedMethod
            {
                Name = contender.Name,
                Method = contender.Method,
                Settings = settings,
                Validation = Assessment.ToMessage(standing.Scores),
                ClearlyWorse = standing.IsClearlyWorse,
                Curve = { curve.Select(at => new CurvePoint { Points = at.Points, Rmse = at.Rmse }) },
            });
        }

        WriteTables(call, request, summary.Ranking);
        Fact[] facts =
            [Facts.Data(survey), new("Validation", $"{heldOut.Scheme}, {standings[0].Scores.Count:N0} points")];
        call.Digest($"{Facts.ToText(facts)}\n{ComparisonReport.ToText(summary.Ranking)}");
        Report.Write(call, request.Report, () => ComparisonReport.Compose(call, survey, summary, facts));
        return summary;
    }

    /// <summary>Null, with a warning, for a method that these data cannot carry.</summary>
    private static Entry? Enter(ToolCall call, Contender contender, HeldOut heldOut, int[]? leftOut)
    {
        try
        {
            var (fitted, settings) = contender.Fit();
            void Progress(double share) => call.Progress($"Validating {contender.Name}", share);
            Progress(0);
            return new(contender, fitted, settings, leftOut is null
                ? heldOut.Predict(fitted, Progress, call.Cancellation)
                : fitted.LeaveOneOut(leftOut, call.Cancellation));
        }
        catch (InputException fault)
        {
            call.Warn(new("method_skipped", $"'{contender.Name}' was left out. {fault.Message}", 1));
            return null;
        }
    }

    private static void WarnOfGaps(ToolCall call, List<Entry> entries, IReadOnlyList<Standing> standings, int points)
    {
        foreach (var (index, entry) in entries.Index())
        {
            if (entry.Held.Columns[0].Count(double.IsNaN) is > 0 and var missed)
            {
                call.Warn(new(
                    "points_unpredicted",
                    $"'{entry.Contender.Name}' cannot predict {missed:N0} of the {points:N0} points, so " +
                    (standings.Any(standing => standing.Index == index)
                        ? "no method is scored on those."
                        : "it was left out."),
                    missed));
            }
        }
    }

    private static void WriteTables(ToolCall call, CompareRequest request, IReadOnlyList<RankedMethod> ranking)
    {
        void Write(Output? requested, params Column[] columns)
        {
            if (call.Output(requested) is { } output)
            {
                TableOutput.Write(call, output, new(output.Parameter, columns, call.Limits), null);
            }
        }

        Column Score(string name, Func<Contracts.V1.Scores, double> read) =>
            new(name, [.. ranking.Select(method => read(method.Validation))]) { MayBeIntegers = name == "points" };
        Write(
            request.Out,
            new("rank", [.. ranking.Select((_, rank) => rank + 1.0)]) { MayBeIntegers = true },
            new("method", ranking.Select(method => method.Name)),
            Score("rmse", scores => scores.Rmse),
            Score("mae", scores => scores.Mae),
            Score("mean_error", scores => scores.MeanError),
            Score("total_error", scores => scores.HasTotalError ? scores.TotalError : double.NaN),
            Score("coverage_95", scores => scores.HasCoverage95 ? scores.Coverage95 : double.NaN),
            Score("points", scores => scores.Count),
            new("clearly_worse", [.. ranking.Select(method => method.ClearlyWorse ? 1.0 : 0)]) { MayBeIntegers = true },
            new("settings", ranking.Select(method => method.Settings)));
        var curves = ranking.SelectMany(method => method.Curve, (method, at) => (method.Name, at)).ToList();
        Write(
            request.Curve,
            new("points", [.. curves.Select(row => (double)row.at.Points)]) { MayBeIntegers = true },
            new("rmse", [.. curves.Select(row => row.at.Rmse)]),
            new("method", curves.Select(row => row.Name)));
    }

    private sealed record Entry(Contender Contender, IPredictor Fitted, string Settings, Predictions Held);
}
