using GeoKrig.Contracts.V1;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Outputs;
using GeoKrig.Tools.Plans;
using GeoKrig.Tools.Reporting;
using Method = GeoKrig.Geostatistics.Fitting.FitMethod;

namespace GeoKrig.Tools.Kriging;

internal static class VariogramTool
{
    public static VariogramSummary Run(VariogramRequest request, ToolCall call)
    {
        if (CrossVariogramTool.SecondariesOf(request) is { } secondaries)
        {
            return request.Envelope
                ? throw new InputException("envelope", "Cross-variograms have no envelope. Leave it out.")
                : CrossVariogramTool.Run(request, secondaries, ToOptions(request), call);
        }

        var transform = TransformRequest.OfValues(
            request.Transform, request.HasBoxCoxLambda ? request.BoxCoxLambda : null, request.Modelling?.Model);
        var asked = new ModelRequest(request.Modelling, transform, usualMethod: Method.WeightedLeastSquares);
        using var inputs = new InputReader(call, request.Reading);
        var survey = inputs.ReadSurvey(request.Points, request.Value, request.Modelling, request.Weight);
        var (plan, output) = (asked.PlanFor(survey, call), call.Output(request.Out));
        var (options, points) = (ToOptions(request), survey.Samples.Points);
        var cutoff = options.Cutoff ?? SampleVariogram.DefaultCutoff(points);
        call.Limits.Spend(new Cost(
            $"Pairing {points.Count:N0} points", new(FlopEstimate.OfPairs(points, cutoff, request.Azimuth.Count)),
            "Use a shorter --cutoff, fewer directions or fewer points"));
        var data = plan.Transformed(survey.Samples, call.Job).Respaced(plan.Model, call.Cancellation);
        call.WarnOfEach(data.Notices);
        ChosenModel Fit(SampleVariogram? sample)
        {
            var fitted = (plan with { Model = plan.Model with { Sample = sample } }).FitModel(data.Scores, call.Job);
            call.WarnOfEach(fitted.Notices);
            return new(fitted, data.Transform, survey.CovariateNames, survey.Space) { Extent = points.Bounds.Diagonal };
        }

        // Likelihood may choose the trend that the classes depend on; least squares needs the classes first.
        var model = plan.Model.Method == Method.Reml ? Fit(null) : null;
        var residuals = Detrending.Residuals(data.Scores, model?.Model.TrendDegree ?? plan.Model.TrendDegree ?? 0);
        var sample = SampleVariogram.Compute(residuals, options, call.Job.Stage("Pairing points"), call.Cancellation);
        try
        {
            model ??= Fit(sample);
        }
        catch (InputException fault) when (plan.Model.Template is null && request.SaveModel is null
            && output?.Format != "json")
        {
            call.Warn(new("not_fitted", $"No model was fitted. {fault.Message}"));
        }

        var comparison = model is null || (request.Report is null && !request.Envelope)
            ? null
            : Compare(data.Scores, model, options, sample, call.Cancellation);
        var envelope = request.Envelope ? VariogramOutputs.Envelope(sample, comparison) : null;
        model?.Save(call.Output(request.SaveModel));
        if (output?.Format == "json")
        {
            model?.Save(output);
        }
        else if (output is not null)
        {
            var columns = VariogramOutputs.Columns(
                [.. sample.Lags.Select(lag => (lag, model?.Model.Variogram.Along(lag.Distance, lag.AzimuthDegrees)))]);
            columns.AddRange(envelope is null ? [] : VariogramOutputs.Columns(envelope));
            TableOutput.Write(call, output, new("variogram", columns, call.Limits), null);
        }

        var map = request.Map is null && request.Report is null
            ? null
            : Map(call, residuals, options, call.Output(request.Map));
        var scale =
            data.Transform.IsBackTransformed ? $"{data.Transform.ScoresInWords}, which all below describes" : null;
        Fact[] facts = [Facts.Data(survey), new("Transform", scale), .. model is null ? [] : Facts.Model(model)];
        call.Digest(Facts.ToText(facts) + "\n\n" + Facts.ToText(sample));
        Report.Write(call, request.Report, () => VariogramReport.Compose(
            call, survey, data, model, comparison, options, sample, map!, facts));
        return new()
        {
            Data = survey.ToSummary(),
            Model = model?.ToSummary(),
            Lags = { envelope ?? sample.Lags.Select(LagClasses.ToMessage) },
            Cutoff = sample.Cutoff,
            Width = sample.Width,
        };
    }

    private static VariogramComparison Compare(
        Samples scores, ChosenModel chosen, LagOptions classes, SampleVariogram sample, CancellationToken cancellation)
    {
        (scores, var model) = chosen.AsMeasured(scores);
        return VariogramComparison.Of(scores, model, classes, sample.Lags, cancellation);
    }

    private static LagOptions ToOptions(VariogramRequest request) => new()
    {
        Cutoff = request.HasCutoff ? request.Cutoff : null,
        Width = request.HasWidth ? request.Width : null,
        Estimator = request.Estimator == Contracts.V1.Estimator.Cressie
            ? Geostatistics.Variography.Estimator.CressieHawkins
            : Geostatistics.Variography.Estimator.Matheron,
        AzimuthsDegrees = [.. request.Azimuth.Distinct()],
        ToleranceDegrees = request.HasTolerance ? request.Tolerance : null,
        Bandwidth = request.HasBandwidth ? request.Bandwidth : null,
    };

    private static VariogramMap Map(ToolCall call, Samples residuals, LagOptions options, OutputTarget? output)
    {
        call.Progress(VariogramOutputs.Mapping, 0);
        var map = VariogramOutputs.Map(call, residuals, residuals.Data, options, output, "variogram map");
        VariogramOutputs.WriteMaps(call, output, [("", map)]);
        return map;
    }
}
