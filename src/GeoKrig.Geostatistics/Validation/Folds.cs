using GeoKrig.Geostatistics.Kriging;

namespace GeoKrig.Geostatistics.Validation;

/// <summary>A division of points into groups, each of which is predicted from the others. Immutable.</summary>
public sealed class Folds
{
    private Folds(int[] foldOf, int count)
    {
        (FoldOf, Count) = (foldOf, count);
    }

    /// <summary>The number of folds.</summary>
    public int Count { get; }

    /// <summary>Each point's fold, from 0.</summary>
    public IReadOnlyList<int> FoldOf { get; }

    /// <summary>Deals points at random into folds of equal size.</summary>
    /// <exception cref="InputException">There are fewer points than folds, or fewer than 2 folds.</exception>
    public static Folds Random(int points, int folds, long seed) => folds >= 2 && folds <= points
        ? new(Array.ConvertAll(Shuffle.Order(points, seed), rank => rank % folds), folds)
        : throw new InputException("folds", $"{points:N0} points can go into 2 to {points:N0} folds, not {folds:N0}.");

    /// <summary>
    /// Deals whole squares of a side, in the unit of the points, at random into at most so many folds. That tests
    /// predictions far from any data.
    /// </summary>
    /// <exception cref="InputException">All the points are in one square.</exception>
    public static Folds SpatialBlocks(PointSet points, double size, int folds, long seed)
    {
        Checked.Positive(size);
        var box = Checked.NotNull(points).Bounds;
        var squares = new Dictionary<(double, double, double), int>();
        var squareOf = new int[points.Count];
        for (var i = 0; i < points.Count; i++)
        {
            var (x, y, z) = points[i];
            var layer = points.IsFlat ? 0 : Math.Floor((z - box.MinZ) / size);
            var square = (Math.Floor((x - box.MinX) / size), Math.Floor((y - box.MinY) / size), layer);
            squareOf[i] = squares.TryAdd(square, squares.Count) ? squares.Count - 1 : squares[square];
        }

        if (squares.Count < 2)
        {
            throw new InputException(
                "spatial_blocks", $"All the points fall in one block of {size:G6}. Try {box.Diagonal / 8:G2}.");
        }

        var dealt = Random(squares.Count, Math.Min(folds, squares.Count), seed);
        return new(Array.ConvertAll(squareOf, square => dealt.FoldOf[square]), dealt.Count);
    }

    /// <summary>Predicts each fold from the rest, with the predictor's settings.</summary>
    /// <param name="predictor">Prepared on the points that were dealt.</param>
    /// <param name="progress">Told the share done.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Predictions CrossValidate(
        IPredictor predictor, Action<double>? progress = null, CancellationToken cancellation = default)
    {
        var samples = Checked.NotNull(predictor).Samples;
        Checked.Require(samples.Count == FoldOf.Count, "folds", "The folds were dealt for another number of points.");
        if (Count == samples.Count)
        {
            return predictor.LeaveOneOut(null, cancellation);
        }

        var all = new Predictions(samples.Count);
        for (var fold = 0; fold < Count; fold++)
        {
            var isHeld = Enumerable.Range(0, samples.Count).ToLookup(i => FoldOf[i] == fold);
            int[] held = [.. isHeld[true]];
            var some = predictor.WithSamples(samples.Subset([.. isHeld[false]]), cancellation)
                .Predict(Targets.At(samples.Subset(held)), cancellation);
            all.Take(some, Indices.All(held.Length), held);
            progress?.Invoke((fold + 1.0) / Count);
        }

        return all;
    }
}
