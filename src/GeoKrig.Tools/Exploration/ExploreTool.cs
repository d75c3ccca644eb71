using GeoKrig.Contracts.V1;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Outputs;
using GeoKrig.Tools.Reporting;

namespace GeoKrig.Tools.Exploration;

internal static class ExploreTool
{
    public static ExploreSummary Run(ExploreRequest request, ToolCall call)
    {
        using var inputs = new InputReader(call, request.Reading);
        var points = inputs.Points(request.Points, request.Value);
        var measured = Survey.Of(
            points, new(request.Value, Weight: request.Weight), points.Numbers(request.Value, "value"), null);
        var fences = new Fences(measured, request.HasFence ? request.Fence : 1.5);
        var rows = request.Cap ? fences.Capped() : measured;
        var groups = Groups.Read(rows, request.Group);
        var candidates = CandidateCovariates.Read(inputs, request, points);
        call.Limits.Spend(CostOf(rows.Samples.Count, candidates.Count));

        call.Progress("Exploring", 0);
        var covariates = CandidateCovariates.Rank(call, rows, candidates);
        var locations = rows.Merged();
        var findings = new Findings(
            rows, locations, fences, groups, SpatialPattern.Of(call, locations.Samples), covariates);
        if (call.Output(request.Out) is { } output)
        {
            Column[] added =
            [
                new("outlier", rows.ByRow(fences.Sides)) { MayBeIntegers = true },
                new("spacing", locations.ByRow(findings.Pattern?.Spacings ?? [double.NaN])),
                new("capped", rows.ByRow(rows.Samples.Data)),
            ];
            TableOutput.Write(call, output, points.Table.With(request.Cap ? added : added[..2]), points.Locations);
        }

        var summary = findings.ToSummary();
        var facts = Adviser.Digest(findings, summary);
        var steps = summary.Advice.Select((advice, i) => $"{i + 1}. {advice.Message}");
        call.Digest($"{Facts.ToText(facts)}\n\nWhat to do next\n{string.Join('\n', steps)}");
        Report.Write(call, request.Report, () => new ExploreReport(findings, summary).Compose(call, facts));
        return summary;
    }

    /// <summary>Each candidate is ranked beside the value and held with it, and points may be declustered.</summary>
    private static Cost CostOf(int points, int candidates)
    {
        var usual = new DeclusteringOptions();
        var placements = (double)points * ((usual.Steps * usual.Offsets) + (2 * candidates));
        return new(
            $"Exploring {points:N0} points",
            new((placements * FlopEstimate.PerPlacement) + FlopEstimate.OfLikelihood(points)),
            "Use fewer points, or name fewer covariates", 3.0 * sizeof(double) * points * (candidates + 10));
    }
}
