using MathNet.Numerics.Statistics;

namespace GeoKrig.Geostatistics.Statistics;

/// <summary>The correlation of two variables, at points so far apart on average, over so many pairs.</summary>
internal sealed record LagCorrelation(double Distance, double Correlation, long Pairs);

/// <summary>Correlations with their two-sided p. Each is null for under 3 pairs, or a constant variable.</summary>
internal static class Correlation
{
    private const int Classes = 15;
    private const int FewestPairs = 10;

    public static Significance? Pearson(double[] x, double[] y)
    {
        if (x.Length < 3 || Moments.Standardised(x) is not { } u || Moments.Standardised(y) is not { } v)
        {
            return null;
        }

        var (r, freedom) = (Math.Clamp(u.Zip(v, (a, b) => a * b).Sum() / (x.Length - 1), -1, 1), x.Length - 2);
        return new(r, GroupTests.BeyondT(r * Math.Sqrt(freedom / (1 - (r * r))), freedom), freedom);
    }

    public static Significance? Spearman(double[] x, double[] y) => Pearson(x.Ranks(), y.Ranks());

    /// <summary>
    /// The cross-correlogram: x at one end of a pair against y at the other, with each class's own means and spreads.
    /// </summary>
    public static List<LagCorrelation> ByDistance(
        PointSet points, double[] x, double[] y, double cutoff, CancellationToken cancellation)
    {
        if (Pearson(x, y) is not { } atZero)
        {
            return [];
        }

        (x, y) = (Moments.Standardised(x)!, Moments.Standardised(y)!);
        var sums = new (long Pairs, double Distance, double X, double Y, double Xx, double Yy, double Xy)[Classes];
        for (var i = 0; i < x.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var here = points[i];
            for (var j = 0; j < i; j++)
            {
                var there = points[j];
                var (dx, dy, dz) = (there.X - here.X, there.Y - here.Y, there.Z - here.Z);
                if (Math.Sqrt((dx * dx) + (dy * dy) + (dz * dz)) is > 0 and var distance && distance <= cutoff)
                {
                    ref var sum = ref sums[(int)Math.Ceiling(distance / cutoff * Classes) - 1];
                    (sum.Pairs, sum.Distance) = (sum.Pairs + 1, sum.Distance + distance);
                    (sum.X, sum.Y) = (sum.X + x[i] + x[j], sum.Y + y[i] + y[j]);
                    sum.Xx += (x[i] * x[i]) + (x[j] * x[j]);
                    sum.Yy += (y[i] * y[i]) + (y[j] * y[j]);
                    sum.Xy += (x[i] * y[j]) + (x[j] * y[i]);
                }
            }
        }

        var lags = sums.Where(sum => sum.Pairs >= FewestPairs).Select(sum =>
        {
            var n = 2.0 * sum.Pairs;
            var spread = Math.Sqrt((sum.Xx - (sum.X * sum.X / n)) * (sum.Yy - (sum.Y * sum.Y / n)));
            var correlation = spread > 1e-7 * n ? (sum.Xy - (sum.X * sum.Y / n)) / spread : double.NaN;
            return new LagCorrelation(sum.Distance / sum.Pairs, correlation, sum.Pairs);
        });
        return [new(0, atZero.Statistic, x.Length), .. lags.Where(lag => double.IsFinite(lag.Correlation))];
    }
}
