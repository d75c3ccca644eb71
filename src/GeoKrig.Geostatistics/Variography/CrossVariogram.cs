using GeoKrig.Geostatistics.Statistics;

namespace GeoKrig.Geostatistics.Variography;

/// <summary>Half the mean product of two variables' differences by distance, at the places that have both.</summary>
public sealed class CrossVariogram
{
    private const int MostPoints = 5000;

    internal CrossVariogram(IReadOnlyList<Lag> lags, int sharedPoints, double correlation)
    {
        (Lags, SharedPoints, Correlation) = (lags, sharedPoints, correlation);
    }

    /// <summary>The classes that have pairs; none where the variables share under three places.</summary>
    public IReadOnlyList<Lag> Lags { get; }

    /// <summary>The number of places that have both.</summary>
    public int SharedPoints { get; }

    /// <summary>Pearson's, at those places; NaN where they do not define it.</summary>
    public double Correlation { get; }

    /// <summary>Computes it from up to 5,000 shared places. A variable with itself gives its variogram.</summary>
    /// <param name="one">A variable, with one value per location.</param>
    /// <param name="other">Another.</param>
    /// <param name="options">The classes and directions. The estimator is always Matheron's.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static CrossVariogram Compute(
        Samples one, Samples other, LagOptions? options = null, CancellationToken cancellation = default)
    {
        Checked.NotNull(one).Points.CheckSameSpace(Checked.NotNull(other).Points);
        var (inOne, inOther) = Shared(one.Points, other.Points);
        if (inOne.Length < 3)
        {
            return new([], inOne.Length, double.NaN);
        }

        var some = Shuffle.Subset(inOne.Length, MostPoints);
        var points = one.Points.Subset(inOne.Pick(some));
        var (a, aSd) = Standardise(one.Data.Pick(inOne.Pick(some)));
        var (b, bSd) = Standardise(other.Data.Pick(inOther.Pick(some)));
        IReadOnlyList<Lag> Lags(int sign) => SampleVariogram.Compute(
            new(points, [.. a.Zip(b, (first, second) => first + (sign * second))]),
            (options ?? new()) with { Estimator = Estimator.Matheron },
            null,
            cancellation).Lags;

        // 4ab = (a + b)² − (a − b)², which the ordinary variogram's quick sums can do.
        var sums = Lags(1);
        var differences = ReferenceEquals(one, other) ? null : Lags(-1);
        return new(
            [.. sums.Select((lag, i) => lag with
            {
                Semivariance = (lag.Semivariance - (differences?[i].Semivariance ?? 0)) * aSd * bSd / 4,
            })],
            inOne.Length,
            aSd * bSd > 0 ? Math.Clamp(Dense.Dot(a, b) / (a.Length - 1), -1, 1) : double.NaN);
    }

    /// <summary>The indices in each set of the places that both have.</summary>
    internal static (int[] InOne, int[] InOther) Shared(PointSet one, PointSet other)
    {
        if (ReferenceEquals(one, other))
        {
            var all = Indices.All(one.Count);
            return (all, all);
        }

        var places = new Dictionary<(double, double, double), int>();
        for (var i = 0; i < one.Count; i++)
        {
            places.TryAdd(one[i], i);
        }

        int[] inOther = [.. Enumerable.Range(0, other.Count).Where(i => places.ContainsKey(other[i]))];
        return (Array.ConvertAll(inOther, i => places[other[i]]), inOther);
    }

    private static (double[] Values, double Sd) Standardise(double[] values)
    {
        var (mean, sd) = (Moments.Of(values).Mean, Moments.Of(values).Sd);
        return (Array.ConvertAll(values, value => sd > 0 ? (value - mean) / sd : 0), sd);
    }
}
