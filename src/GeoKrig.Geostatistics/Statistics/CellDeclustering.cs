using System.Runtime.InteropServices;

namespace GeoKrig.Geostatistics.Statistics;

/// <summary>Cell declustering, as the program DECLUS of Deutsch and Journel (1998) defines it.</summary>
public sealed class CellDeclustering
{
    // The largest cell over the smallest, so that the default 24 steps give whole multiples of the smallest.
    private const int SizeRatio = 25;

    private CellDeclustering(double[] weights, (double, double) best, bool isMinimum, (double, double)[] curve) =>
        (WeightArray, (CellSize, Mean), IsMinimum, Curve) = (weights, best, isMinimum, curve);

    /// <summary>One for each point, with a mean of 1, for <see cref="Samples.WithWeights"/>.</summary>
    public ReadOnlySpan<double> Weights => WeightArray;

    /// <summary>The size chosen; 0 where none improves on equal weights.</summary>
    public double CellSize { get; }

    /// <summary>The weighted mean of the values.</summary>
    public double Mean { get; }

    internal double[] WeightArray { get; }

    /// <summary>Whether the least mean was sought.</summary>
    internal bool IsMinimum { get; }

    /// <summary>The mean at each size tried, after the plain mean at size 0.</summary>
    internal (double CellSize, double Mean)[] Curve { get; }

    /// <summary>Tries each cell size, on all cores.</summary>
    /// <param name="samples">The data. Any weights that they have are not used.</param>
    /// <param name="options">The sizes to try.</param>
    /// <param name="progress">Told the share done, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The options make no sense.</exception>
    public static CellDeclustering Of(
        Samples samples, DeclusteringOptions? options = null, Action<double>? progress = null,
        CancellationToken cancellation = default)
    {
        (options ??= new()).Check();
        var sizes = Sizes(Checked.NotEmpty(samples).Points.Bounds, options);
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
        return new(WeightsAt(best.CellSize), best, minimise, curve);
    }

    private static double[] Sizes(Box bounds, DeclusteringOptions options)
    {
        var half = Math.Max(bounds.MaxX - bounds.MinX, (bounds.MaxY - bounds.MinY) / options.Aspect) / 2;
        var round = double.Parse((half / SizeRatio).ToString("G1", null), null);
        var largest = options.LargestCell ?? Math.Max(SizeRatio * round, options.SmallestCell ?? 0);
        var smallest = options.SmallestCell ?? (largest / SizeRatio);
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
