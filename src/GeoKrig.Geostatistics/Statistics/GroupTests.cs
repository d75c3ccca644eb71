using MathNet.Numerics;

namespace GeoKrig.Geostatistics.Statistics;

/// <summary>Tests of whether groups differ. Each is null where the values are too few or too alike for it.</summary>
internal static class GroupTests
{
    /// <summary>Welch's t for equal means.</summary>
    public static Significance? Welch(double[] first, double[] second)
    {
        var (a, b) = (Moments.Of(first), Moments.Of(second));
        var total = (a.Variance / first.Length) + (b.Variance / second.Length);
        var share = a.Variance / first.Length / total;
        var freedom = 1 / ((share * share / (first.Length - 1)) + ((1 - share) * (1 - share) / (second.Length - 1)));
        return StudentsT((a.Mean - b.Mean) / Math.Sqrt(total), freedom);
    }

    /// <summary>Student's t for equal means, given equal variances.</summary>
    public static Significance? Pooled(double[] first, double[] second)
    {
        var (a, b, freedom) = (Moments.Of(first), Moments.Of(second), first.Length + second.Length - 2.0);
        var variance = ((a.Variance * (first.Length - 1)) + (b.Variance * (second.Length - 1))) / freedom;
        var error = Math.Sqrt(variance * ((1.0 / first.Length) + (1.0 / second.Length)));
        return StudentsT((a.Mean - b.Mean) / error, freedom);
    }

    /// <summary>The two-sided F test for equal variances.</summary>
    public static Significance? VarianceRatio(double[] first, double[] second)
    {
        var ratio = Moments.Of(first).Variance / Moments.Of(second).Variance;
        var (top, bottom) = (first.Length - 1, second.Length - 1);
        return double.IsFinite(ratio) && top > 0
            ? new(ratio, 2 * Math.Min(AboveF(ratio, top, bottom), AboveF(1 / ratio, bottom, top)), top)
            : null;
    }

    /// <summary>The one-way analysis of variance.</summary>
    public static Significance? Anova(IReadOnlyList<double[]> groups)
    {
        var each = groups.Select(values => (Count: values.Length, Moments: Moments.Of(values))).ToList();
        var (top, bottom) = (each.Count - 1, each.Sum(group => group.Count - 1));
        if (top < 1 || bottom < 1)
        {
            return null;
        }

        var mean = Moments.Of([.. groups.SelectMany(values => values)]).Mean;
        var between = each.Sum(group => group.Count * Math.Pow(group.Moments.Mean - mean, 2)) / top;
        var ratio = between / (each.Sum(group => (group.Count - 1) * group.Moments.Variance) / bottom);
        return double.IsFinite(ratio) ? new(ratio, AboveF(ratio, top, bottom), top) : null;
    }

    /// <summary>P-values corrected for how many there are (Holm 1979). Nulls stay, and do not count.</summary>
    public static double?[] Holm(double?[] p)
    {
        int[] order = [.. Enumerable.Range(0, p.Length).Where(i => p[i] is not null).OrderBy(i => p[i])];
        var (corrected, floor) = (new double?[p.Length], 0.0);
        foreach (var (rank, i) in order.Index())
        {
            corrected[i] = floor = Math.Clamp((order.Length - rank) * p[i]!.Value, floor, 1);
        }

        return corrected;
    }

    /// <summary>The chance of a t at least so far from 0, on either side.</summary>
    public static double BeyondT(double t, double freedom) => AboveF(t * t, 1, freedom);

    private static Significance? StudentsT(double t, double freedom) =>
        double.IsFinite(t) && freedom > 0 ? new(t, BeyondT(t, freedom), freedom) : null;

    // One less the distribution function would lose the digits of a small p.
    private static double AboveF(double ratio, double top, double bottom) =>
        SpecialFunctions.BetaRegularized(bottom / 2, top / 2, bottom / (bottom + (top * ratio)));
}
