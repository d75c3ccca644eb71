using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics;
using GeoKrig.Geostatistics.Fitting;
using GeoKrig.Geostatistics.Interpolation;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Inputs;
using GeoKrig.Server.Models;
using GeoKrig.Server.Outputs;
using GeoKrig.Server.Reporting;

namespace GeoKrig.Server.Tools;

internal static class InterpolateTool
{
    public static InterpolateSummary Run(InterpolateRequest request, ToolCall call)
    {
        var output = call.Output(request.Out);
        RasterOutput.WarmUpFor(output);
        var asked = new InterpolatorRequest(MethodOf(request.Method), request.Settings, request.Search);
        var sources = new Sources(call, request.Reading);
        var survey = Survey.Read(sources.Points(request.Points), new(request.Value));
        var destination = Destination.Plan(sources, request.Target, survey.Sites);
        destination.Cost(bands: 1);
        ContourOutput.Plan(call, request.Contours, request.ContourInterval, destination);

        var fitted = asked.Fit(call, survey.Samples);
        WarnOfData(call, survey.Samples);
        var assessment = Assessment.Quick(call, fitted, survey.Sites);
        var predicted = new KrigedSurface(
            targets => fitted.Predict(targets, call.Cancellation), survey.Space, _ => [], []);
        var rendering = destination.Write(call, output, BandsOf(fitted, predicted.Surface), "Interpolating");
        predicted.Warn(call, destination, rendering);
        Plausibility.Warn(call, survey, rendering, "read them as 0, or use --method idw");

        InterpolatorAccount.Of(fitted, survey.Space)
            .Publish(call, request.Report, "Interpolation", survey, assessment, output, destination, rendering);
        var summary = new InterpolateSummary
        {
            Data = survey.ToSummary(),
            Model = InterpolatorRequest.ToSummary(fitted),
            Validation = assessment?.ToMessage(),
            Grid = destination.Geometry,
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
        if (PureNoise.Is(samples, new(PlainModels.Nugget(1)), call.Cancellation))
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
    private static Surface BandsOf(IPredictor fitted, Surface withErrors)
    {
        if (fitted is not PolynomialSurface { IntervalFactor: var factor })
        {
            return new(["prediction"], sites => withErrors.Evaluate(sites)[..1]);
        }

        return new([.. withErrors.Bands, "lower_95", "upper_95"], sites =>
        {
            var bands = withErrors.Evaluate(sites);
            double[] Bound(int sign) => [.. bands[0].Zip(bands[1], (value, error) => value + (sign * factor * error))];
            return [.. bands, Bound(-1), Bound(1)];
        });
    }
}
