using GeoKrig.Geostatistics.Numerics;

namespace GeoKrig.Geostatistics.Kriging;

/// <summary>A prediction and its error variance for each target, in order. Both are NaN where there is none.</summary>
public sealed class Predictions
{
    private readonly Lock gate = new();

    internal Predictions(int count, int columns = 1)
    {
        Columns = new double[columns][];
        for (var column = 0; column < columns; column++)
        {
            Array.Fill(Columns[column] = new double[count], double.NaN);
        }

        Variance = [.. Columns[0]];
        Lagrange = new double[count];
    }

    /// <summary>The predictions, in the unit of the samples' values.</summary>
    public ReadOnlySpan<double> Values => Columns[0];

    /// <summary>The variances of their errors, in that unit squared.</summary>
    public ReadOnlySpan<double> Variances => Variance;

    /// <summary>How many targets needed special treatment.</summary>
    public Incidents Incidents { get; private set; }

    /// <summary>The predictions of each column of values that was kriged with the same weights.</summary>
    internal double[][] Columns { get; }

    internal double[] Variance { get; }

    /// <summary>
    /// The Lagrange multipliers times the drift at the target, μ: a prediction varies less than the truth by its error
    /// variance less 2μ. It has a meaning only under a bounded model.
    /// </summary>
    internal double[] Lagrange { get; }

    /// <summary>The least relative pivot of any system, before it was helped.</summary>
    internal double LeastPivot { get; private set; } = 1;

    /// <summary>The square roots of the variances, in a new array.</summary>
    public double[] StandardErrors() => Array.ConvertAll(Variance, Math.Sqrt);

    internal Predictions Subset(int[] indices)
    {
        var some = new Predictions(indices.Length);
        Columns[0].Pick(indices).CopyTo(some.Columns[0], 0);
        Variance.Pick(indices).CopyTo(some.Variance, 0);
        Lagrange.Pick(indices).CopyTo(some.Lagrange, 0);
        return some;
    }

    internal void Note(Incidents incidents, double leastPivot = 1)
    {
        lock (gate)
        {
            (Incidents, LeastPivot) = (Incidents.Plus(incidents), Math.Min(LeastPivot, leastPivot));
        }
    }
}
