using static GeoKrig.Geostatistics.Numerics.DenseCholesky;
using static GeoKrig.Geostatistics.Numerics.Simd;

namespace GeoKrig.Geostatistics.Kriging;

internal sealed unsafe partial class GlobalSystem
{
    /// <summary>
    /// Dual kriging of many columns of values: each is solved once, and a prediction is then k·L⁻ᵀr + u·g, in the
    /// terms of <see cref="DriftQrSolver"/>. That makes many targets a matrix product. It gives no variances.
    /// </summary>
    public sealed class Dual
    {
        private readonly GlobalSystem system;
        private readonly Arena memory = new();
        private readonly int size, depth;

        // For each eight columns, a band of L⁻ᵀr and then g.
        private readonly Lanes* bands;

        /// <param name="system">A system of one variable.</param>
        /// <param name="columns">A value for each datum, in each column.</param>
        /// <param name="cancellation">Stops the work.</param>
        public Dual(GlobalSystem system, double[][] columns, CancellationToken cancellation)
        {
            (this.system, size) = (system, system.batch.Count);
            depth = size + system.problem.Drift.Length;
            bands = memory.Take<Lanes>((long)depth * RoundUp(columns.Length, PanelWidth) / Width);
            system.InPanels(columns.Length, (first, panel) => Solve(columns, first, panel), cancellation);
        }

        /// <summary>Adds the predictions of the first columns, one for each array, to those arrays.</summary>
        public void AddTo(double[][] sums, Targets targets, CancellationToken cancellation)
        {
            Work.InRuns(
                targets.Count, 32 * PanelWidth, (first, count) => AddRun(sums, targets, first, count), cancellation);
            GC.KeepAlive(memory);
        }

        private void Solve(double[][] columns, int first, LaneColumn panel)
        {
            new LaneColumn(panel.First, 1).Clear(size * PanelVectors);
            for (var c = 0; c < Math.Min(PanelWidth, columns.Length - first); c++)
            {
                var column = columns[first + c];
                for (var datum = 0; datum < column.Length; datum++)
                {
                    ((double*)panel.From(datum).First)[c] = column[datum];
                }
            }

            system.factor.Solve(panel.First);
            var band = bands + ((nint)(first / Width) * depth);
            for (var vector = 0; vector < PanelVectors; vector++)
            {
                system.driftQr.RemoveDrift(new(panel.First + vector, PanelVectors), band + (vector * depth) + size);
            }

            system.factor.SolveTransposed(panel.First);
            for (var i = 0; i < size * PanelVectors; i++)
            {
                band[(i % PanelVectors * depth) + (i / PanelVectors)] = panel.First[i];
            }
        }

        [MethodImpl(Hot)]
        private void AddRun(double[][] sums, Targets targets, int start, int count)
        {
            using var loan = Arena.Borrow();
            var panel = loan.Arena.Take<Lanes>((long)(depth + Width) * PanelVectors);
            var tile = panel + (depth * PanelVectors);
            var drift = stackalloc Lanes[depth - size];
            var indices = stackalloc int[PanelWidth];
            for (var first = start; first < start + count; first += PanelWidth)
            {
                Number(indices, PanelWidth, first, targets.Count);
                for (var vector = 0; vector < PanelVectors; vector++)
                {
                    var rows = new LaneColumn(panel + vector, PanelVectors);
                    system.batch.WriteTarget(targets, indices + (vector * Width), rows);
                    system.batch.WriteTargetDrift(targets, indices + (vector * Width), drift);
                    system.driftQr.Whiten(drift);
                    for (var row = size; row < depth; row++)
                    {
                        rows[row] = drift[row - size];
                    }
                }

                var across = Math.Min(PanelWidth, start + count - first);
                for (var column = 0; column < sums.Length; column++)
                {
                    if (column % Width == 0)
                    {
                        new LaneColumn(tile, 1).Clear(Width * PanelVectors);
                        PanelKernel.SubtractProducts((double*)(bands + ((nint)(column / Width) * depth)), panel, depth);
                    }

                    var negated = (double*)(tile + (column % Width * PanelVectors));
                    foreach (ref var sum in sums[column].AsSpan(first, across))
                    {
                        sum -= *negated++;
                    }
                }
            }
        }
    }
}
