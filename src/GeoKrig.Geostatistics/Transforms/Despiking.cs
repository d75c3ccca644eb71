using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Geostatistics.Statistics;

namespace GeoKrig.Geostatistics.Transforms;

/// <summary>
/// Gives equal values, such as many zeros, different normal scores that all turn back into that value. With one shared
/// score the field would vary too little, and the realisations would lack their highest values.
/// </summary>
internal static class Despiking
{
    // Judgement: see scripts/calibrate.
    private const int Neighbours = 8;

    // Ties that span less score than this keep their shared one. Judgement: see scripts/calibrate.
    private const double NarrowestSpread = 0.05;

    /// <summary>
    /// Ranks equal values by the mean score around each (Verly 1984), plus noise as large as that mean's usual error.
    /// Without the noise, they would seem more continuous than the other data.
    /// </summary>
    /// <param name="scores">The data's scores, the same for equal values.</param>
    /// <param name="values">The data's values.</param>
    /// <param name="curve">The transform between them.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Samples Apply(Samples scores, double[] values, NormalScores curve, CancellationToken cancellation)
    {
        var spikes = Enumerable.Range(0, values.Length).GroupBy(i => values[i])
            .Where(tie => tie.Count() > 1).Select(tie => (Members: tie.ToArray(), Range: curve.ScoreRange(tie.Key)))
            .Where(tie => tie.Range.High - tie.Range.Low > NarrowestSpread).ToList();
        if (spikes.Count == 0)
        {
            return scores;
        }

        var search = new TreeSearch(scores.Points.Tree(cancellation), Neighbourhood.Nearest(Neighbours));
        var around = new double[values.Length];
        for (var i = 0; i < around.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var hits = search.Find(scores.Points[i], i);
            foreach (var hit in hits)
            {
                around[i] += scores.Data[hit.Index] / hits.Length;
            }
        }

        var noise = Math.Sqrt(around.Zip(scores.Data, (guess, score) => (guess - score) * (guess - score)).Average());
        var (random, spread) = (new RandomStream(0), scores.Data.ToArray());
        double Weight(int i) => (scores.Weights?[i] ?? 1) + 1e-300;
        foreach (var (members, (low, high)) in spikes)
        {
            Array.Sort(Array.ConvertAll(members, i => around[i] + (noise * random.NextGaussian())), members);
            double total = members.Sum(Weight), below = 0;
            foreach (var i in members)
            {
                var share = (below + (Weight(i) / 2)) / total;
                spread[i] = Gaussian.Quantile(double.Lerp(Gaussian.Below(low), Gaussian.Below(high), share));
                below += Weight(i);
            }
        }

        return scores.WithValues(spread);
    }
}
