using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics;
using GeoKrig.Geostatistics.Statistics;
using GeoKrig.Geostatistics.Transforms;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Inputs;

namespace GeoKrig.Server.Models;

/// <summary>What krige is asked to estimate, and on which scale.</summary>
internal sealed class EstimationRequest
{
    private const int MostThresholds = 100;

    // A model or mean this many standard deviations from the scores was meant for the values themselves.
    private const double OffScale = 10;

    private readonly ModelRequest asked;
    private readonly string? scale;
    private readonly double[] thresholds;
    private readonly bool isBlock;

    /// <summary>Checks all that can be checked without the data.</summary>
    public EstimationRequest(KrigeRequest request)
    {
        scale = request.Indicator ? Scales.Indicator : Scales.Of(request.Transform, request.Modelling);
        thresholds = [.. request.Threshold.Select(threshold => threshold + 0.0).Distinct().Order()];
        isBlock = request.Block.Count > 0;
        if (Conflict(request) is var (parameter, message))
        {
            throw new InputException(parameter, message);
        }

        var alongSide = !isBlock ? 1 : request.HasBlockPoints ? request.BlockPoints : KrigedSurface.UsualBlockPoints;
        asked = new(request.Modelling, request.Search, request.Residual, scale: scale)
        {
            Quantities = scale == Scales.Indicator ? thresholds.Length : 1,
            Nodes = alongSide * alongSide,
        };
        asked.Options = asked.Options with { NeedsSill = scale is Scales.Log or Scales.NormalScore };
    }

    /// <summary>How many values and chances each target gets.</summary>
    public int BandCount => ValueBands.Length + thresholds.Length;

    private string[] ValueBands => scale == Scales.Indicator ? []
        : scale is null || isBlock ? ["prediction", "std_error"]
        : ["prediction", "std_error", "lower_95", "upper_95"];

    public Estimation Prepare(ToolCall call, Survey survey, IReadOnlyList<string> covariates)
    {
        if (scale == Scales.Indicator)
        {
            Survey[] indicators = [.. thresholds.Select(threshold => Indicators(survey, threshold))];
            var each = Array.ConvertAll(indicators, one => asked.Prepare(call, one, covariates));
            var kriging = new IndicatorKriging([.. each.Select(one => one.Kriger)]);
            return new(kriging, survey, indicators[0], [.. each.Select(one => one.Model)], ValueBands, thresholds);
        }

        Scales.CheckValues(survey, scale);
        var map = ScaleOf(survey.Samples, call.Cancellation);
        var scores = scale is null ? survey : survey with { Samples = map.Apply(survey.Samples) };
        RefuseOffScale(scores.Samples);
        var (kriger, model) = asked.Prepare(call, scores, covariates);
        var estimator = new TransformedKriging(kriger, map, thresholds, call.Cancellation);
        return new(estimator, survey, scores, [model], ValueBands, thresholds);
    }

    private static Survey Indicators(Survey survey, double threshold)
    {
        var values = Moments.Of(survey.Samples.Z);
        return threshold >= values.Minimum && threshold < values.Maximum
            ? survey with { Samples = IndicatorKriging.Indicators(survey.Samples, threshold) }
            : throw new InputException(
                "threshold",
                $"{(threshold < values.Minimum ? "Every" : "No")} value is above {threshold}, so indicators say " +
                $"nothing of it. Give thresholds from {values.Minimum} to below {values.Maximum}.");
    }

    private (string Parameter, string Message)? Conflict(KrigeRequest request) => scale switch
    {
        _ when thresholds.Length > MostThresholds => ("threshold", $"Give at most {MostThresholds} thresholds."),
        Scales.Indicator when thresholds.Length == 0 =>
            ("threshold", "Indicator kriging needs the values whose chance of being passed is wanted."),
        Scales.Indicator when request.Transform is Transform.Log or Transform.NormalScore =>
            ("transform", "Indicators are the same on every scale. Leave out the transform, or --indicator."),
        Scales.Indicator when request.Modelling?.Error.Length > 0 =>
            ("error", "Indicators cannot filter out errors. Use --transform normal-score with the thresholds."),
        Scales.Indicator when request.Modelling is { HasMean: true, Mean: var mean }
            && (thresholds.Length > 1 || mean is < 0 or > 1) =>
            ("mean", "The mean of an indicator is the share above its one threshold, from 0 to 1."),
        Scales.Indicator when request.SaveModel is not null && thresholds.Length > 1 =>
            ("save_model", "Each threshold has a model of its own. Save that of a single threshold."),
        not null when isBlock && thresholds.Length > 0 =>
            ("block", "With indicators or a transform, chances hold for points alone. Leave out the block, or the " +
                "thresholds; simulate --zones gives the distribution of a block's mean."),
        _ => null,
    };

    private ValueScale ScaleOf(Samples samples, CancellationToken cancellation) => scale switch
    {
        null => ValueScale.Plain,
        _ when asked.Options.Template is null && Moments.Of(samples.Z).Sd == 0 => ValueScale.OfConstant,
        Scales.Log => ValueScale.Log,
        _ => new NormalScoreScale(
            new(samples.Z, samples.Weights ?? CellDeclustering.Of(samples, null, cancellation).Weights)),
    };

    private void RefuseOffScale(Samples scores)
    {
        if (scale is null || Moments.Of(scores.Z) is not { Sd: > 0 } spread)
        {
            return;
        }

        var reach = OffScale * Math.Max(spread.Sd, 0.5);
        var parameter = Math.Abs((asked.Options.Mean ?? spread.Mean) - spread.Mean) > reach ? "mean"
            : asked.Options.Template?.ToModel()?.MeanSemivariance(scores.Points.Bounds.Diagonal / 3) > reach * reach
                ? "model"
            : null;
        if (parameter is not null)
        {
            throw new InputException(
                parameter,
                $"With a transform this describes {Scales.Describe(scale)}, whose mean is {spread.Mean:G3} and whose " +
                $"variance is {spread.Variance:G3}. Give it on that scale, or leave it to be fitted.");
        }
    }
}
