using GeoKrig.Geodesy.Gnss;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Neighbourhoods;
using MathNet.Numerics.Distributions;

namespace GeoKrig.Geodesy.Geoid;

/// <summary>
/// Finds blunders by leave-one-out errors on a robust scale. A blunder spoils its neighbours' errors and inflates the
/// variogram, which hides lesser ones. So the worst go first, and the model is fitted again until the verdict stands.
/// </summary>
internal sealed class BlunderSearch(Samples all, Func<Samples, GeoidSurface> fit, CancellationToken cancellation)
{
    /// <summary>With fewer benchmarks, a blunder cannot be told from the shape of the geoid.</summary>
    public const int FewestPoints = 8;

    // Judgement: see scripts/calibrate. A suspect waits while a worse one is among its Rivals nearest points.
    private const int MostRounds = 4;
    private const int Rivals = 12;
    private const double FalseAlarmChance = 0.01;
    private const double LargestShare = 0.2;

    // No disagreement smaller than this is a blunder, however smooth the rest: GNSS heights are no better.
    private const double LeastBlunderMetres = 0.02;

    // That of the median absolute deviation beside the standard deviation (Rousseeuw and Croux 1993).
    private const double MedianEfficiency = 0.37;

    // The geoid is rougher in mountains, so sound benchmarks' errors have Student's tails however many they are.
    // Judgement: see scripts/calibrate.
    private const double MostFreedom = 10;

    private readonly int[] indices = Indices.All(all.Count);

    /// <summary>The blunders, and the surface fitted without them.</summary>
    public (Blunder[] Blunders, GeoidSurface Surface) Run(Action<double>? progress)
    {
        int[] found = [];
        var surface = fit(all);
        for (var round = 0; round < MostRounds && all.Count >= FewestPoints; round++)
        {
            progress?.Invoke((round + 1.0) / (MostRounds + 1));
            var suspects = Eliminate(surface, trustsModel: round > 0);
            if (suspects.SequenceEqual(found))
            {
                break;
            }

            found = suspects;
            surface = fit(all.Subset([.. indices.Except(found)]));
        }

        if (found.Length == 0)
        {
            return ([], surface);
        }

        var predicted = surface.Predict(Targets.At(all.Subset(found)), cancellation);
        var blunders = found.Select(
            (own, i) => new Blunder(own, predicted.Values[i] - all.Data[own], Sd(predicted, i, own)));
        return ([.. blunders], surface);
    }

    /// <summary>Whether an error among so many is too large for a normal law, and so worth a second look.</summary>
    public static bool IsSuspect(double error, double standardError, int count) =>
        Math.Abs(error) > Math.Max(LeastBlunderMetres, -standardError * Normal.InvCDF(0, 1, Tail(count)));

    // Bonferroni's bound: the chance is that of any false alarm at all.
    private static double Tail(int count) => FalseAlarmChance / 2 / count;

    private double Sd(Predictions predicted, int i, int own) =>
        Math.Sqrt(predicted.Variance[i] + (all.ErrorVariances?[own] ?? 0) + 1e-18);

    /// <summary>Tests every benchmark afresh, with the settings of a surface.</summary>
    /// <param name="surface">It may have been fitted to fewer.</param>
    /// <param name="trustsModel">Whether its variances are free of blunders, and so a floor for the scale.</param>
    private int[] Eliminate(GeoidSurface surface, bool trustsModel)
    {
        var (kept, most) = (indices, (int)(LargestShare * all.Count));
        while (true)
        {
            var samples = all.Subset(kept);
            var predicted = surface.WithSamples(samples, cancellation).LeaveOneOut(null, cancellation);
            double[] errors = [.. kept.Select((own, i) => Math.Abs(predicted.Values[i] - all.Data[own]))];
            double[] scores = [.. errors.Select((error, i) => error > 0 ? error / Sd(predicted, i, kept[i]) : 0)];
            var scale = Math.Max(Robust.Sd(scores), trustsModel ? 1 : 0);
            var freedom = Math.Min(MedianEfficiency * kept.Length, MostFreedom);
            var limit = -scale * StudentT.InvCDF(0, 1, freedom, Tail(all.Count));
            var over = Array.FindAll(indices[..kept.Length], i => scores[i] > limit && errors[i] > LeastBlunderMetres);
            var worst = Worst(samples.Points, over, scores).Take(most - (all.Count - kept.Length)).ToList();
            if (worst.Count == 0)
            {
                return [.. indices.Except(kept)];
            }

            kept = [.. kept.Except(worst.Select(i => kept[i]))];
        }
    }

    /// <summary>Those suspects that have no worse one near them, worst first.</summary>
    private int[] Worst(PointSet points, int[] suspects, double[] scores)
    {
        if (suspects.Length < 2)
        {
            return suspects;
        }

        using var near = NeighbourLists.Nearest(points, Rivals, points.Subset(suspects), cancellation);
        var isSuspect = suspects.ToHashSet();
        bool Outranks(int one, int other) =>
            isSuspect.Contains(one) && (scores[one], one).CompareTo((scores[other], other)) > 0;
        return
        [
            .. suspects.Where((own, i) => !near[i].ToArray().Any(other => Outranks(other, own)))
                .OrderByDescending(own => scores[own]),
        ];
    }
}
