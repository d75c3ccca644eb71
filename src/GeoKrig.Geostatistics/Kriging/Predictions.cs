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

    /// <summary>The predictions.</summary>
    public ReadOnlySpan<double> Values => Columns[0];

    /// <summary>The variances of their errors.</summary>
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

    /// <summary>The square roots of the variances.</summary>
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

/// <summary>Counts of targets that could not be kriged just as asked.</summary>
/// <param name="TooFewNeighbours">Those left without a value, for lack of neighbours.</param>
/// <param name="DriftReduced">Those whose neighbours could not carry every term of the trend.</param>
/// <param name="Regularised">Those whose system was singular until its diagonal was raised.</param>
public readonly record struct Incidents(long TooFewNeighbours, long DriftReduced, long Regularised)
{
    /// <summary>The counts of two runs together.</summary>
    public Incidents Plus(Incidents other) => new(
        TooFewNeighbours + other.TooFewNeighbours, DriftReduced + other.DriftReduced, Regularised + other.Regularised);

    /// <summary>A notice for each count above 0.</summary>
    public IEnumerable<Notice> ToNotices() => new Notice[]
    {
        new(
            "too_few_neighbours",
            $"{TooFewNeighbours:N0} targets have too few neighbours, and get no value. " +
            "Widen the search radius or lower the minimum to fill them.",
            TooFewNeighbours),
        new(
            "drift_reduced",
            $"At {DriftReduced:N0} targets the neighbours are too few, in a line, or alike in a covariate, so the " +
            "terms of the trend that they cannot fix were left out. Use more neighbours, or residual kriging.",
            DriftReduced),
        new(
            "regularised_locally",
            $"At {Regularised:N0} targets the kriging system was singular, so its diagonal was raised until it was " +
            "not. A small nugget in the model avoids this.",
            Regularised),
    }.Where(notice => notice.Count > 0);
}
