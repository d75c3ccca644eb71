namespace GeoKrig.Reports.Drawing;

/// <summary>Bins of one round width. Each holds its lower edge, and not its upper.</summary>
/// <param name="Edges">One more than there are bins; none where there are no values.</param>
/// <param name="Totals">The count, or the weight, in each bin.</param>
internal sealed record Bins(double[] Edges, double[] Totals)
{
    private const int MostBins = 60;

    public static Bins Of(double[] values, double[]? weights = null)
    {
        var kept = Marks.Drawable(values, weights ?? values);
        if (kept.Length == 0)
        {
            return new([], []);
        }

        var range = Interval.Of(values.At(kept));
        var width = Ticks.RoundStep(range.Opened().Span / Math.Min(MostBins, 4 + (2.5 * Math.Cbrt(kept.Length))));

        // The allowance keeps 0.3 in the bin that starts at 0.3, though 0.3 / 0.1 is just below 3.
        double Bin(double value) => Math.Floor(((range.IsFlat ? range.Centre : value) / width) + 1e-9);
        var spare = range.IsFlat ? 3 : 0;
        var first = Bin(range.Min) - spare;
        var totals = new double[(int)(Bin(range.Max) - first) + 1 + spare];
        foreach (var i in kept)
        {
            totals[(int)(Bin(values[i]) - first)] += weights?[i] ?? 1;
        }

        // A single value has its column centred on it.
        var start = range.IsFlat ? range.Centre - ((spare + 0.5) * width) : first * width;
        return new([.. Enumerable.Range(0, totals.Length + 1).Select(i => start + (i * width))], totals);
    }
}
