using GeoKrig.Geostatistics.Statistics;
using MathNet.Numerics.Integration;

namespace GeoKrig.Geostatistics.Transforms;

/// <summary>
/// The scores (value^λ − 1) / λ, for λ above 0 (Box and Cox 1964). No value has a score below −1 / λ, so such scores
/// turn into 0.
/// </summary>
internal sealed class BoxCoxTransform(double lambda) : FittedTransform
{
    public const double LargestLambda = 2;

    // A normal density is about 1e-14 of its peak this many standard deviations away.
    private const double Reach = 8;

    // Below this standard deviation, differences of the values lose their digits.
    private const double Narrowest = 1e-7;

    private static readonly GaussLegendreRule Rule = new(0, 1, 48);

    public override double? Lambda => lambda;

    /// <summary>
    /// The λ, to two decimals, under which values above 0 are likeliest as a sample of normal scores.
    /// </summary>
    public static double LikeliestLambda(double[] values)
    {
        // About the geometric mean the Jacobian is 1, and the likelihood depends on the scores' variance alone.
        var logs = Array.ConvertAll(values, Math.Log);
        var centre = logs.Average();
        double Variance(int hundredths) => Statistics.Moments.Of(hundredths == 0
            ? logs
            : Array.ConvertAll(logs, log => Math.Exp((log - centre) * hundredths / 100) * 100 / hundredths)).Variance;

        // That variance is convex in λ.
        var (low, high) = (0, (int)(100 * LargestLambda));
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Variance(middle + 1) < Variance(middle) ? (middle + 1, high) : (low, middle);
        }

        return low / 100.0;
    }

    public override double Score(double value) => (Math.Pow(value, lambda) - 1) / lambda;

    public override double Value(double score) => Math.Pow(Math.Max(0, 1 + (lambda * score)), 1 / lambda);

    /// <summary>
    /// By quadrature from where values leave 0: nodes that crossed that kink would draw rings on a map.
    /// </summary>
    internal override ValueMoments Moments(double score, double variance)
    {
        var (sd, median, power) = (Math.Sqrt(variance), Value(score), 1 + (lambda * score));
        if (!(sd > Narrowest) || double.IsNaN(score))
        {
            var slope = power > 0 ? median / power : 0;
            return new(median, slope * slope * variance, slope);
        }

        // In standard deviations from the score: the kink, and the peak of the second moment's integrand.
        var kink = -power / (lambda * sd);
        var peak = (kink + Math.Sqrt((kink * kink) + (8 / lambda))) / 2;
        var (from, to) = (Math.Max(kink, -Reach), peak + Reach);
        var (atZero, edge) = kink > -Reach ? (Gaussian.Below(kink), Gaussian.Density(kink)) : (0, 0);
        double first = -atZero * median, second = atZero * median * median, tilt = edge * median;
        for (var node = 0; node < Rule.Order; node++)
        {
            var deviate = double.Lerp(from, to, Rule.GetAbscissa(node));
            var excess = Value(score + (deviate * sd)) - median;
            var part = (to - from) * Rule.GetWeight(node) * Gaussian.Density(deviate) * excess;
            (first, second, tilt) = (first + part, second + (part * excess), tilt + (part * deviate));
        }

        return new(median + first, Math.Max(0, second - (first * first)), Math.Max(0, tilt / sd));
    }

    /// <summary>
    /// A variance below 0 lowers the median by the factor that its opposite raises it, as for logarithms.
    /// </summary>
    internal override double Mean(double score, double variance)
    {
        var (median, mean) = (Value(score), Moments(score, Math.Abs(variance)).Mean);
        return variance >= 0 ? mean : mean > 0 ? median * (median / mean) : median;
    }

    internal override double ScoreToPass(double threshold) =>
        threshold < 0 ? double.NegativeInfinity : Score(threshold);

    /// <summary>
    /// Half the spread of the scores, where the error is a factor either way so that it cannot pass 0.
    /// </summary>
    internal override double ScoreError(double value, double sd) =>
        value > 0
            ? Math.Pow(value, lambda) * Math.Sinh(lambda * Log.ScoreError(value, sd)) / lambda
            : Score(sd) - Score(0);
}
