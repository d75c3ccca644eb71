using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace GeoKrig.Geostatistics.Numerics;

/// <summary>Minimises a function of a few parameters of order 1, without derivatives.</summary>
internal static class Minimiser
{
    /// <summary>Runs Nelder and Mead's simplex until its values are within a tolerance of each other.</summary>
    /// <returns>The best point seen, even where the search ran out of steps.</returns>
    public static (double[] At, double Value) Minimise(
        Func<double[], double> function, double[] start, double step, double tolerance)
    {
        (double[] At, double Value) best = (start, function(start));
        if (start.Length == 0 || !double.IsFinite(best.Value))
        {
            return best;
        }

        // The library's tolerance is relative. Lifting the function far above its variation makes it absolute.
        const double Lift = 1e5;
        var first = best.Value;
        var objective = ObjectiveFunction.Value(point =>
        {
            var at = point.ToArray();
            var value = function(at);
            if (value < best.Value)
            {
                best = (at, value);
            }

            return Lift + (double.IsFinite(value) ? value - first : Lift * Lift);
        });
        try
        {
            NelderMeadSimplex.Minimum(
                objective,
                Vector<double>.Build.DenseOfArray(start),
                Vector<double>.Build.Dense(start.Length, step),
                tolerance / Lift,
                maximumIterations: 200 * start.Length);
        }
        catch (MaximumIterationsException)
        {
            // A flat ridge: any point on it serves.
        }

        return best;
    }
}
