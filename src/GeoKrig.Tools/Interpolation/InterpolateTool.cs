using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics.Fitting;
using GeoKrig.Geostatistics.Interpolation;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Outputs;
using GeoKrig.Tools.Plans;
using GeoKrig.Tools.Reporting;

namespace GeoKrig.Tools.Interpolation;

internal static class InterpolateTool
{
    public static InterpolateSummary Run(InterpolateRequest request, ToolCall call)
    {
        var asked = new InterpolatorRequest(MethodOf(request.Method), request.Settings, request.Search);
        using var inputs = new InputReader(call, request.Reading);
        var survey = inputs.ReadSurvey(request.Points, request.Value, null);
        var output = new MapOutput(inputs, survey, request.Target, request.Out, bands: 1);
        ContourOutput.Plan(call, request.Contours, request.ContourInterval, output.Destination);

        var field = asked.PlanFor(survey).Fit(survey, call);
        WarnOfData(call, survey.Samples);
        var assessment = Assessment.Of(field, survey.Sites, call)?.WarnOfErrorBars(call);
        var rendering = output.Write(field, BandsOf(field), "Interpolating", "read them as 0, or use --method idw");
        InterpolatorAccount.Of(field.Method, survey.Space)
            .Publish(call, request.Report, "Interpolation", survey, assessment, rendering);
        var summary = new InterpolateSummary
        {
            Data = survey.ToSummary(),
            Model = InterpolatorRequest.ToSummary(field.Method),
            Validation = assessment?.ToMessage(),
            Grid = output.Destination.Geometry,
            Predicted = rendering.Valued,
        };
        Optional.Set(rendering.Minimum, value => summary.Minimum = value);
        Optional.Set(rendering.Maximum, value => summary.Maximum = value);
        return summary;
    }

    /// <summary>What kriging would find in fitting its variogram.</summary>
    private static void WarnOfData(ToolCall call, Samples samples)
    {
        call.WarnOfEach(Outliers.Name(samples, "They distort the result."));
        if (PureNoise.Is(samples, new(NuggetModels.Nugget(1)), call.Cancellation))
        {
            call.Warn(new(
                PureNoise.Code,
                $"{PureNoise.Finding}, so any pattern in the result is chance. The best map is their mean, " +
                "which krige gives."));
        }
    }

    private static Method MethodOf(Interpolator method) => method switch
    {
        Interpolator.Multiquadric => Method.Multiquadric,
        Interpolator.Polynomial => Method.Polynomial,
        _ => Method.Idw,
    };

    /// <summary>Only a polynomial knows its own error.</summary>
    private static Band[] BandsOf(FittedField field)
    {
        static Band Bound(Band band, double factor) => new(
            band.Name, said => [.. said.Columns[0].Zip(said.StandardErrors(), (value, sd) => value + (factor * sd))]);
        return field.Method is PolynomialSurface { IntervalFactor: var t }
            ? [Band.Prediction, Band.StdError, Bound(Band.Lower95, -t), Bound(Band.Upper95, t)]
            : [Band.Prediction];
    }
}
