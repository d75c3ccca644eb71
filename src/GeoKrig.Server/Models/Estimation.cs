using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics;
using GeoKrig.Geostatistics.Numerics;
using GeoKrig.Geostatistics.Transforms;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Inputs;
using GeoKrig.Server.Outputs;

namespace GeoKrig.Server.Models;

/// <summary>The chances given to data that were left out in turn, and whether each did pass, as 0 or 1.</summary>
internal sealed record ChanceCheck(double[] Chances, double[] Outcomes, ThresholdSummary Summary);

/// <summary>Kriging that is ready to run, on whatever scale.</summary>
/// <param name="Estimator">Gives results on the values' own scale.</param>
/// <param name="Survey">The values.</param>
/// <param name="Modelled">What the first model describes: the values, their scores, or indicators.</param>
/// <param name="Models">One model, or one for each threshold's indicators.</param>
/// <param name="ValueBands">The names of the results that are values.</param>
/// <param name="Thresholds">Those whose chances follow, rising.</param>
internal sealed record Estimation(
    IEstimator Estimator, Survey Survey, Survey Modelled, ChosenModel[] Models, string[] ValueBands,
    double[] Thresholds)
{
    public ChosenModel Model => Models[0];

    public string[] Bands => [.. ValueBands, .. Thresholds.Select(Surface.ChanceBand)];

    /// <summary>Leave-one-out checks on the values' own scale, with warnings of what they show.</summary>
    public (Assessment? Values, ChanceCheck[] Chances) Validate(ToolCall call)
    {
        var held = Shuffle.Subset(Survey.Samples.Count, Assessment.QuickPoints);
        var (observed, estimates) = (Survey.Samples.Subset(held), Estimator.LeaveOneOut(held, call.Cancellation));
        var assessment = estimates.Values is [var predictions, var errors, ..]
            ? Assessment.Of("leave-one-out", Survey.Sites.Subset(held), observed, predictions, errors)
            : null;
        if (assessment is not null && Model.Scale is not null && Estimator is TransformedKriging kriging)
        {
            var (coverage, crps) = kriging.ScoreDistributions(Survey.Samples, held, call.Cancellation);
            assessment = assessment with { Scores = assessment.Scores.OfOtherDistributions(coverage, crps) };
            WarnOfBias(call, assessment);
        }

        assessment?.WarnOfErrorBars(call);
        return (assessment, [.. estimates.Chances.Select((chances, i) => Check(i, chances, observed))]);
    }

    /// <summary>Says what was wrong with the results, or had to be put right.</summary>
    public void Warn(ToolCall call, Rendering rendering)
    {
        if (Estimator is IndicatorKriging { Corrected: > 0 and var corrected })
        {
            call.Warn(new(
                "probabilities_corrected",
                $"At {corrected:N0} targets a probability was moved by more than 0.01, to keep it from 0 to 1 and in " +
                "order with the other thresholds. That is usual; fewer thresholds, farther apart, need less of it.",
                corrected));
        }

        if (ValueBands.Length > 0)
        {
            var orLog = rendering.Negative > 0 && Survey.Samples.Z.Min() > 0 ? " or --transform log" : "";
            Plausibility.Warn(call, Survey, rendering, $"use --transform normal-score{orLog}");
        }
    }

    private void WarnOfBias(ToolCall call, Assessment assessment)
    {
        if (assessment.Scores.BiasP < 0.01)
        {
            call.Warn(new(
                "transform_bias",
                $"In validation, predictions are off by {assessment.Scores.MeanError:G3} on average, so " +
                $"{Scales.Describe(Model.Scale)} do not behave as the back-transform assumes. Try --transform " +
                $"{(Model.Scale == Scales.Log ? "normal-score or " : "")}none, above all for means and totals."));
        }
    }

    private ChanceCheck Check(int index, double[] chances, Samples observed)
    {
        int[] scored = [.. Enumerable.Range(0, chances.Length).Where(i => double.IsFinite(chances[i]))];
        var outcomes = IndicatorKriging.Indicators(observed, Thresholds[index]).Z.Pick(scored);
        var summary = new ThresholdSummary
        {
            Threshold = Thresholds[index],
            Band = Surface.ChanceBand(Thresholds[index]),
            PointsAbove = Survey.Samples.Z.Count(value => value > Thresholds[index]),
            Model = Model.Scale == Scales.Indicator ? Models[index].ToSummary() : null,
        };
        if (scored.Length > 0)
        {
            var share = outcomes.Average();
            summary.Brier = chances.Pick(scored).Zip(outcomes, (chance, was) => Math.Pow(chance - was, 2)).Average();
            Optional.Set(1 - (summary.Brier / (share * (1 - share))), skill => summary.Skill = skill);
        }

        return new(chances.Pick(scored), outcomes, summary);
    }
}
