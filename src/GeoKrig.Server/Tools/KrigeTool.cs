using GeoKrig.Contracts.V1;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Inputs;
using GeoKrig.Server.Models;
using GeoKrig.Server.Outputs;
using GeoKrig.Server.Reporting;

namespace GeoKrig.Server.Tools;

internal static class KrigeTool
{
    public static KrigeSummary Run(KrigeRequest request, ToolCall call)
    {
        var output = call.Output(request.Out);
        RasterOutput.WarmUpFor(output);
        var asked = new EstimationRequest(request);
        var block = KrigedSurface.BlockOffsets(request.Block, request.HasBlockPoints ? request.BlockPoints : null);
        var sources = new Sources(call, request.Reading);
        using var covariates = new Covariates(sources, request.Modelling?.Covariate);
        var survey = Survey.Read(
            sources.Points(request.Points),
            new(request.Value, request.Modelling?.Error ?? "", request.Weight, covariates));
        var zones = ZoneMeans.Plan(sources, request, survey, covariates);
        var destination = Destination.Plan(
            sources, request.Target, survey.Sites, zones is null ? null : zones.Zones.BoundsIn);
        GridPlan.CheckIsInDegrees(request.Block.DefaultIfEmpty().Max(), destination.Crs, "block");
        var covariatesAt = covariates.AtTargets(destination.Points);
        destination.Cost(asked.BandCount);
        ContourOutput.Plan(call, request.Contours, request.ContourInterval, destination);

        var estimation = asked.Prepare(call, survey, covariates.Names);
        var (assessment, chances) = estimation.Validate(call);
        var kriged = new KrigedSurface(
            estimation.Bands, targets => estimation.Estimator.Predict(targets, call.Cancellation), survey.Space,
            covariatesAt, block);
        var rendering = destination.Write(call, output, kriged.Surface, "Kriging");
        kriged.Warn(call, destination, rendering);
        estimation.Warn(call, rendering);
        var means = zones?.Estimate(call, estimation, call.Output(request.Totals)) ?? [];
        estimation.Model.Save(call.Output(request.SaveModel));

        var report = new KrigeReport(estimation, assessment, chances, destination, rendering)
        {
            Zones = (means, zones?.Zones.Unit ?? ""),
            Block = request.Block,
        };
        var facts = report.Describe(output);
        call.Digest(Facts.ToText([.. facts, .. report.DescribeZones()]));
        Report.Write(call, request.Report, () => report.Compose(call, facts));
        var summary = new KrigeSummary
        {
            Data = survey.ToSummary(),
            Model = estimation.Model.ToSummary(),
            Search = estimation.Model.ToSearch(),
            Validation = assessment?.ToMessage(),
            Grid = destination.Geometry,
            Predicted = rendering.Valued,
            Thresholds = { chances.Select(check => check.Summary) },
            Zones = { means.Take(Zones.MostInSummary / (1 + (chances.Length / 10))) },
        };
        Optional.Set(rendering.Minimum, value => summary.Minimum = value);
        Optional.Set(rendering.Maximum, value => summary.Maximum = value);
        return summary;
    }
}
