using GeoKrig.Contracts.V1;
using GeoKrig.Tools.Outputs;
using GeoKrig.Tools.Plans;
using GeoKrig.Tools.Reporting;

namespace GeoKrig.Tools.Kriging;

internal static class CurveTool
{
    private const int UsualSteps = 200, MostDirections = 36;
    private const double RangesShown = 1.5;

    public static CurveSummary Run(CurveRequest request, ToolCall call)
    {
        var model = SavedModel.In(request.Model)?.ToVariogram() ?? VariogramModel.Parse(request.Model);
        var outline = OutlineMessage.Of(model, double.PositiveInfinity);
        if (request.Azimuth.Count > MostDirections)
        {
            throw new InputException("azimuth", $"Give at most {MostDirections} directions.");
        }

        if (call.Output(request.Out) is { } output)
        {
            var cutoff = request.HasCutoff ? request.Cutoff
                : outline.PracticalRange > 0 ? RangesShown * outline.PracticalRange
                : throw new InputException("cutoff", "The model has no range to go by. Give the greatest distance.");
            TableOutput.Write(call, output, new("curve", Columns(model, cutoff, request, call), call.Limits), null);
        }

        call.Digest(Facts.ToText(
        [
            new("Variogram", model.ToString(4)),
            new("Nugget", Format(outline.Nugget)),
            new("Sill", outline.HasSill ? Format(outline.Sill) : "none: it keeps rising"),
            new("Practical range", outline.HasPracticalRange ? Format(outline.PracticalRange) : null),
        ]));
        return new()
        {
            Notation = model.ToString(),
            Structures = { model.Terms.Select(ChosenModel.ToStructure) },
            Outline = outline,
        };
    }

    private static Column[] Columns(VariogramModel model, double cutoff, CurveRequest request, ToolCall call)
    {
        var steps = request.HasSteps ? request.Steps : UsualSteps;
        var rows = request.Azimuth.Distinct().Cast<double?>().DefaultIfEmpty()
            .SelectMany(_ => Indices.All(steps + 1), (azimuth, step) => (azimuth, distance: cutoff * step / steps))
            .ToArray();
        double At((double? Azimuth, double Distance) row)
        {
            call.Cancellation.ThrowIfCancellationRequested();
            return row.Distance > 0 ? model.Along(row.Distance, row.Azimuth) : model.Nugget;
        }

        Column[] curve =
            [new("distance", [.. rows.Select(row => row.distance)]), new("semivariance", [.. rows.Select(At)])];
        return request.Azimuth.Count == 0
            ? curve
            : [new("azimuth", [.. rows.Select(row => row.azimuth!.Value)]), .. curve];
    }
}
