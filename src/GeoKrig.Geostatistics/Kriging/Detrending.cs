using GeoKrig.Geostatistics.Statistics;
using GeoKrig.Geostatistics.Variography;
using static GeoKrig.Geostatistics.Numerics.Simd;

namespace GeoKrig.Geostatistics.Kriging;

/// <summary>Takes the mean out of measurements, so that their variogram shows what is left.</summary>
public static class Detrending
{
    /// <summary>
    /// The residuals of ordinary least squares on a polynomial of degree 0 to 2 and the samples' covariates.
    /// </summary>
    public static Samples Residuals(Samples samples, int trendDegree)
    {
        var mean = Moments.Of(Checked.NotEmpty(samples).Data).Mean;
        var residuals = Array.ConvertAll(samples.Data, value => value - mean);
        Basis(samples, trendDegree).ForEach(unit => Remove(unit, residuals));
        return new(samples.Points, residuals, samples.ErrorVariances, samples.Weights, []);
    }

    /// <summary>Orthonormal columns that span the mean at the samples.</summary>
    internal static List<double[]> Basis(Samples samples, int trendDegree)
    {
        // Gram–Schmidt, unlike a library solver, passes over a term that the earlier ones already explain.
        var basis = new List<double[]>();
        foreach (var term in DriftTerm.Of(samples, trendDegree))
        {
            var column = Evaluate(term, samples);
            basis.ForEach(earlier => Remove(earlier, column));
            var length = Math.Sqrt(column.Sum(value => value * value));
            if (length > 1e-7 * Math.Sqrt(column.Length))
            {
                basis.Add(Array.ConvertAll(column, value => value / length));
            }
        }

        return basis;
    }

    private static double[] Evaluate(DriftTerm term, Samples samples)
    {
        if (term.Covariate is { } covariate)
        {
            return Array.ConvertAll(samples.Covariates[covariate], value => term.Standardise(All(value))[0]);
        }

        static PointLanes At((double X, double Y, double Z) point) =>
            new() { X = All(point.X), Y = All(point.Y), Z = All(point.Z) };
        var origin = At(samples.Points.Bounds.Centre);
        var perLength = All(1 / Math.Max(samples.Points.Bounds.Diagonal, 1e-100));
        var column = new double[samples.Count];
        for (var i = 0; i < column.Length; i++)
        {
            column[i] = term.IsConstant ? 1 : term.Monomial(At(samples.Points[i]), origin, perLength)[0];
        }

        return column;
    }

    private static void Remove(double[] unit, double[] from)
    {
        var along = 0.0;
        for (var i = 0; i < unit.Length; i++)
        {
            along += unit[i] * from[i];
        }

        for (var i = 0; i < unit.Length; i++)
        {
            from[i] -= along * unit[i];
        }
    }
}
