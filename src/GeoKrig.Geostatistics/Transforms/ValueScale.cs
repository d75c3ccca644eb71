using GeoKrig.Geostatistics.Statistics;

namespace GeoKrig.Geostatistics.Transforms;

/// <summary>What a value is like, where its score is normal.</summary>
/// <param name="Mean">The value's mean.</param>
/// <param name="Variance">Its variance.</param>
/// <param name="Slope">How it changes with the score, on average.</param>
internal readonly record struct ValueMoments(double Mean, double Variance, double Slope);

/// <summary>A rising map between values and the scores that are kriged in their place. Immutable.</summary>
internal abstract class ValueScale
{
    /// <summary>Each value is its own score.</summary>
    public static ValueScale Plain { get; } = new PlainScale();

    /// <summary>Stands in for any transform of values that are all equal, which none can spread.</summary>
    public static ValueScale OfConstant { get; } = new PlainScale();

    /// <summary>Natural logarithms, of values above 0.</summary>
    public static ValueScale Log { get; } = new LogScale();

    /// <summary>The variance that scores lack because equal values share one.</summary>
    public virtual double VarianceInTies => 0;

    public abstract double Score(double value);

    public abstract double Value(double score);

    /// <summary>Replaces each score by its value.</summary>
    public virtual void BackTransform(Span<double> scores)
    {
        foreach (ref var score in scores)
        {
            score = Value(score);
        }
    }

    public abstract ValueMoments Moments(double score, double variance);

    /// <summary>The mean alone. A variance below 0, which only logarithms can use, otherwise counts as 0.</summary>
    public virtual double Mean(double score, double variance) => Moments(score, Math.Max(0, variance)).Mean;

    /// <summary>The chance that the value is above a threshold.</summary>
    public double ChanceAbove(double threshold, double score, double variance)
    {
        var margin = score - ScoreToPass(threshold);
        return variance == 0 ? (margin > 0 ? 1 : 0) : Gaussian.Below(margin / Math.Sqrt(variance));
    }

    /// <summary>The samples with scores for values, and with any measurement errors carried over.</summary>
    public Samples Apply(Samples samples)
    {
        var scores = samples.WithValues(Array.ConvertAll(samples.Z, Score));
        return samples.ErrorVariances is { } errors
            ? scores.WithErrors([.. samples.Z.Zip(errors, (value, error) => ScoreError(value, Math.Sqrt(error)))])
            : scores;
    }

    /// <summary>The greatest score whose value is not above a threshold.</summary>
    protected abstract double ScoreToPass(double threshold);

    protected virtual double ScoreError(double value, double sd) => (Score(value + sd) - Score(value - sd)) / 2;

    private sealed class PlainScale : ValueScale
    {
        public override double Score(double value) => value;

        public override double Value(double score) => score;

        public override ValueMoments Moments(double score, double variance) => new(score, variance, 1);

        protected override double ScoreToPass(double threshold) => threshold;
    }

    private sealed class LogScale : ValueScale
    {
        public override double Score(double value) => Math.Log(value);

        public override double Value(double score) => Math.Exp(score);

        public override double Mean(double score, double variance) => Math.Exp(score + (variance / 2));

        public override ValueMoments Moments(double score, double variance)
        {
            var mean = Mean(score, variance);
            return new(mean, mean * mean * double.ExpM1(variance), mean);
        }

        protected override double ScoreToPass(double threshold) => Math.Log(Math.Max(0, threshold));

        protected override double ScoreError(double value, double sd) =>
            Math.Sqrt(double.LogP1(sd / value * sd / value));
    }
}
