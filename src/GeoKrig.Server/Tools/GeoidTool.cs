using GeoKrig.Contracts.V1;
using GeoKrig.Geodesy.Geoid;
using GeoKrig.Geostatistics;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Inputs;
using GeoKrig.Server.Models;
using GeoKrig.Server.Outputs;
using GeoKrig.Server.Reporting;
using GeoKrig.Server.Surveying;

namespace GeoKrig.Server.Tools;

internal static class GeoidTool
{
    public static GeoidSummary Run(GeoidRequest request, ToolCall call)
    {
        var (output, gtx) = (call.Output(request.Out), call.Output(request.Gtx));
        var options = OptionsOf(request);
        var sources = new Sources(call, request.Reading);
        using var reference = request.Reference is null ? null : new GeoidGrid(sources, request.Reference, "reference");
        var benchmarks = Benchmarks.Read(sources, request, reference);
        var destination = GeoidOutput.Plan(sources, request.Target, benchmarks, reference);
        destination.Cost(bands: 2);
        ContourOutput.Plan(call, request.Contours, request.ContourInterval, destination);
        Cost(benchmarks.Survey.Samples.Count);

        var model = GeoidModel.Fit(
            benchmarks.Survey.Samples,
            options with { ReferenceLattice = reference is null ? null : benchmarks.Lattice(reference) },
            share => call.Progress("Choosing the model", share),
            call.Cancellation);
        var evidence = new GeoidEvidence(benchmarks, model, reference?.Name, call.Cancellation);
        evidence.Warn(call);

        var surface = GeoidOutput.SurfaceOf(model, benchmarks.Survey.Space, reference, destination, call.Cancellation);
        Delivery[] deliveries = gtx is null ? [new(output, [0, 1])] : [new(output, [0, 1]), new(gtx, [0])];
        var rendering = destination.Write(call, deliveries, surface, "Computing the geoid");
        KrigedSurface.WarnOfGaps(call, destination, rendering, "the reference", 0);
        if (destination is GridDestination grid)
        {
            GeoidOutput.WarnIfCoarse(call, grid, model, evidence.Sites, evidence.Assessment?.Scores.Rmse ?? 0);
        }

        if (call.Output(request.Residuals) is { } residuals)
        {
            var (table, locations) = benchmarks.Given;
            TableOutput.Write(call, residuals, table.With(evidence.ToColumns()), locations);
        }

        Fact[] facts = [.. evidence.ToFacts(), Facts.Output(output, destination, rendering)];
        call.Digest(Facts.ToText(facts));
        Report.Write(call, request.Report, () => GeoidReport.Compose(call, evidence, destination, rendering, facts));
        var summary = evidence.ToSummary();
        (summary.Grid, summary.Predicted) = (destination.Geometry, rendering.Valued);
        return summary;
    }

    /// <summary>Every surface tried is held, whole or in patches, until the best is known.</summary>
    private static void Cost(int benchmarks)
    {
        const int Surfaces = 8, PerPatch = 48, InPatch = 250;
        const string Advice = "Use fewer benchmarks, or larger cells";
        var (patches, size) =
            benchmarks <= Patchwork.MostInOnePiece ? (1, benchmarks) : (benchmarks / PerPatch, InPatch);
        var (one, searching) = (Effort.OfKriging(size, size, isGlobal: true), 10.0 * patches);
        var fitting = Effort.OfLikelihood(benchmarks) + (3 * patches * one.Preparing) + (benchmarks * searching);
        WorkBudget.OfThisCall.Spend(
            typeof(GeoidModel), new Effort(Surfaces * fitting, (2 * one.PerTarget) + searching), "The geoid", Advice);
        Admission.OfThisCall.Claim(
            typeof(GeoidModel), 4.0 * Surfaces * patches * size * size, "The geoid", null, "Use fewer benchmarks");
    }

    private static GeoidOptions OptionsOf(GeoidRequest request)
    {
        if (request.Gtx is not null && request.Target?.At is not null)
        {
            throw new InputException("gtx", "This is a grid, but --at asks for points. Give one or the other.");
        }

        var (hasModel, method) = (request.Model.Length > 0, (SurfaceMethod?)(request.Method - 1));
        method = request.Method != default ? method
            : request.HasDegree ? SurfaceMethod.Polynomial
            : hasModel ? SurfaceMethod.Kriging
            : null;
        if ((request.HasDegree && method != SurfaceMethod.Polynomial) || (hasModel && method != SurfaceMethod.Kriging))
        {
            throw new InputException("method", "--degree goes with a polynomial, and --model with kriging.");
        }

        return new()
        {
            Method = method,
            Use = request.ReferenceUse == default ? null : (ReferenceUse)request.ReferenceUse,
            Degree = request.HasDegree ? request.Degree : null,
            Kriging = new ModelRequest(new() { Model = request.Model }).Options,
            KeepBlunders = request.KeepBlunders,
        };
    }
}
