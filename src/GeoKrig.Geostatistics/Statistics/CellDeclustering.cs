using System.Runtime.InteropServices;

namespace GeoKrig.Geostatistics.Statistics;

/// <summary>Which cell sizes to try, and how to choose among them. Sizes are widths from west to east.</summary>
internal sealed record DeclusteringOptions
{
    /// <summary>A twenty-fifth of the largest by default.</summary>
    public double? SmallestCell { get; init; }

    /// <summary>About half the data's longer side by default, so that the sizes are round numbers.</summary>
    public double? LargestCell { get; init; }

    /// <summary>The steps from the smallest size to the largest: one size more than this is tried.</summary>
    public int Steps { get; init; } = 24;

    /// <summary>The origins that each size's weights are averaged over.</summary>
    public int Offsets { get; init; } = 5;

    /// <summary>A cell's height over its width.</summary>
    public double Aspect { get; init; } = 1;

    /// <summary>Whether the least mean wins, or the greatest; by default, the side on which the curve lies.</summary>
    public bool? Minimise { get; init; }
}

/// <summary>Cell declustering, as the program DECLUS of Deutsch and Journel (1998) defines it.</summary>
/// <param name="Weights">One for each point, with a mean of 1.</param>
/// <param name="CellSize">The size chosen; 0 where none improves on equal weights.</param>
/// <param name="Mean">The weighted mean.</param>
/// <param name="IsMinimum">Whether the least mean was sought.</param>
/// <param name="Curve">The mean at each size tried, after the plain mean at size 0.</param>
internal sealed record CellDeclustering(
    double[] Weights, double CellSize, double Mean, bool IsMinimum, (double CellSize, double Mean)[] Curve)
{
    public static CellDeclustering Of(
        Samples samples, DeclusteringOptions? options = null, Action<double>? progress = null,
        CancellationToken cancellation = default)
    {
        options ??= new();
        var sizes = Sizes(samples.Points.Bounds, options);
        var moments = Moments.Of(samples.Data);
        double[] WeightsAt(double size) => WeightsOf(samples.Points, size, options, cancellation);
        var tried = 0;
        double MeanAt(double size)
        {
            progress?.Invoke(Interlocked.Increment(ref tried) / (double)sizes.Length);
            var shift = WeightsAt(size).Select((weight, i) => weight * (samples.Data[i] - moments.Mean)).Average();

            // Rounding alone must not make one size better than another.
            return moments.Mean + (Math.Abs(shift) > 1e-12 * moments.Sd ? shift : 0);
        }

        (double CellSize, double Mean)[] curve =
            [(0, moments.Mean), .. sizes.Zip(Work.Select(sizes, MeanAt, cancellation))];
        var minimise = options.Minimise ?? curve.Sum(point => point.Mean - moments.Mean) <= 0;
        var best = sizes.Length == 1 ? curve[1] : curve.MinBy(point => minimise ? point.Mean : -point.Mean);
        return new(WeightsAt(best.CellSize), best.CellSize, best.Mean, minimise, curve);
    }

    private static double[] Sizes(Box bounds, DeclusteringOptions options)
    {
        var half = Math.Max(bounds.MaxX - bounds.MinX, (bounds.MaxY - bounds.MinY) / options.Aspect) / 2;
        var round = double.Parse((half / 25).ToString("G1", null), null);
        var largest = options.LargestCell ?? Math.Max(25 * round, options.SmallestCell ?? 0);
        var smallest = options.SmallestCell ?? (largest / 25);
        if (smallest > largest)
        {
            throw new InputException(
                "min_cell", $"The smallest cell, {smallest:G6}, is larger than the largest, {largest:G6}. Swap them.");
        }

        var step = (largest - smallest) / options.Steps;
        return step > 0 ? [.. Enumerable.Range(0, options.Steps + 1).Select(i => smallest + (i * step))] : [smallest];
    }

    /// <summary>Each occupied cell gets an equal weight, which its points share.</summary>
    private static double[] WeightsOf(
        PointSet points, double size, DeclusteringOptions options, CancellationToken cancellation)
    {
        var (bounds, weights) = (points.Bounds, new double[points.Count]);
        if (size == 0 || bounds.Diagonal == 0)
        {
            Array.Fill(weights, 1);
            return weights;
        }

        // DECLUS starts its cells 0.01 outside the data, which would swallow data of a tiny extent.
        var margin = Math.Min(0.01, bounds.Diagonal / 1000);
        var cellOf = new int[points.Count];
        var cells = new Dictionary<(long, long, long), int>();
        for (var offset = 0; offset < options.Offsets; offset++)
        {
            cancellation.ThrowIfCancellationRequested();
            long Index(double value, double least, double most, double side) =>
                (long)((value - least + margin + (offset * Math.Min(side / options.Offsets, (most - least) / 2)))
                    / side);

            var counts = new int[points.Count];
            cells.Clear();
            for (var i = 0; i < points.Count; i++)
            {
                var (x, y, z) = points[i];
                var key = (
                    Index(x, bounds.MinX, bounds.MaxX, size),
                    Index(y, bounds.MinY, bounds.MaxY, size * options.Aspect),
                    points.IsFlat ? 0 : Index(z, bounds.MinZ, bounds.MaxZ, size));
                ref var cell = ref CollectionsMarshal.GetValueRefOrAddDefault(cells, key, out var isKnown);
                cell = isKnown ? cell : cells.Count - 1;
                counts[cellOf[i] = cell]++;
            }

            for (var i = 0; i < points.Count; i++)
            {
                weights[i] += (double)points.Count / cells.Count / counts[cellOf[i]] / options.Offsets;
            }
        }

        return weights;
    }
}
