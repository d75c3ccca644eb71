using GeoKrig.Geostatistics.Kriging;

namespace GeoKrig.Geostatistics.Transforms;

/// <summary>
/// Indicator kriging (Journel 1983): the chance of passing each threshold, with no assumption about the distribution.
/// </summary>
/// <param name="krigers">Those of the indicators of rising thresholds.</param>
internal sealed class IndicatorKriging(IReadOnlyList<Kriger> krigers) : IEstimator
{
    private const double WorthTelling = 0.01;

    private long corrected;

    /// <summary>The targets so far with a chance moved by more than 0.01, into range or order.</summary>
    public long Corrected => Interlocked.Read(ref corrected);

    /// <summary>1 where the value is above the threshold, and 0 elsewhere.</summary>
    public static Samples Indicators(Samples samples, double threshold) =>
        samples.WithValues(Array.ConvertAll(samples.Z, value => value > threshold ? 1.0 : 0));

    public Estimates Predict(Targets targets, CancellationToken cancellation)
    {
        var (estimates, moved) = InOrder(kriger => kriger.Predict(targets, cancellation));
        Interlocked.Add(ref corrected, moved);
        return estimates;
    }

    public Estimates LeaveOneOut(int[] data, CancellationToken cancellation) =>
        InOrder(kriger => kriger.LeaveOneOut(data, cancellation)).Estimates;

    public RegionEstimate Over(Targets nodes, CancellationToken cancellation)
    {
        var chances = InOrder(kriger => kriger.Predict(nodes, cancellation)).Estimates.Chances;
        return RegionEstimate.OfChances(chances, chances[0].Count(double.IsFinite) / (double)nodes.Count);
    }

    /// <summary>Clips to 0 and 1, then averages an upward and a downward pass (Deutsch and Journel 1998).</summary>
    private (Estimates Estimates, int Moved) InOrder(Func<Kriger, Predictions> krige)
    {
        Predictions[] raw = [.. krigers.Select(krige)];
        var chances = Array.ConvertAll(raw, predictions => predictions.Columns[0]);
        var (downward, moved) = (new double[chances.Length], 0);
        for (var i = 0; i < chances[0].Length; i++)
        {
            double floor = 0, ceiling = 1, largestMove = 0;
            for (var t = chances.Length - 1; t >= 0; t--)
            {
                downward[t] = floor = Math.Max(floor, Math.Min(chances[t][i], 1));
            }

            for (var t = 0; t < chances.Length; t++)
            {
                ceiling = Math.Min(ceiling, Math.Max(chances[t][i], 0));
                var chance = (ceiling + downward[t]) / 2;
                (largestMove, chances[t][i]) = (Math.Max(largestMove, Math.Abs(chance - chances[t][i])), chance);
            }

            moved += largestMove > WorthTelling ? 1 : 0;
        }

        return (new([], chances, raw[0].Incidents), moved);
    }
}
