namespace GeoKrig.Geostatistics.Variography;

/// <summary>Semivariance by east and north separation, in which anisotropy shows as an ellipse. Immutable.</summary>
public sealed class VariogramMap
{
    private const int Pieces = 16;

    private VariogramMap(Grid grid, LagSums[] cells, Estimator estimator)
    {
        Grid = grid;
        Semivariances = Array.ConvertAll(cells, cell => cell.Weight > 0 ? cell.Semivariance(estimator) : double.NaN);
        Pairs = Array.ConvertAll(cells, cell => cell.Pairs);
    }

    /// <summary>The cells, with zero separation at the centre of the middle one.</summary>
    public Grid Grid { get; }

    /// <summary>Each cell's estimate, row by row from the north-west; NaN where it has no pair.</summary>
    public IReadOnlyList<double> Semivariances { get; }

    /// <summary>Each cell's number of pairs. A pair counts in both of its directions.</summary>
    public IReadOnlyList<long> Pairs { get; }

    /// <summary>Computes it from every pair, with the cutoff, width and estimator of the options.</summary>
    /// <exception cref="InputException">The cutoff is not between 1 and 200 widths.</exception>
    public static VariogramMap Compute(
        Samples samples, LagOptions? options = null, CancellationToken cancellation = default) =>
        Cross(samples, Checked.NotEmpty(samples).Data, options ?? new(), cancellation);

    /// <summary>The cross-semivariance with other values at the same places, for Matheron's estimator.</summary>
    internal static VariogramMap Cross(
        Samples samples, double[] others, LagOptions options, CancellationToken cancellation)
    {
        var (cutoff, width) = options.ClassesFor(samples.Points);
        if (width < 0 || cutoff / width is not (>= 1 and <= 200))
        {
            throw new InputException("width", "A variogram map needs a cutoff of 1 to 200 lag widths.");
        }

        var half = (int)((cutoff / width) + 1e-9);
        var side = (2 * half) + 1;
        var (x, y, z, weights) = (samples.Points.X, samples.Points.Y, samples.Data, samples.Weights);
        var sums = new LagSums[Pieces][];
        Work.Run(Pieces, piece =>
        {
            var cells = sums[piece] = new LagSums[side * side];
            for (var i = piece; i < z.Length; i += Pieces)
            {
                cancellation.ThrowIfCancellationRequested();
                for (var j = 0; j < i; j++)
                {
                    double east = Math.Round((x[j] - x[i]) / width), north = Math.Round((y[j] - y[i]) / width);
                    if (Math.Abs(east) <= half && Math.Abs(north) <= half)
                    {
                        double step = z[j] - z[i], weight = weights is null ? 1 : weights[i] * weights[j];
                        var difference = options.Estimator == Estimator.Matheron
                            ? step * (others[j] - others[i])
                            : Math.Sqrt(Math.Abs(step));
                        ref var cell = ref cells[((half - (int)north) * side) + half + (int)east];
                        cell = cell.Plus(new(1, weight, 0, weight * difference));
                    }
                }
            }
        }, cancellation);

        var edge = (half + 0.5) * width;
        return new(
            new Grid(-edge, edge, width, width, side, side),
            [.. Enumerable.Range(0, side * side).Select(cell =>
                sums.Aggregate(default(LagSums), (total, piece) => total.Plus(piece[cell].Plus(piece[^(cell + 1)]))))],
            options.Estimator);
    }
}
