using GeoKrig.Geostatistics.Variography;
using static GeoKrig.Geostatistics.Numerics.Simd;

namespace GeoKrig.Geostatistics.Kriging;

// Writes what the means are fitted from: the drift terms at the data and at targets, and the values.
internal sealed unsafe partial class KrigingSystemBatch
{
    /// <summary>Writes a right-hand side that comes from the data: a drift term, or a column of values.</summary>
    [MethodImpl(Hot)]
    public void WriteDataColumn(int index, LaneColumn column)
    {
        if (index >= problem.Drift.Length)
        {
            var values = problem.Values[index - problem.Drift.Length];
            for (var slot = 0; slot < Count; slot++)
            {
                column[slot] = Gather(values, data + (slot * Width)) & filled[slot];
            }

            return;
        }

        var term = problem.Drift[index];
        var covariate = term.Covariate is { } which ? problem.Variables[term.Variable].Covariates[which] : null;
        var own = stackalloc int[Width];
        column.Clear(Count);
        for (var slot = Starts[term.Variable]; slot < Starts[term.Variable + 1]; slot++)
        {
            if (covariate is null)
            {
                column[slot] = term.Monomial(points[slot], Origin, perLength) & filled[slot];
                continue;
            }

            var indices = Vector256.Load(data + (slot * Width)) - Vector256.Create(problem.Firsts[term.Variable]);
            Vector256.Max(indices, Vector256<int>.Zero).Store(own);
            column[slot] = term.Standardise(Gather(covariate, own)) & filled[slot];
        }
    }

    /// <summary>Writes each drift term's value at one target in each lane, or its mean over the block.</summary>
    [MethodImpl(Hot)]
    public void WriteTargetDrift(Targets targets, int* indices, Lanes* drift, int variable = 0)
    {
        foreach (var term in problem.Drift)
        {
            var value = Lanes.Zero;
            if (term.Variable == variable && term.Covariate is { } covariate)
            {
                value = term.Standardise(Gather(targets.Covariates[covariate], indices));
            }
            else if (term.Variable == variable)
            {
                ReadOnlySpan<PointSet> nodes = targets.BlockNodes.Length == 0 || term.IsConstant
                    ? [targets.Points]
                    : targets.BlockNodes;
                foreach (var node in nodes)
                {
                    value += term.Monomial(PointLanes.Gather(node, indices), Origin, perLength);
                }

                value /= nodes.Length;
            }

            *drift++ = value;
        }
    }

    [MethodImpl(Hot)]
    private void MeasureLength()
    {
        var farthest = Lanes.Zero;
        for (var slot = 0; slot < Count; slot++)
        {
            Lanes dx = points[slot].X - Origin.X, dy = points[slot].Y - Origin.Y, dz = points[slot].Z - Origin.Z;
            farthest = Vector512.MaxNative(farthest, (dx * dx) + (dy * dy) + (dz * dz));
        }

        perLength = Vector512.GreaterThan(farthest, Lanes.Zero) & (Lanes.One / Vector512.Sqrt(farthest));
    }
}
