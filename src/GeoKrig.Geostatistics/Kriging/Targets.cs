namespace GeoKrig.Geostatistics.Kriging;

/// <summary>Where to predict: at points, or over blocks around them. Immutable.</summary>
public sealed class Targets
{
    /// <summary>Predictions at these points.</summary>
    public Targets(PointSet points)
        : this(points, [], [])
    {
    }

    internal Targets(PointSet points, double[][] covariates, PointSet[] blockNodes)
    {
        (Points, Covariates, BlockNodes) = (points, covariates, blockNodes);
    }

    /// <summary>The points, or the blocks' centres, around which neighbours are sought.</summary>
    public PointSet Points { get; }

    /// <summary>The number of targets.</summary>
    public int Count => Points.Count;

    internal double[][] Covariates { get; }

    internal PointSet[] BlockNodes { get; }

    /// <summary>The locations and covariates of some measurements.</summary>
    public static Targets At(Samples samples) => new(samples.Points, samples.Covariates, []);

    /// <summary>Adds the samples' next covariate. A target where it is NaN gets NaN.</summary>
    public Targets WithCovariate(ReadOnlySpan<double> values) =>
        new(Points, [.. Covariates, Checked.Copy(values, Count)], BlockNodes);

    /// <summary>Makes each target the mean over a block. The nugget averages out of a block.</summary>
    /// <param name="nodes">The points that stand for the blocks: set k holds the k-th point of every block.</param>
    public Targets AsBlocks(IReadOnlyList<PointSet> nodes) =>
        nodes.All(set => set.Count == Count && set.Dimension == Points.Dimension)
            ? new(Points, Covariates, [.. nodes])
            : throw new ArgumentException("Each set needs one point for each target.", nameof(nodes));
}
