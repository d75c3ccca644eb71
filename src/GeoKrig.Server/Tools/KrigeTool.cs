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
        var asked = new ModelRequest(request.Modelling, request.Search, request.Residual);
        var block = KrigedSurface.BlockOffsets(request.Block, request.HasBlockPoints ? request.BlockPoints : null);
        var sources = new Sources(call, request.Reading);
        using var covariates = new Covariates(sources, request.Modelling?.Covariate);
        var survey = Survey.Read(
            sources.Points(request.Points), new(request.Value, request.Modelling?.Error ?? "", Covariates: covariates));
        var destination = Destination.Plan(sources, request.Target, survey.Sites);
        var covariatesAt = covariates.AtTargets(destination.Points);
        var contours = ContourOutput.Plan(
            call, call.Output(request.Contours), request.HasContourInterval ? request.ContourInterval : null,
            destination);

        var (kriger, model) = asked.Prepare(call, survey, covariates.Names);
        var assessment = Assessment.LeaveOneOut(kriger, survey.Sites, Assessment.QuickPoints, call.Cancellation);
        assessment?.WarnOfErrorBars(call);
        var kriged = new KrigedSurface(
            targets => kriger.Predict(targets, call.Cancellation), survey.Space, covariatesAt, block);
        var rendering = destination.Write(call, output, kriged.Surface, "Kriging");
        kriged.Warn(call, destination, rendering);
        WarnOfNegatives(call, survey, rendering);
        contours?.Write(call, rendering);
        model.Save(call.Output(request.SaveModel));

        Fact[] facts = [Facts.Data(survey), .. Facts.Model(model), Facts.Validation(assessment),
            Facts.Output(output, destination, rendering)];
        call.Digest(Facts.ToText(facts));
        Report.Write(
            call,
            request.Report,
            () => KrigingReports.Krige(call, survey, model, assessment, destination, rendering, facts));
        var summary = new KrigeSummary
        {
            Data = survey.ToSummary(),
            Model = model.ToSummary(),
            Search = model.ToSearch(),
            Validation = assessment?.ToMessage(),
            Grid = (destination as GridDestination)?.Geometry,
            Predicted = rendering.Valued,
        };
        Optional.Set(rendering.Minimum, value => summary.Minimum = value);
        Optional.Set(rendering.Maximum, value => summary.Maximum = value);
        return summary;
    }

    private static void WarnOfNegatives(ToolCall call, Survey survey, Rendering rendering)
    {
        if (rendering.Negative > 0 && survey.Samples.Z.Min() >= 0)
        {
            call.Warn(new(
                "negative_predictions",
                $"{rendering.Negative:N0} predictions are negative, " +
                $"down to {rendering.Minimum:G3}, though no value is. " +
                "If the quantity cannot be negative, read them as 0, or krige its logarithm or square root.",
                rendering.Negative));
        }
    }
}
