namespace GeoKrig.Geostatistics.Kriging;

/// <summary>Counts of targets that could not be kriged just as asked.</summary>
public readonly record struct Incidents
{
    internal Incidents(long tooFewNeighbours, long driftReduced, long regularised)
    {
        (TooFewNeighbours, DriftReduced, Regularised) = (tooFewNeighbours, driftReduced, regularised);
    }

    /// <summary>Those left without a value, for lack of neighbours.</summary>
    public long TooFewNeighbours { get; internal init; }

    /// <summary>Those whose neighbours could not carry every term of the trend.</summary>
    public long DriftReduced { get; }

    /// <summary>Those whose system was singular until its diagonal was raised.</summary>
    public long Regularised { get; }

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
