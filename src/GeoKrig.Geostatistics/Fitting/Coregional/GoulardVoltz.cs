using MathNet.Numerics.LinearAlgebra;

namespace GeoKrig.Geostatistics.Fitting.Coregional;

/// <summary>One sample variogram's weighted sums, from which the misfit of any sills follows.</summary>
/// <param name="One">A variable.</param>
/// <param name="Other">The same, or a later one.</param>
/// <param name="Gram">Σ w gₛ gₜ over the classes, for the unit structures s and t.</param>
/// <param name="Moments">Σ w gₛ γ̂.</param>
/// <param name="Squares">Σ w γ̂².</param>
internal sealed record NormalEquations(int One, int Other, double[,] Gram, double[] Moments, double Squares);

/// <summary>
/// The positive semi-definite sills that fit sample variograms best, for given structures (Goulard and Voltz 1992).
/// Each structure in turn is fitted to what the others leave, and its negative eigenvalues are set to 0. The problem
/// is convex, so the start affects only the time taken.
/// </summary>
internal sealed class GoulardVoltz(NormalEquations[] pairs, int variables, CancellationToken cancellation)
{
    private const int MostSweeps = 2000;

    // A sweep that gains less than this share of the misfit is the last.
    private const double Tolerance = 1e-10;

    private readonly int structures = pairs[0].Moments.Length;

    /// <summary>Each structure's sills, in the order of the pairs, and the share of Σ w γ̂² left unexplained.</summary>
    public (double[][] Sills, double Unexplained) Solve()
    {
        double[][] none = [.. Enumerable.Range(0, structures).Select(_ => new double[pairs.Length])];
        var metrics = Array.ConvertAll(Indices.All(structures), Metric);
        var start = Unconstrained()?.Select((sills, s) => Truncate(sills, metrics[s])).ToArray();
        var total = Misfit(none);
        var best = start is not null && Misfit(start) < total ? start : none;
        var (previous, least) = (best, Misfit(best));
        for (int sweep = 0, run = 0; sweep < MostSweeps; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();

            // Plain sweeps creep where structures look alike, so each starts further along the last one's way.
            var trial = Extrapolate(previous, best, run / (run + 3.0));
            for (var s = 0; s < structures; s++)
            {
                trial[s] = Truncate(Refit(trial, s, metrics[s]), metrics[s]);
            }

            var misfit = Misfit(trial);
            if (least - misfit > (Tolerance * least) + (1e-15 * total))
            {
                (previous, best, least, run) = (best, trial, misfit, run + 1);
            }
            else if (run > 0)
            {
                run = 0;
            }
            else
            {
                break;
            }
        }

        return (best, Math.Max(0, least / total));
    }

    private static double[][] Extrapolate(double[][] from, double[][] to, double momentum)
    {
        var beyond = Array.ConvertAll(to, sills => (double[])sills.Clone());
        for (var s = 0; s < to.Length; s++)
        {
            for (var p = 0; p < to[s].Length; p++)
            {
                beyond[s][p] += momentum * (to[s][p] - from[s][p]);
            }
        }

        return beyond;
    }

    /// <summary>Each variogram fitted alone, which is often valid already; null where structures coincide.</summary>
    private double[][]? Unconstrained()
    {
        var byPair = Array.ConvertAll(pairs, pair =>
            Matrix<double>.Build.DenseOfArray(pair.Gram).LU().Solve(Vector<double>.Build.Dense(pair.Moments)));
        return byPair.All(sills => sills.All(sill => Math.Abs(sill) < 1e50))
            ? Array.ConvertAll(Indices.All(structures), s => Array.ConvertAll(byPair, sills => sills[s]))
            : null;
    }

    /// <summary>
    /// Truncating eigenvalues finds the nearest valid matrix only under weights of the form dᵢdⱼ. Variables measured
    /// at different places have others, so this gives dᵢdⱼ at or above each, and a step under them is never uphill.
    /// </summary>
    private double[] Metric(int s)
    {
        double[] d =
            [.. pairs.Where(pair => pair.One == pair.Other).Select(pair => Math.Sqrt(pair.Gram[s, s] + 1e-100))];
        var factor = Math.Max(1, pairs.Max(pair => pair.Gram[s, s] / (d[pair.One] * d[pair.Other])));
        return Array.ConvertAll(pairs, pair => factor * d[pair.One] * d[pair.Other]);
    }

    private double[] Refit(double[][] sills, int s, double[] metric)
    {
        var refitted = new double[pairs.Length];
        for (var p = 0; p < pairs.Length; p++)
        {
            refitted[p] = sills[s][p] + ((pairs[p].Moments[s] - Explained(sills, s, p)) / metric[p]);
        }

        return refitted;
    }

    /// <summary>The positive semi-definite matrix that is nearest under the metric.</summary>
    private double[] Truncate(double[] sills, double[] metric)
    {
        var rows = new double[variables][];
        for (var p = 0; p < pairs.Length; p++)
        {
            var row = rows[pairs[p].Other] ??= new double[pairs[p].Other + 1];
            row[pairs[p].One] = sills[p] * Math.Sqrt(metric[p]);
        }

        var (values, vectors) = SymmetricEigen.Of(rows, cancellation);
        var truncated = new double[pairs.Length];
        for (var k = 0; k < variables; k++)
        {
            var (value, vector) = (Math.Max(0, values[k]), vectors[k]);
            for (var p = 0; p < pairs.Length; p++)
            {
                truncated[p] += value * vector[pairs[p].One] * vector[pairs[p].Other] / Math.Sqrt(metric[p]);
            }
        }

        return truncated;
    }

    /// <summary>The sum over the whole matrix, in which a cross-variogram appears twice.</summary>
    private double Misfit(double[][] sills)
    {
        var sum = 0.0;
        for (var p = 0; p < pairs.Length; p++)
        {
            var own = pairs[p].Squares;
            for (var s = 0; s < structures; s++)
            {
                own += sills[s][p] * (Explained(sills, s, p) - (2 * pairs[p].Moments[s]));
            }

            sum += pairs[p].One == pairs[p].Other ? own : 2 * own;
        }

        return sum;
    }

    /// <summary>Σ w gₛ γ, for a pair's model γ.</summary>
    private double Explained(double[][] sills, int s, int p)
    {
        var sum = 0.0;
        for (var t = 0; t < structures; t++)
        {
            sum += pairs[p].Gram[s, t] * sills[t][p];
        }

        return sum;
    }
}
