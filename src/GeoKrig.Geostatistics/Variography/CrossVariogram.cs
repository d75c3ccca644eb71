using GeoKrig.Geostatistics.Statistics;

namespace GeoKrig.Geostatistics.Variography;

/// <summary>Half the mean product of two variables' differences by distance, at the places that have both.</summary>
public sealed class CrossVariogram
{
    /// <summary>With fewer shared places than this there are no classes.</summary>
    internal const int FewestPoints = 3;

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
        var (both, others) = Collocate(one, other);
        var some = Shuffle.Subset(both.Count, MostPoints);
        Samples unweighted = new(both.Points.Subset(some), both.Data.Pick(some), null, null, []);
        return Of(
            unweighted, ReferenceEquals(one, other) ? null : others.Pick(some), both.Count, options ?? new(), null,
            cancellation);
    }

    /// <summary>Computes it from every shared place, with the weights of whichever variable has any.</summary>
    internal static CrossVariogram OfAll(
        Samples one, Samples other, LagOptions options, Action<double>? progress, CancellationToken cancellation)
    {
        var (both, others) = Collocate(one, other);
        return Of(both, ReferenceEquals(one, other) ? null : others, both.Count, options, progress, cancellation);
    }

    /// <summary>A variable's own variogram, where that is at hand.</summary>
    internal static CrossVariogram Of(Samples samples, SampleVariogram own) =>
        new(own.Lags, samples.Count, Moments.Of(samples.Data).Sd > 0 ? 1 : double.NaN);

    /// <summary>At the places that have both: one variable with either's weights, and the other's values.</summary>
    internal static (Samples One, double[] Other) Collocate(Samples one, Samples other)
    {
        var (inOne, inOther) = Shared(one.Points, other.Points);
        var weights = one.Weights?.Pick(inOne) ?? other.Weights?.Pick(inOther);
        return (new(one.Points.Subset(inOne), one.Data.Pick(inOne), null, weights, []), other.Data.Pick(inOther));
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

    /// <summary>That of collocated values; with no others, the samples' own.</summary>
    private static CrossVariogram Of(
        Samples one, double[]? others, int shared, LagOptions options, Action<double>? progress,
        CancellationToken cancellation)
    {
        if (shared < FewestPoints)
        {
            return new([], shared, double.NaN);
        }

        var (a, aSd) = Standardise(one.Data);
        var (b, bSd) = Standardise(others ?? one.Data);
        var passes = others is null ? 1 : 2;
        IReadOnlyList<Lag> Lags(int sign, int pass) => SampleVariogram.Compute(
            one.WithValues([.. a.Zip(b, (first, second) => first + (sign * second))]),
            options with { Estimator = Estimator.Matheron },
            share => progress?.Invoke((pass + share) / passes),
            cancellation).Lags;

        // 4ab = (a + b)² − (a − b)², which the ordinary variogram's quick sums can do.
        var sums = Lags(1, 0);
        var differences = others is null ? null : Lags(-1, 1);
        return new(
            [.. sums.Select((lag, i) => lag with
            {
                Semivariance = (lag.Semivariance - (differences?[i].Semivariance ?? 0)) * aSd * bSd / 4,
            })],
            shared,
            aSd * bSd > 0 ? Math.Clamp(Dense.Dot(a, b) / (a.Length - 1), -1, 1) : double.NaN);
    }

    private static (double[] Values, double Sd) Standardise(double[] values)
    {
        var (mean, sd) = (Moments.Of(values).Mean, Moments.Of(values).Sd);
        return (Array.ConvertAll(values, value => sd > 0 ? (value - mean) / sd : 0), sd);
    }
}
