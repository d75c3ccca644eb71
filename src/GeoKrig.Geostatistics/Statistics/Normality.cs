using MathNet.Numerics;

namespace GeoKrig.Geostatistics.Statistics;

/// <summary>The outcome of a significance test.</summary>
/// <param name="Statistic">The test's statistic.</param>
/// <param name="P">The chance of one so extreme, were the hypothesis true.</param>
/// <param name="Freedom">The degrees of freedom, where the test has them.</param>
internal sealed record Significance(double Statistic, double P, double? Freedom = null);

/// <summary>Tests of normality, on sorted values. Each is null where the data are constant or too few for it.</summary>
internal static class Normality
{
    public const int MostForShapiroWilk = 5000;

    /// <summary>W, for 3 to 5,000 values, with the approximations of Royston (1992, 1995).</summary>
    public static Significance? ShapiroWilk(double[] sorted)
    {
        var n = sorted.Length;
        if (n > MostForShapiroWilk || Standardised(sorted, fewest: 3) is not { } z)
        {
            return null;
        }

        var product = ShapiroCoefficients(n).Select((a, i) => a * (z[n - 1 - i] - z[i])).Sum();
        var w = Math.Min(1, product * product / (n - 1));
        if (n == 3)
        {
            return new(w, Math.Clamp((6 / Math.PI * Math.Asin(Math.Sqrt(w))) - 2, 0, 1));
        }

        var (y, log) = (Math.Log(1 - w), Math.Log(n));
        var score = n <= 11
            ? (-Math.Log(Math.Max(0, (0.459 * n) - 2.273 - y)) - Series(n, 0.544, -0.39978, 0.025054, -6.714e-4))
                / Math.Exp(Series(n, 1.3822, -0.77857, 0.062767, -0.0020322))
            : (y - Series(log, -1.5861, -0.31082, -0.083751, 0.0038915))
                / Math.Exp(Series(log, -0.4803, -0.082676, 0.0030302));
        return new(w, Gaussian.Below(-score));
    }

    /// <summary>
    /// Kolmogorov's D with the mean and sd estimated, for 5 values or more. Small p-values follow Dallal and Wilkinson
    /// (1986), and those above 0.1 a fit to the modified statistic of Stephens (1974).
    /// </summary>
    public static Significance? Lilliefors(double[] sorted)
    {
        if (Standardised(sorted, fewest: 5) is not { } z)
        {
            return null;
        }

        double n = z.Length, capped = Math.Min(n, 100);
        var d = z.Select(Gaussian.Below).Select((p, i) => Math.Max(((i + 1) / n) - p, p - (i / n))).Max();
        var scaled = d * Math.Pow(n / capped, 0.49) * Math.Sqrt(capped + 2.78019);
        var small = Math.Exp(
            Series(scaled, -0.122119, 2.99587, -7.01256) + (0.974598 / Math.Sqrt(capped)) + (1.67997 / capped));
        var modified = d * (Math.Sqrt(n) - 0.01 + (0.85 / Math.Sqrt(n)));
        return new(d, small <= 0.1 ? small : modified switch
        {
            <= 0.302 => 1,
            <= 0.5 => Series(modified, 2.76773, -19.828315, 80.709644, -138.55152, 81.218052),
            <= 0.9 => Series(modified, -4.901232, 40.662806, -97.490286, 94.029866, -32.355711),
            _ => Math.Max(0, Series(modified, 6.198765, -19.558097, 23.186922, -12.234627, 2.423045)),
        });
    }

    /// <summary>Pearson's χ² over ⌈2 n^0.4⌉ equally likely classes (Moore 1986), for 3 values or more.</summary>
    public static Significance? ChiSquared(double[] sorted)
    {
        if (Standardised(sorted, fewest: 3) is not { } z)
        {
            return null;
        }

        var counts = new int[(int)Math.Ceiling(2 * Math.Pow(z.Length, 0.4))];
        foreach (var score in z)
        {
            counts[Math.Min((int)(counts.Length * Gaussian.Below(score)), counts.Length - 1)]++;
        }

        var expected = (double)z.Length / counts.Length;
        var statistic = counts.Sum(count => (count - expected) * (count - expected) / expected);
        var freedom = counts.Length - 3;
        return new(statistic, SpecialFunctions.GammaUpperRegularized(freedom / 2.0, statistic / 2), freedom);
    }

    private static double Series(double x, params double[] coefficients) => Polynomial.Evaluate(x, coefficients);

    private static double[]? Standardised(double[] sorted, int fewest) =>
        sorted.Length < fewest ? null : Moments.Standardised(sorted);

    /// <summary>The weights of the differences between the i-th largest and the i-th smallest values.</summary>
    private static double[] ShapiroCoefficients(int n)
    {
        if (n == 3)
        {
            return [Math.Sqrt(0.5)];
        }

        double[] expected = [.. Enumerable.Range(1, n / 2).Select(i => -Gaussian.Quantile((i - 0.375) / (n + 0.25)))];
        var (norm, u) = (Math.Sqrt(2 * expected.Sum(m => m * m)), 1 / Math.Sqrt(n));
        double[] outer =
        [
            (expected[0] / norm) + Series(u, 0, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056),
            (expected[1] / norm) + Series(u, 0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633),
        ];
        outer = n > 5 ? outer : outer[..1];
        var inner = expected[outer.Length..];
        var scale = Math.Sqrt((0.5 - outer.Sum(a => a * a)) / inner.Sum(m => m * m));
        return [.. outer, .. inner.Select(m => m * scale)];
    }
}
