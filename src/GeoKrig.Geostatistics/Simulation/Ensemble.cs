using System.Numerics;
using static GeoKrig.Geostatistics.Numerics.Simd;

namespace GeoKrig.Geostatistics.Simulation;

/// <summary>What the realisations say together at each target. NaN where they have no value.</summary>
/// <param name="Mean">Their mean.</param>
/// <param name="Sd">Their sample standard deviation; 0 for one realisation.</param>
/// <param name="Quantiles">For each probability, the quantile by R's default rule, type 7.</param>
/// <param name="Exceedances">For each threshold, the share of them above it.</param>
internal sealed unsafe record Ensemble(double[] Mean, double[] Sd, double[][] Quantiles, double[][] Exceedances)
{
    public static Ensemble Of(
        double[][] realisations, double[] probabilities, double[] thresholds, CancellationToken cancellation)
    {
        var count = realisations[0].Length;
        double[] Band(double _) => new double[count];
        var ensemble = new Ensemble(
            Band(0), Band(0), Array.ConvertAll(probabilities, Band), Array.ConvertAll(thresholds, Band));
        Work.InRuns(count, 128 * Width, (start, length) =>
        {
            using var loan = Arena.Borrow();
            var values = loan.Arena.Take<Lanes>(realisations.Length);
            for (var first = start; first < start + length; first += Width)
            {
                ensemble.Summarise(realisations, first, values, probabilities, thresholds);
            }
        }, cancellation);
        return ensemble;
    }

    /// <summary>Sorts each lane, by Batcher's merge exchange, whose steps do not depend on the values.</summary>
    [MethodImpl(Hot)]
    private static void Sort(Lanes* values, int count)
    {
        var top = (int)BitOperations.RoundUpToPowerOf2((uint)count) / 2;
        for (var p = top; p > 0; p /= 2)
        {
            for (int q = top, r = 0, d = p; d > 0; (d, q, r) = (q - p, q / 2, p))
            {
                for (var i = 0; i < count - d; i++)
                {
                    if ((i & p) == r)
                    {
                        Lanes one = values[i], other = values[i + d];
                        (values[i], values[i + d]) = (Vector512.MinNative(one, other), Vector512.MaxNative(one, other));
                    }
                }
            }
        }
    }

    [MethodImpl(Inline)]
    private static void Store(Lanes values, double[] band, int first) =>
        new Span<double>(&values, Math.Min(Width, band.Length - first)).CopyTo(band.AsSpan(first));

    [MethodImpl(Hot)]
    private void Summarise(double[][] columns, int first, Lanes* values, double[] probabilities, double[] thresholds)
    {
        var (count, sum, squares) = (columns.Length, Lanes.Zero, Lanes.Zero);
        for (var i = 0; i < count; i++)
        {
            if (first + Width <= Mean.Length)
            {
                values[i] = Vector512.Create(columns[i], first);
            }
            else
            {
                columns[i].AsSpan(first).CopyTo(new(values + i, Width));
            }

            sum += values[i] - values[0];
        }

        var mean = values[0] + (sum / count);
        for (var i = 0; i < count; i++)
        {
            squares += (values[i] - mean) * (values[i] - mean);
        }

        Store(mean, Mean, first);
        Store(Vector512.Sqrt(squares / Math.Max(1, count - 1)), Sd, first);
        for (var t = 0; t < thresholds.Length; t++)
        {
            // Starts as NaN where the mean is, and else as 0.
            var above = mean - mean;
            for (var i = 0; i < count; i++)
            {
                above += Vector512.GreaterThan(values[i], All(thresholds[t])) & Lanes.One;
            }

            Store(above / count, Exceedances[t], first);
        }

        Sort(values, probabilities.Length > 0 ? count : 0);
        for (var q = 0; q < probabilities.Length; q++)
        {
            var position = probabilities[q] * (count - 1);
            Lanes below = values[(int)position], above = values[Math.Min((int)position + 1, count - 1)];
            Store(below + ((above - below) * (position - (int)position)), Quantiles[q], first);
        }
    }
}
