using static GeoKrig.Geostatistics.Numerics.Dense;

namespace GeoKrig.Geostatistics.Fitting.Coregional;

/// <summary>
/// −2 × the restricted log-likelihood of a block under one model, and what its derivatives are made from. With the
/// covariances K and the drift F, P = K⁻¹ − K⁻¹F(FᵀK⁻¹F)⁻¹FᵀK⁻¹ = Yᵀ(I − QQᵀ)Y, where Y inverts K's Cholesky factor.
/// </summary>
internal sealed class BlockLikelihood
{
    private readonly CompositeBlock block;
    private readonly double[][] whitener;
    private readonly List<double[]> drift = [];
    private double[][]? sensitivity;

    /// <param name="block">The data.</param>
    /// <param name="semivariances">Each structure's, between the data.</param>
    /// <param name="sills">Each structure's, between the variables.</param>
    /// <param name="cancellation">Stops the work.</param>
    public BlockLikelihood(
        CompositeBlock block, double[][][] semivariances, double[][,] sills, CancellationToken cancellation)
    {
        (this.block, Semivariances) = (block, semivariances);
        whitener = Covariances(sills);
        if (InvertFactor(whitener, cancellation) is not { } misfit)
        {
            return;
        }

        foreach (var column in block.Drift.Select(Whiten))
        {
            var squared = Dot(column, column);
            misfit += Math.Log(squared);
            drift.Add(Array.ConvertAll(column, value => value / Math.Sqrt(squared)));
        }

        var remainder = Whiten(block.Values);
        (Misfit, Dual) = (misfit + Dot(remainder, remainder), TransposeTimes(whitener, remainder));
    }

    public double Misfit { get; } = double.PositiveInfinity;

    public double[][][] Semivariances { get; }

    /// <summary>Pz, for the values z.</summary>
    public double[] Dual { get; } = [];

    /// <summary>(I − QQᵀ)Yv, so that uᵀPv is the dot product of two such.</summary>
    public double[] Whiten(double[] vector)
    {
        var whitened = Times(whitener, vector);
        drift.ForEach(unit => AddMultiple(-Dot(unit, whitened), unit, whitened));
        return whitened;
    }

    /// <summary>
    /// For semivariances Γ: the misfit's slope in each of their sills, and −ΓPz summed over each variable's data.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public (double[,] Slopes, double[][] Products) Respond(double[][] rows)
    {
        sensitivity ??= Sensitivity();
        var variables = block.Starts.Length - 1;
        var slopes = new double[variables, variables];
        double[][] products = [.. Enumerable.Range(0, variables).Select(_ => new double[block.Count])];
        for (var i = 0; i < block.Count; i++)
        {
            // The diagonal of Γ is 0, so the rows before it give all of one triangle.
            var own = block.VariableOf[i];
            AddMultiple(-Dual[i], rows[i].AsSpan(0, i), products[own]);
            for (var other = 0; other <= own; other++)
            {
                var start = block.Starts[other];
                var part = rows[i].AsSpan(start, Math.Min(i, block.Starts[other + 1]) - start);
                var slope = -Dot(part, sensitivity[i].AsSpan(start));
                slopes[own, other] += slope;
                slopes[other, own] += slope;
                products[other][i] -= Dot(part, Dual.AsSpan(start));
            }
        }

        return (slopes, products);
    }

    /// <summary>The covariances of increments from the first datum, as in KrigingSystemBatch.Covariances.cs.</summary>
    [MethodImpl(Simd.Hot)]
    private double[][] Covariances(double[][,] sills)
    {
        double[][] rows = [.. Enumerable.Range(1, block.Count).Select(length => new double[length])];
        foreach (var (gamma, sill) in Semivariances.Zip(sills))
        {
            var half = gamma.Max(row => row[0]) is > 0 and var largest ? largest / 2 : 1;
            var lifts = Array.ConvertAll(gamma, row => row[0] + half);
            for (var i = 0; i < rows.Length; i++)
            {
                double[] row = rows[i], apart = gamma[i];
                for (var other = 0; other <= block.VariableOf[i]; other++)
                {
                    var (weight, end) = (sill[block.VariableOf[i], other], Math.Min(i + 1, block.Starts[other + 1]));
                    for (var j = block.Starts[other]; j < end; j++)
                    {
                        row[j] += weight * (lifts[i] + lifts[j] - apart[j]);
                    }
                }
            }
        }

        for (var i = 0; i < rows.Length; i++)
        {
            rows[i][i] += FitParameters.NuggetFloor + block.ErrorVariances[i];
        }

        return rows;
    }

    /// <summary>P − PzzᵀP, which is the misfit's slope in each covariance.</summary>
    [MethodImpl(Simd.Hot)]
    private double[][] Sensitivity()
    {
        double[][] removed = [Dual, .. drift.Select(unit => TransposeTimes(whitener, unit))];
        var rows = new double[block.Count][];
        for (var i = 0; i < rows.Length; i++)
        {
            var row = rows[i] = new double[Simd.RoundUp(i + 1, Simd.Width)];
            for (var k = i; k < rows.Length; k++)
            {
                AddMultiple(whitener[k][i], whitener[k].AsSpan(0, Math.Min(row.Length, k + 1)), row);
            }

            foreach (var column in removed)
            {
                AddMultiple(-column[i], column.AsSpan(0, i), row);
            }
        }

        return rows;
    }
}
