using GeoKrig.Geostatistics;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Numerics;
using GeoKrig.Geostatistics.Validation;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Inputs;
using static GeoKrig.Reports.Numbers;

namespace GeoKrig.Server.Models;

/// <summary>Predictions of measurements that they did not see, and their scores.</summary>
/// <param name="Scheme">How the measurements were held out, such as "leave-one-out".</param>
/// <param name="Sites">Where they are.</param>
/// <param name="Observed">Their values.</param>
/// <param name="Predicted">Their predictions, NaN where there is none.</param>
/// <param name="StandardErrors">Those of the predictions.</param>
/// <param name="ErrorSds">The expected size of each error, which includes the measurement's own.</param>
/// <param name="Scores">The scores.</param>
internal sealed record Assessment(
    string Scheme, Sites Sites, double[] Observed, double[] Predicted, double[] StandardErrors, double[] ErrorSds,
    Scores Scores)
{
    /// <summary>Enough to know an RMSE to about 1%.</summary>
    public const int QuickPoints = 5000;

    public double[] Errors => [.. Predicted.Zip(Observed, (predicted, observed) => predicted - observed)];

    /// <summary>Null where nothing could be predicted.</summary>
    public static Assessment? Of(string scheme, Sites sites, Samples held, double[] predicted, double[] standardErrors)
    {
        double[] sds = [.. standardErrors.Select((sd, i) => double.Hypot(sd, Math.Sqrt(held.ErrorVariances?[i] ?? 0)))];
        return Scores.Of(held.Z, predicted, sds) is { } scores
            ? new(scheme, sites, held.Z, predicted, standardErrors, sds, scores)
            : null;
    }

    public static Assessment? Of(string scheme, Sites sites, Samples held, Predictions predictions) =>
        Of(scheme, sites, held, predictions.Columns[0], predictions.StandardErrors());

    /// <summary>Leaves out each of up to <see cref="QuickPoints"/> of the data, and warns of what that shows.</summary>
    public static Assessment? Quick(ToolCall call, IPredictor method, Sites sites)
    {
        var held = Shuffle.Subset(method.Samples.Count, QuickPoints);
        var predictions = method.LeaveOneOut(held, call.Cancellation);
        var assessment = Of("leave-one-out", sites.Subset(held), method.Samples.Subset(held), predictions);
        assessment?.WarnOfErrorBars(call);
        return assessment;
    }

    /// <summary>Warns where the errors are far from the size that the model promises.</summary>
    public void WarnOfErrorBars(ToolCall call)
    {
        var ratio = double.Hypot(Scores.StandardisedMean, Scores.StandardisedSd);
        if (Scores.Count < 10 || ratio is not (> 1.5 or < 0.5))
        {
            return;
        }

        var errors = Errors;
        var worst = Enumerable.Range(0, errors.Length).Where(i => ErrorSds[i] > 0)
            .MaxBy(i => Math.Abs(errors[i]) / ErrorSds[i]);
        var cause = ratio < 1 ? "The error bars are too wide."
            : Math.Abs(Scores.StandardisedMean) > 2 * Scores.StandardisedSd
                ? $"Nearly all of it is one offset, of {Format(Scores.MeanError)}: check the columns, units and datum."
            : "Either the error bars are too narrow, or there are blunders. The worst is the value " +
                $"{Observed[worst]} at {Sites.X[worst]:G9}, {Sites.Y[worst]:G9}, off by {Format(errors[worst], 3)}.";
        call.Warn(new(
            "error_bars",
            $"In validation ({Scheme}), errors are {Format(ratio, 2)} times as large as their standard errors say. " +
            cause));
    }

    public Contracts.V1.Scores ToMessage() => ToMessage(Scores);

    public static Contracts.V1.Scores ToMessage(Scores scores)
    {
        var message = new Contracts.V1.Scores
        {
            Count = scores.Count,
            MeanError = scores.MeanError,
            Mae = scores.Mae,
            Rmse = scores.Rmse,
        };
        Optional.Set(scores.ErrorSd, value => message.ErrorSd = value);
        Optional.Set(scores.Rsr, value => message.Rsr = value);
        Optional.Set(scores.TotalError, value => message.TotalError = value);
        Optional.Set(scores.PearsonR, value => message.PearsonR = value);
        Optional.Set(scores.Concordance, value => message.Concordance = value);
        Optional.Set(scores.BiasT, value => message.BiasT = value);
        Optional.Set(scores.BiasP, value => message.BiasP = value);
        Optional.Set(scores.StandardisedMean, value => message.StandardisedMean = value);
        Optional.Set(scores.StandardisedSd, value => message.StandardisedSd = value);
        Optional.Set(scores.Coverage95, value => message.Coverage95 = value);
        Optional.Set(scores.Crps, value => message.Crps = value);
        return message;
    }
}
