using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Statistics;
using GeoKrig.Geostatistics.Transforms;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GeoKrig.Geostatistics.Validation;

/// <summary>
/// How predictions compare with values that they did not see. An error is predicted minus observed, and a standard
/// deviation is the sample's. A score that the data do not define is NaN.
/// </summary>
public sealed class Scores
{
    private const double NormalQuantile975 = 1.959963984540054;

    private static readonly (double Level, double Deviate)[] Percentiles =
        [.. Enumerable.Range(0, 100).Select(i => (i + 0.5) / 100).Select(level => (level, Gaussian.Quantile(level)))];

    private Scores(double[] observed, double[] predicted, double[] standardErrors)
    {
        Count = observed.Length;
        double[] errors = [.. predicted.Zip(observed, (p, o) => p - o)];
        Moments error = Moments.Of(errors), seen = Moments.Of(observed), said = Moments.Of(predicted);
        var covariance = observed.Zip(predicted, (o, p) => (o - seen.Mean) * (p - said.Mean)).Sum() / (Count - 1);
        MeanError = error.Mean;
        ErrorSd = Count > 1 ? error.Sd : double.NaN;
        Mae = errors.Average(Math.Abs);
        Rmse = Math.Sqrt(errors.Average(e => e * e));
        Rsr = Defined(Rmse / seen.Sd);
        PearsonR = Defined(covariance / (seen.Sd * said.Sd));
        Concordance = Defined(
            2 * covariance / (seen.Variance + said.Variance + (MeanError * MeanError * Count / (Count - 1))));
        BiasT = Defined(MeanError / ErrorSd * Math.Sqrt(Count));
        BiasP = double.IsNaN(BiasT) ? double.NaN : 2 * StudentT.CDF(0, 1, Count - 1, -Math.Abs(BiasT));

        var pairs = errors.Zip(standardErrors, (e, sd) => (Error: e, Sd: sd)).Where(pair => pair.Sd >= 0).ToList();
        double[] standardised = [.. pairs.Where(pair => pair.Sd > 0).Select(pair => pair.Error / pair.Sd)];
        StandardisedMean = standardised.Length > 0 ? Moments.Of(standardised).Mean : double.NaN;
        StandardisedSd = standardised.Length > 1 ? Moments.Of(standardised).Sd : double.NaN;
        Coverage95 = pairs.Count(pair => Math.Abs(pair.Error) <= NormalQuantile975 * pair.Sd) / (double)pairs.Count;
        Crps = pairs.Sum(pair => NormalCrps(pair.Error, pair.Sd)) / pairs.Count;
    }

    /// <summary>The number of points that had a prediction.</summary>
    public int Count { get; }

    /// <summary>The mean error.</summary>
    public double MeanError { get; }

    /// <summary>The standard deviation of the errors.</summary>
    public double ErrorSd { get; }

    /// <summary>The mean absolute error.</summary>
    public double Mae { get; }

    /// <summary>The root mean square error.</summary>
    public double Rmse { get; }

    /// <summary>RMSE over the standard deviation of the observations.</summary>
    public double Rsr { get; }

    /// <summary>√(mean² + sd²) of the errors.</summary>
    public double TotalError => double.Hypot(MeanError, ErrorSd);

    /// <summary>Pearson's correlation of predicted and observed.</summary>
    public double PearsonR { get; }

    /// <summary>The concordance correlation (Lin 1989), which is 1 only on the 1:1 line.</summary>
    public double Concordance { get; }

    /// <summary>Student's t for a mean error of zero.</summary>
    public double BiasT { get; }

    /// <summary>The two-sided p-value of <see cref="BiasT"/>.</summary>
    public double BiasP { get; }

    /// <summary>The mean of error over standard error.</summary>
    public double StandardisedMean { get; }

    /// <summary>The standard deviation of error over standard error: near 1 where error bars are honest.</summary>
    public double StandardisedSd { get; }

    /// <summary>The share of observations inside their 95% interval, which a transform may skew.</summary>
    public double Coverage95 { get; private set; }

    /// <summary>The mean continuous ranked probability score of the same distributions.</summary>
    public double Crps { get; private set; }

    /// <summary>Scores predictions of some measurements, whose own errors widen the intervals.</summary>
    /// <returns>Null where no point has a prediction.</returns>
    public static Scores? Of(Samples observed, Predictions predictions)
    {
        Checked.Copy(Checked.NotNull(predictions).Variance, Checked.NotNull(observed).Count, nameof(predictions));
        var scores = Of(observed.Data, predictions.Values, ErrorSds(observed, predictions));
        if (scores is not null && predictions.Distributions is { } skewed)
        {
            var pairs =
                observed.Data.Index().Where(datum => double.IsFinite(skewed[datum.Index].Score)).Select(datum => (
                Said: skewed[datum.Index].OfMeasurement(datum.Item, observed.ErrorVariances?[datum.Index] ?? 0),
                Seen: datum.Item)).ToList();
            scores.Coverage95 = pairs.Average(pair =>
                pair.Said.ValueAt(-NormalQuantile975) <= pair.Seen && pair.Seen <= pair.Said.ValueAt(NormalQuantile975)
                    ? 1.0
                    : 0);
            scores.Crps = pairs.Average(pair => QuantileCrps(pair.Said, pair.Seen));
        }

        return scores;
    }

    /// <summary>Scores the points where observation and prediction are both numbers.</summary>
    /// <param name="observed">What was measured.</param>
    /// <param name="predicted">What was predicted, for each.</param>
    /// <param name="standardErrors">That of each prediction; NaN where there is none.</param>
    /// <returns>Null where there is no such point.</returns>
    public static Scores? Of(
        ReadOnlySpan<double> observed, ReadOnlySpan<double> predicted, ReadOnlySpan<double> standardErrors)
    {
        double[] seen = observed.ToArray(), said = Checked.Copy(predicted, seen.Length);
        var sds = Checked.Copy(standardErrors, seen.Length);
        Checked.Require(!sds.Any(sd => sd < 0), null, "A standard error is negative. Give NaN where there is none.");
        int[] scored = [.. Enumerable.Range(0, seen.Length).Where(i => double.IsFinite(seen[i] - said[i]))];
        return scored.Length == 0 ? null : new(seen.Pick(scored), said.Pick(scored), sds.Pick(scored));
    }

    internal static double[] ErrorSds(Samples observed, Predictions predictions) =>
        [.. predictions.StandardErrors().Select(
            (sd, i) => double.Hypot(sd, Math.Sqrt(observed.ErrorVariances?[i] ?? 0)))];

    /// <summary>Twice the mean pinball loss over all quantiles (Gneiting and Ranjan 2011).</summary>
    private static double QuantileCrps(PredictiveDistribution said, double seen) => 2 * Percentiles.Average(at =>
        said.ValueAt(at.Deviate) - seen is var excess && excess > 0 ? excess * (1 - at.Level) : excess * -at.Level);

    private static double Defined(double value) => double.IsFinite(value) ? value : double.NaN;

    private static double NormalCrps(double error, double sd) => sd == 0
        ? Math.Abs(error)
        : (error * SpecialFunctions.Erf(error / sd / Constants.Sqrt2))
            + (sd * ((2 * Normal.PDF(0, 1, error / sd)) - (1 / Constants.SqrtPi)));
}
