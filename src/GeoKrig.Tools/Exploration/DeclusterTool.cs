using GeoKrig.Contracts.V1;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Outputs;
using GeoKrig.Tools.Reporting;

namespace GeoKrig.Tools.Exploration;

internal static class DeclusterTool
{
    // A few minutes' work.
    private const double MostPlacements = 5e9;

    public static DeclusterSummary Run(DeclusterRequest request, ToolCall call)
    {
        using var inputs = new InputReader(call, request.Reading);
        var points = inputs.Points(request.Points, request.Value);
        var survey = Survey.Of(points, new(request.Value), points.Numbers(request.Value, "value"), null);
        var options = ToOptions(call, request, survey.Samples.Count);
        var cells = CellDeclustering.Of(
            survey.Samples, options, share => call.Progress("Trying cell sizes", share), call.Cancellation);
        WarnOfChoice(call, cells);
        if (call.Output(request.Out) is { } output)
        {
            var weights = new Column("weight", survey.ByRow(cells.WeightArray));
            TableOutput.Write(call, output, points.Table.With(weights), points.Locations);
        }

        var summary = new DeclusterSummary
        {
            Data = survey.ToSummary(),
            Cell = cells.CellSize,
            Goal = cells.IsMinimum ? DeclusterGoal.Minimum : DeclusterGoal.Maximum,
            Naive = new Distribution(survey.Samples.Data).ToMessage(),
            Declustered = new Distribution(survey.Samples.Data, cells.WeightArray).ToMessage(),
            Curve = { cells.Curve.Select(point => new CellMean { Cell = point.CellSize, Mean = point.Mean }) },
        };
        var facts = Describe(survey, cells, options);
        call.Digest(Facts.ToText(facts));
        Report.Write(call, request.Report, () => DeclusterReport.Compose(call, survey, cells, summary, facts));
        return summary;
    }

    private static DeclusteringOptions ToOptions(ToolCall call, DeclusterRequest request, int points)
    {
        var usual = new DeclusteringOptions();
        var options = new DeclusteringOptions
        {
            SmallestCell = request.HasMinCell ? request.MinCell : null,
            LargestCell = request.HasMaxCell ? request.MaxCell : null,
            Steps = request.HasSteps ? request.Steps : usual.Steps,
            Offsets = request.HasOffsets ? request.Offsets : usual.Offsets,
            Aspect = request.HasAspect ? request.Aspect : usual.Aspect,
            Minimise = request.Goal == DeclusterGoal.Unspecified ? null : request.Goal == DeclusterGoal.Minimum,
        };
        var placements = (double)points * options.Steps * options.Offsets;
        if (placements > MostPlacements)
        {
            throw new LimitException(
                "steps",
                $"{Count(options.Steps)} steps with {options.Offsets} offsets are too many for {Count(points)} " +
                $"points. Try {usual.Steps} and {usual.Offsets}.");
        }

        call.Limits.Spend(new Cost(
            $"Declustering {Count(points)} points", new(placements * FlopEstimate.PerPlacement),
            "Use fewer steps, offsets or points"));
        return options;
    }

    private static void WarnOfChoice(ToolCall call, CellDeclustering cells)
    {
        if (cells.CellSize == 0)
        {
            call.Warn(new(
                "equal_weights",
                $"No cell size {(cells.IsMinimum ? "lowers" : "raises")} the mean, so every weight is 1."));
        }
        else if (cells.Curve.Length > 2 && cells.CellSize == cells.Curve[^1].CellSize)
        {
            call.Warn(new(
                "cell_at_limit",
                "The largest cell tried won, which often shows a trend rather than clusters. If the points have a " +
                "regular spacing away from any clusters, give that as both --min-cell and --max-cell."));
        }
    }

    private static Fact[] Describe(Survey survey, CellDeclustering cells, DeclusteringOptions options)
    {
        var (values, curve) = (Moments.Of(survey.Samples.Data), cells.Curve);
        var choice = curve.Length == 2
            ? "the only size tried"
            : $"the {(cells.IsMinimum ? "least" : "greatest")} mean of {curve.Length - 1} sizes from " +
              $"{Format(curve[1].CellSize)} to {Format(curve[^1].CellSize)}";
        return
        [
            Facts.Data(survey),
            new("Cell", cells.CellSize == 0
                ? "none"
                : $"{Facts.WithUnit(cells.CellSize, survey.Space)}, {choice}, over {options.Offsets} origins"),
            new("Mean", $"{ToError(cells.Mean, values.Sd / 1e4)} declustered, " +
                $"against {ToError(values.Mean, values.Sd / 1e4)} with equal weights"),
            new("Weights", Span(cells.WeightArray.Min(), cells.WeightArray.Max())),
        ];
    }
}
