namespace GeoKrig.Geostatistics.Statistics;

/// <summary>The distribution of some numbers, each with a weight. Immutable.</summary>
internal sealed class Distribution
{
    /// <param name="values">At least one number.</param>
    /// <param name="weights">Their weights, in any unit; equal by default. Numbers of weight 0 are left out.</param>
    public Distribution(ReadOnlySpan<double> values, double[]? weights = null)
    {
        var all = values.ToArray();
        Sorted = weights is null ? all : [.. all.Where((_, i) => weights[i] > 0)];
        if (Sorted.Length == 0)
        {
            throw new InputException("weight", "Every weight is 0. Give at least one point a weight above 0.");
        }

        Shares = weights is null ? [.. all.Select(_ => 1.0)] : [.. weights.Where(weight => weight > 0)];
        Array.Sort(Sorted, Shares);
        var total = Shares.Sum();
        var freedom = 1 - Shares.Sum(weight => weight / total * (weight / total));
        Positions = new double[Count];
        var below = 0.0;
        foreach (var (first, count) in Ties())
        {
            // Equal values share their weight evenly, so that the order of the rows cannot matter.
            var weight = new ArraySegment<double>(Shares, first, count).Average();
            for (var i = first; i < first + count; i++, below += weight)
            {
                (Shares[i], Positions[i]) = (weight / total, (below + (weight / 2)) / total);
            }
        }

        Mean = Minimum + Expect(value => value - Minimum);
        Variance = freedom > 1e-12 ? Expect(value => (value - Mean) * (value - Mean)) / freedom : 0;
    }

    public double[] Sorted { get; }

    /// <summary>The weights of the sorted values, adding up to 1.</summary>
    public double[] Shares { get; }

    /// <summary>The cumulative probability at the middle of each sorted value's share.</summary>
    public double[] Positions { get; }

    public int Count => Sorted.Length;

    public double Minimum => Sorted[0];

    public double Maximum => Sorted[^1];

    public double Mean { get; }

    /// <summary>Unbiased, so that equal weights give the sample variance; 0 for one number.</summary>
    public double Variance { get; }

    public double Sd => Math.Sqrt(Variance);

    /// <summary>The third standardised moment; 0 for constant data.</summary>
    public double Skewness => StandardisedMoment(3) ?? 0;

    /// <summary>The fourth standardised moment less 3; 0 for constant data.</summary>
    public double ExcessKurtosis => (StandardisedMoment(4) - 3) ?? 0;

    /// <summary>Tukey's fences, a number of interquartile ranges beyond the quartiles.</summary>
    public (double Lower, double Upper) Fences(double ranges = 1.5)
    {
        var (lower, upper) = (Quantile(0.25), Quantile(0.75));
        return (lower - (ranges * (upper - lower)), upper + (ranges * (upper - lower)));
    }

    /// <summary>The quantile at a probability from 0 to 1. With equal weights it is R's default, type 7.</summary>
    public double Quantile(double probability)
    {
        var position = Positions[0] + (probability * (Positions[^1] - Positions[0]));
        var found = Array.BinarySearch(Positions, position);
        if (found >= 0 || ~found == Count || ~found == 0)
        {
            return Sorted[found >= 0 ? found : Math.Min(~found, Count - 1)];
        }

        var above = ~found;
        var along = (position - Positions[above - 1]) / (Positions[above] - Positions[above - 1]);
        return Sorted[above - 1] + (along * (Sorted[above] - Sorted[above - 1]));
    }

    /// <summary>The runs of equal values among the sorted ones, runs of one included.</summary>
    public IEnumerable<(int First, int Count)> Ties()
    {
        for (int first = 0, end = 1; first < Count; end++)
        {
            if (end == Count || Sorted[end] != Sorted[first])
            {
                yield return (first, end - first);
                first = end;
            }
        }
    }

    private double Expect(Func<double, double> term) => Sorted.Select((value, i) => Shares[i] * term(value)).Sum();

    private double? StandardisedMoment(int order)
    {
        var spread = Math.Sqrt(Expect(value => (value - Mean) * (value - Mean)));
        return spread > 0 ? Expect(value => Math.Pow((value - Mean) / spread, order)) : null;
    }
}
