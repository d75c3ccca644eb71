using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Numerics;
using GeoKrig.Geostatistics.Statistics;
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

    /// <summary>The share of observations inside their normal 95% interval.</summary>
    public double Coverage95 { get; private set; }

    /// <summary>The mean continuous ranked probability score of the normal predictions.</summary>
    public double Crps { get; private set; }

    /// <summary>Scores predictions of some measurements, whose own errors widen the intervals.</summary>
    /// <returns>Null where no point has a prediction.</returns>
    public static Scores? Of(Samples observed, Predictions predictions)
    {
        var count = Checked.NotNull(observed).Count;
        var variances = Checked.Copy(Checked.NotNull(predictions).Variance, count, nameof(predictions));
        double Sd(double variance, int i) => Math.Sqrt(variance + (observed.ErrorVariances?[i] ?? 0));
        return Of(observed.Z, predictions.Values, [.. variances.Select(Sd)]);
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

    /// <summary>The same scores for predictions whose errors are not normal.</summary>
    internal Scores OfOtherDistributions(double coverage95, double crps)
    {
        var copy = (Scores)MemberwiseClone();
        (copy.Coverage95, copy.Crps) = (coverage95, crps);
        return copy;
    }

    private static double Defined(double value) => double.IsFinite(value) ? value : double.NaN;

    private static double NormalCrps(double error, double sd) => sd == 0
        ? Math.Abs(error)
        : (error * SpecialFunctions.Erf(error / sd / Constants.Sqrt2))
            + (sd * ((2 * Normal.PDF(0, 1, error / sd)) - (1 / Constants.SqrtPi)));
}
