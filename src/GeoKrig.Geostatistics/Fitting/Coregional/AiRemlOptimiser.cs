using MathNet.Numerics.LinearAlgebra;

namespace GeoKrig.Geostatistics.Fitting.Coregional;

/// <summary>Structures, and how badly they fit each block.</summary>
internal sealed record CoregionalFit(CoregionalStructure[] Structures, BlockLikelihood[] Parts)
{
    public double Misfit { get; } = Parts.Sum(part => part.Misfit) + Structures.Sum(one => one.Penalty);
}

/// <summary>
/// Maximises the likelihood of a coregionalisation over its sills and ranges together, by damped Newton steps with the
/// average information for curvature (Gilmour, Thompson and Cullis 1995). Thread-safe.
/// </summary>
internal sealed class AiRemlOptimiser(CompositeBlock[] blocks, CancellationToken cancellation)
{
    private const int MostSteps = 60;
    private const double Tolerance = 0.05;
    private const double Nudge = 1e-4;

    // Levenberg–Marquardt damping: where it starts, its bounds, and its factors after a bad step and a good one.
    private const double FirstDamping = 0.1, LeastDamping = 1e-5, MostDamping = 1e6, DampingRise = 8, DampingFall = 5;

    /// <summary>The structures with each variable rescaled to its best size, given that they are unrelated.</summary>
    public (CoregionalStructure[] Structures, double Misfit) Rescale(CoregionalStructure[] unrelated)
    {
        var parts = Try(unrelated).Parts;
        if (!parts.All(part => double.IsFinite(part.Misfit)))
        {
            return (unrelated, double.PositiveInfinity);
        }

        var count = unrelated[0].Root.RowCount;
        var factors = Matrix<double>.Build.DenseDiagonal(count, count, variable =>
        {
            Range Own(CompositeBlock block) => block.Starts[variable]..block.Starts[variable + 1];
            var squares = blocks.Zip(parts, (one, part) => Dense.Dot(one.Values[Own(one)], part.Dual[Own(one)])).Sum();
            return Math.Sqrt(Math.Max(1e-8, squares / blocks.Sum(block => block.Values[Own(block)].Length)));
        });
        var scaled = Array.ConvertAll(unrelated, one => one with { Root = factors * one.Root });
        return (scaled, Try(scaled).Misfit);
    }

    public (CoregionalStructure[] Structures, double Misfit) Improve(CoregionalStructure[] start)
    {
        var best = Try(start);
        var damping = FirstDamping;
        for (int step = 0, idle = 0; step < MostSteps && idle < 2 && double.IsFinite(best.Misfit); step++)
        {
            var (slope, curvature) = Derivatives(best);
            var before = best.Misfit;
            for (; damping < MostDamping; damping *= DampingRise)
            {
                if (Step(best.Structures, slope, curvature, damping) is { } moved
                    && Try(moved) is var trial && trial.Misfit < before)
                {
                    (best, damping) = (trial, Math.Max(LeastDamping, damping / DampingFall));
                    break;
                }
            }

            idle = before - best.Misfit < Tolerance ? idle + 1 : 0;
        }

        return (best.Structures, best.Misfit);
    }

    private static CoregionalStructure[]? Step(
        CoregionalStructure[] structures, Vector<double> slope, Matrix<double> curvature, double damping)
    {
        var scales = curvature.Diagonal().Map(value => 1 / Math.Sqrt(Math.Max(value, 0) + 1e-3));
        var damped = curvature.MapIndexed((i, j, value) => (value * scales[i] * scales[j]) + (i == j ? damping : 0));
        var steps = damped.LU().Solve(-slope.PointwiseMultiply(scales)).PointwiseMultiply(scales).ToArray();
        return steps.All(step => Math.Abs(step) < 1e6)
            ? [.. structures.Select((one, i) => one.Moved(steps[structures[..i].Sum(earlier => earlier.Unknowns)..]))]
            : null;
    }

    private CoregionalFit Try(CoregionalStructure[] structures)
    {
        var terms = Array.ConvertAll(structures, one => one.Term);
        var sills = Array.ConvertAll(structures, one => one.Sills);
        return new(structures, Work.Select(
            blocks,
            block => new BlockLikelihood(block, Array.ConvertAll(terms, block.Semivariances), sills, cancellation),
            cancellation));
    }

    private (Vector<double> Slope, Matrix<double> Curvature) Derivatives(CoregionalFit at)
    {
        var parts = Work.Select(
            [.. blocks.Zip(at.Parts)], pair => Derivatives(at.Structures, pair.First, pair.Second), cancellation);
        var slope = parts.Select(part => part.Slope).Aggregate((sum, next) => sum + next);
        var curvature = parts.Select(part => part.Curvature).Aggregate((sum, next) => sum + next);
        var first = 0;
        foreach (var (index, one) in at.Structures.Index())
        {
            for (var number = 0; number < one.Form.Length; number++, first++)
            {
                double above = one.Nudged(number, Nudge).Penalty, below = one.Nudged(number, -Nudge).Penalty;
                slope[first] += (above - below) / (2 * Nudge);
                curvature[first, first] += Math.Max(0, above + below - (2 * one.Penalty)) / (Nudge * Nudge);
            }

            // Where a matrix of sills turns singular, this curvature of RRᵀ itself is all that there is.
            var inSills = parts.Select(part => part.InSills[index]).Aggregate((sum, next) => sum + next)
                .Evd(Symmetricity.Symmetric);
            var positivePart = inSills.EigenVectors * inSills.D.PointwiseMaximum(0) * inSills.EigenVectors.Transpose();
            var cells = one.Cells.Index().ToList();
            foreach (var ((i, cell), (j, other)) in cells.SelectMany(_ => cells, (cell, other) => (cell, other)))
            {
                curvature[first + i, first + j] +=
                    cell.Column == other.Column ? 2 * positivePart[cell.Row, other.Row] : 0;
            }

            first += cells.Count;
        }

        return (slope, curvature);
    }

    private static (Vector<double> Slope, Matrix<double> Curvature, List<Matrix<double>> InSills) Derivatives(
        CoregionalStructure[] structures, CompositeBlock block, BlockLikelihood likelihood)
    {
        List<double> slopes = [];
        List<double[]> effects = [];
        List<Matrix<double>> inSills = [];
        void Add((double[,] Slopes, double[][] Products) response, Func<int, int, double> change)
        {
            var (slope, effect) = (0.0, new double[block.Count]);
            for (var one = 0; one < response.Products.Length; one++)
            {
                var own = block.Starts[one]..block.Starts[one + 1];
                for (var other = 0; other < response.Products.Length; other++)
                {
                    slope += change(one, other) * response.Slopes[one, other];
                    Dense.AddMultiple(change(one, other), response.Products[other].AsSpan(own), effect.AsSpan(own));
                }
            }

            slopes.Add(slope);
            effects.Add(likelihood.Whiten(effect));
        }

        foreach (var (one, semivariances) in structures.Zip(likelihood.Semivariances))
        {
            var sills = one.Sills;
            for (var number = 0; number < one.Form.Length; number++)
            {
                var change = block.Semivariances(one.Nudged(number, Nudge).Term);
                for (var i = 0; i < change.Length; i++)
                {
                    Dense.AddMultiple(-1, semivariances[i], change[i]);
                }

                Add(likelihood.Respond(change), (a, b) => sills[a, b] / Nudge);
            }

            var response = likelihood.Respond(semivariances);
            inSills.Add(Matrix<double>.Build.DenseOfArray(response.Slopes));
            foreach (var (row, column) in one.Cells)
            {
                Add(response, (a, b) => (a == row ? one.Root[b, column] : 0) + (b == row ? one.Root[a, column] : 0));
            }
        }

        return (
            Vector<double>.Build.DenseOfEnumerable(slopes),
            Matrix<double>.Build.Dense(slopes.Count, slopes.Count, (i, j) => Dense.Dot(effects[i], effects[j])),
            inSills);
    }
}
