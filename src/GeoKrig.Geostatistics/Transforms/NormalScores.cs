using GeoKrig.Geostatistics.Statistics;

namespace GeoKrig.Geostatistics.Transforms;

/// <summary>
/// The normal-score transform: the rising, piecewise linear curve that turns a standard normal score into a value with
/// the data's distribution. Equal values, such as many zeros, make a flat stretch as wide as their share. Beyond the
/// outermost datum the curve runs to a bound within one unit of score, and stays there. Immutable.
/// </summary>
internal sealed class NormalScores
{
    // How many gaps between the outermost data set a bound, and how far out its score is.
    // Judgement: see scripts/calibrate.
    private const int OuterGaps = 5;
    private const double TailWidth = 1;

    private readonly double[] slopes;
    private readonly int[] knotOfBucket;
    private readonly double bucketsPerScore;

    /// <summary>The curve through the given knots, whose scores rise and whose values do not fall.</summary>
    public NormalScores(double[] scores, double[] values)
    {
        (KnotScores, KnotValues) = (scores, values);
        slopes = new double[scores.Length];
        for (var i = 0; i + 1 < scores.Length; i++)
        {
            slopes[i] = scores[i + 1] > scores[i] ? (values[i + 1] - values[i]) / (scores[i + 1] - scores[i]) : 0;
        }

        knotOfBucket = new int[(8 * Math.Min(scores.Length, 1 << 17)) + 1];
        bucketsPerScore = (knotOfBucket.Length - 1) / (scores[^1] - scores[0]);
        for (int bucket = 0, knot = 0; bucket < knotOfBucket.Length; bucket++)
        {
            while (knot + 1 < scores.Length && Bucket(scores[knot + 1]) < bucket)
            {
                knot++;
            }

            knotOfBucket[bucket] = knot;
        }
    }

    public double[] KnotScores { get; }

    public double[] KnotValues { get; }

    /// <summary>The least value that a score can give.</summary>
    public double Minimum => KnotValues[0];

    /// <summary>The greatest value that a score can give.</summary>
    public double Maximum => KnotValues[^1];

    /// <summary>
    /// By default a bound lies one typical gap beyond the outermost datum. It is the datum itself where that is
    /// repeated, and data of one sign keep their sign.
    /// </summary>
    /// <exception cref="InputException">A bound lies inside the data's range.</exception>
    public static NormalScores Of(Distribution data, double? minimum = null, double? maximum = null)
    {
        if (minimum > data.Minimum || maximum < data.Maximum)
        {
            throw new InputException(
                minimum > data.Minimum ? "minimum" : "maximum",
                $"The bounds must take in all the data, which run from {data.Minimum:G6} to {data.Maximum:G6}.");
        }

        List<double> scores = [], values = [];
        foreach (var (first, count) in data.Ties())
        {
            foreach (var end in count == 1 ? [first] : (int[])[first, first + count - 1])
            {
                scores.Add(Gaussian.Quantile(data.Positions[end]));
                values.Add(data.Sorted[end]);
            }
        }

        var lower = data.Minimum - Reach(data.Sorted.Take(OuterGaps + 1));
        var upper = data.Maximum + Reach(data.Sorted.TakeLast(OuterGaps + 1).Reverse());
        return new(
            [scores[0] - TailWidth, .. scores, scores[^1] + TailWidth],
            [
                minimum ?? (data.Minimum >= 0 ? Math.Max(lower, 0) : lower),
                .. values,
                maximum ?? (data.Maximum <= 0 ? Math.Min(upper, 0) : upper),
            ]);
    }

    /// <summary>A value's score. A repeated value gets the mean score of its flat stretch.</summary>
    public double Score(double value)
    {
        var (low, high) = ScoreRange(value);
        if (high - low < 1e-6)
        {
            return low;
        }

        var mean = (Gaussian.Density(low) - Gaussian.Density(high)) / (Gaussian.Below(high) - Gaussian.Below(low));
        return double.IsFinite(mean) ? Math.Clamp(mean, low, high) : (low + high) / 2;
    }

    public double[] Scores(double[] values) => Array.ConvertAll(values, Score);

    /// <summary>The scores that give a value: a single one, unless the value is repeated in the data.</summary>
    public (double Low, double High) ScoreRange(double value)
    {
        value = Math.Clamp(value, Minimum, Maximum);
        var (first, end) = (CountKnots(value, orEqual: false), CountKnots(value, orEqual: true));
        if (end > first)
        {
            return (KnotScores[first], KnotScores[end - 1]);
        }

        var along = (value - KnotValues[first - 1]) / (KnotValues[first] - KnotValues[first - 1]);
        var score = double.Lerp(KnotScores[first - 1], KnotScores[first], along);
        return (score, score);
    }

    /// <summary>The back-transform, in constant time. NaN stays NaN.</summary>
    [MethodImpl(Simd.Inline)]
    public double Value(double score)
    {
        var scores = KnotScores;
        if (!(score > scores[0] && score < scores[^1]))
        {
            return score <= scores[0] ? Minimum : score >= scores[^1] ? Maximum : score;
        }

        var knot = KnotBelow(score);
        return KnotValues[knot] + (slopes[knot] * (score - scores[knot]));
    }

    /// <summary>The last knot at or below a score that lies between the first knot and the last.</summary>
    [MethodImpl(Simd.Inline)]
    public int KnotBelow(double score)
    {
        var knot = knotOfBucket[Bucket(score)];
        while (KnotScores[knot + 1] <= score)
        {
            knot++;
        }

        return knot;
    }

    /// <summary>Replaces each score by its value.</summary>
    [MethodImpl(Simd.Hot)]
    public void BackTransform(Span<double> scores)
    {
        foreach (ref var score in scores)
        {
            score = Value(score);
        }
    }

    /// <summary>The median gap among the outermost data, given from the outside in.</summary>
    private static double Reach(IEnumerable<double> outermost)
    {
        double[] gaps = [.. outermost.Zip(outermost.Skip(1), (outer, inner) => Math.Abs(outer - inner))];
        return gaps.Length == 0 || gaps[0] == 0 ? 0 : gaps.Order().ElementAt((gaps.Length - 1) / 2);
    }

    [MethodImpl(Simd.Inline)]
    private int Bucket(double score) => double.ConvertToIntegerNative<int>((score - KnotScores[0]) * bucketsPerScore);

    private int CountKnots(double value, bool orEqual)
    {
        var (low, high) = (0, KnotValues.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            var counts = orEqual ? KnotValues[middle] <= value : KnotValues[middle] < value;
            (low, high) = counts ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
