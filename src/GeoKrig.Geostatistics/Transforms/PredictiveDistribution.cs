using GeoKrig.Geostatistics.Statistics;

namespace GeoKrig.Geostatistics.Transforms;

/// <summary>What is known of one value: that its score is normal, with a mean and a variance.</summary>
internal readonly record struct PredictiveDistribution(FittedTransform Transform, double Score, double Variance)
{
    /// <summary>The value whose score is so many standard deviations above the mean.</summary>
    public double ValueAt(double deviate) => Transform.Value(Score + (deviate * Math.Sqrt(Variance)));

    public double ChanceAbove(double threshold)
    {
        var margin = Score - Transform.ScoreToPass(threshold);
        return Variance == 0 ? (margin > 0 ? 1 : 0) : Gaussian.Below(margin / Math.Sqrt(Variance));
    }

    /// <summary>That of a measurement of the value, whose own error has a variance in the value's unit.</summary>
    public PredictiveDistribution OfMeasurement(double measured, double errorVariance) =>
        errorVariance > 0 && Transform.ScoreError(measured, Math.Sqrt(errorVariance)) is var sd && double.IsFinite(sd)
            ? this with { Variance = Variance + (sd * sd) }
            : this;
}
