using GeoKrig.Geostatistics.Numerics;
using GeoKrig.Geostatistics.Statistics;

namespace GeoKrig.Geostatistics.Fitting;

/// <summary>Compares two predictors of the same data by leaving out the same points.</summary>
internal static class Comparison
{
    private const int MostPoints = 5000;
    private const double LeastGain = 0.01;

    /// <summary>Whether the rival's squared errors are lower by enough to matter, and by more than chance.</summary>
    public static bool IsClearlyBetter(IPredictor rival, IPredictor holder, CancellationToken cancellation)
    {
        var held = Shuffle.Subset(holder.Samples.Count, MostPoints);
        double[] Squared(IPredictor predictor)
        {
            var predicted = predictor.LeaveOneOut(held, cancellation).Columns[0];
            return [.. predicted.Select((value, i) => Math.Pow(value - predictor.Samples.Z[held[i]], 2))];
        }


        var before = Squared(holder);
        var gain = Moments.Of([.. before.Zip(Squared(rival), (one, other) => one - other)]);
        return gain.Mean > LeastGain * before.Average() && gain.IsClearlyAboveZero(held.Length);
    }
}
