using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics.Validation;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Outputs;
using GeoKrig.Tools.Plans;
using GeoKrig.Tools.Reporting;

namespace GeoKrig.Tools.Validation;

internal static class CompareTool
{
    private const int MostLeftOut = 20_000;

    public static CompareSummary Run(CompareRequest request, ToolCall call)
    {
        using var inputs = new InputReader(call, request.Reading);
        var survey = inputs.ReadSurvey(request.Points, request.Value, new() { Covariate = { request.Covariate } });
        var scheme = ValidationScheme.Plan(inputs, request.HoldingOut, survey);
        var methods = new ComparedMethods(request, inputs, survey, scheme.Check).List();
        call.Limits.Check(
            [.. methods.SelectMany(one => one.Plan.CostOf(survey.Samples.WithOnlyCovariates(one.Covariates)))]);

        var holdOut =
            scheme is { Check: null, Folds: null } ? HoldOut.SomeOf(survey.Samples, MostLeftOut) : scheme.HoldOut;
        var entries = methods.Select(method => Enter(call, method, survey, holdOut)).OfType<Entry>().ToList();
        var ranks = Ranking.Of(entries.ConvertAll(entry => entry.Held));
        if (ranks.Count == 0)
        {
            throw new InputException("points", "No method can predict the points held out. Add points.");
        }

        WarnOfGaps(call, entries, ranks);
        var summary = new CompareSummary { Data = survey.ToSummary(), Scheme = scheme.Name };
        foreach (var rank in ranks)
        {
            call.Progress("Thinning the control points", summary.Ranking.Count / (double)ranks.Count);
            var (method, field, settings, _) = entries[rank.Index];
            var curve = summary.Ranking.Any(better => better.Method == method.Method)
                ? []
                : LearningCurve.Of(field, holdOut.Check?.WithOnlyCovariates(method.Covariates), scheme.Seed, call.Job);
            summary.Ranking.Add(new RankedMethod
            {
                Name = method.Name,
                Method = method.Method,
                Settings = settings,
                Validation = Assessment.ToMessage(rank.Scores),
                ClearlyWorse = rank.IsClearlyWorse,
                Curve = { curve.Select(at => new CurvePoint { Points = at.Points, Rmse = at.Rmse }) },
            });
        }

        WriteTables(call, request, summary.Ranking);
        Fact[] facts =
            [Facts.Data(survey), new("Validation", $"{scheme.Name}, {ranks[0].Scores.Count:N0} points")];

        // A transform mostly improves the intervals, which the RMSE cannot show.
        var withCrps = methods.Exists(method => method.Plan is KrigingPlan { Transform.IsBackTransformed: true });
        call.Digest($"{Facts.ToText(facts)}\n{ComparisonReport.ToText(summary.Ranking, withCrps)}");
        Report.Write(call, request.Report, () => ComparisonReport.Compose(call, survey, summary, facts, withCrps));
        return summary;
    }

    /// <summary>Null, with a warning, for a method that these data cannot carry.</summary>
    private static Entry? Enter(ToolCall call, ComparedMethod method, Survey survey, HoldOut holdOut)
    {
        try
        {
            var field =
                method.Plan.Fit(survey with { Samples = survey.Samples.WithOnlyCovariates(method.Covariates) }, call);
            var (settings, progress) = (method.Describe(field), call.Job.Stage($"Validating {method.Name}"));
            progress(0);
            var own = holdOut with { Check = holdOut.Check?.WithOnlyCovariates(method.Covariates) };
            return new(method, field, settings, field.Validate(own, call.Job, progress));
        }
        catch (InputException fault)
        {
            call.Warn(new("method_skipped", $"'{method.Name}' was left out. {fault.Message}", 1));
            return null;
        }
    }

    private static void WarnOfGaps(ToolCall call, List<Entry> entries, IReadOnlyList<MethodRank> ranks)
    {
        foreach (var (index, entry) in entries.Index())
        {
            var points = entry.Held.Observed.Count;
            if (entry.Held.Errors.Count(double.IsNaN) is > 0 and var missed)
            {
                call.Warn(new(
                    "points_unpredicted",
                    $"'{entry.Method.Name}' cannot predict {missed:N0} of the {points:N0} points, so " +
                    (ranks.Any(rank => rank.Index == index)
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

    private sealed record Entry(ComparedMethod Method, FittedField Field, string Settings, CrossValidation Held);
}
