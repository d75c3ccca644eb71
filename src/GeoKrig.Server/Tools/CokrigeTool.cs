using GeoKrig.Contracts.V1;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Inputs;
using GeoKrig.Server.Models;
using GeoKrig.Server.Outputs;
using GeoKrig.Server.Reporting;

namespace GeoKrig.Server.Tools;

internal static class CokrigeTool
{
    public static CokrigeSummary Run(CokrigeRequest request, ToolCall call)
    {
        var output = call.Output(request.Out);
        RasterOutput.WarmUpFor(output);
        var asked = new CokrigingRequest(request.Modelling, request.Secondaries, request.Search, request.Residual);
        var sources = new Sources(call, request.Reading);
        using var covariates = new Covariates(sources, request.Modelling?.Covariate);
        var survey = Survey.Read(
            sources.Points(request.Points),
            new(request.Value, request.Modelling?.Error ?? "", Covariates: covariates)
            {
                Fate = Secondary.FateWithoutValue,
            });
        var destination = Destination.Plan(sources, request.Target, survey.Sites);
        var covariatesAt = covariates.AtTargets(destination.Points);
        destination.Cost(bands: 2);
        ContourOutput.Plan(call, request.Contours, request.ContourInterval, destination);
        var secondaries = Secondary.Read(sources, request.Secondaries, survey, destination.Outline);

        var chosen = asked.Prepare(call, survey, secondaries, covariates.Names);
        chosen.WarnOfUnusedData(call, destination.Points);
        var cokriger = chosen.Cokriger;
        var assessment = Assessment.Quick(call, cokriger, survey.Sites);
        var kriged = new KrigedSurface(
            targets => cokriger.Predict(targets, call.Cancellation), survey.Space, covariatesAt, []);
        var rendering = destination.Write(call, output, kriged.Surface, "Cokriging");
        kriged.Warn(call, destination, rendering);
        Plausibility.Warn(call, survey, rendering, "read them as 0, or cokrige a column of its logarithm");
        chosen.Save(call.Output(request.SaveModel));

        CokrigingAccount.Of(chosen)
            .Publish(call, request.Report, "Cokriging", survey, assessment, output, destination, rendering);
        var summary = new CokrigeSummary
        {
            Data = survey.ToSummary(),
            Model = chosen.ToSummary(),
            Validation = assessment?.ToMessage(),
            Grid = destination.Geometry,
            Predicted = rendering.Valued,
        };
        Optional.Set(rendering.Minimum, value => summary.Minimum = value);
        Optional.Set(rendering.Maximum, value => summary.Maximum = value);
        return summary;
    }
}
