namespace GeoKrig.Geodesy.Gnss;

/// <summary>The coefficients on all three axes, for one decay time.</summary>
internal sealed record DecayFit(double DecayDays, AxisFit[] Axes);

/// <summary>
/// A station's fitted path: position + velocity × t + seasons + step + amplitude × ln(1 + t / decay time) after the
/// event. Errors include that of the decay time. Immutable.
/// </summary>
/// <param name="Terms">The terms fitted.</param>
/// <param name="Best">The fit.</param>
/// <param name="Nearby">The fit at a slightly longer decay time, which shows what depends on that.</param>
/// <param name="Reach">The standard error of the decay time's logarithm, in steps to the nearby fit.</param>
/// <param name="Correlation">That of east and north in the daily positions.</param>
internal sealed record Trajectory(
    TrajectoryTerms Terms, DecayFit Best, DecayFit Nearby, double Reach, double Correlation)
{
    /// <summary>The days that were left out as outliers.</summary>
    public IReadOnlyList<DateOnly> Outliers { get; init; } = [];

    /// <summary>Whether so many days lie off the path that it cannot be the whole story.</summary>
    public bool FitsPoorly { get; init; }

    public Estimate Coseismic => Term(TrajectoryTerms.Step);

    /// <summary>In metres a year; null where the series is too short.</summary>
    public Estimate? Velocity => Terms.HasVelocity ? Term(TrajectoryTerms.Velocity) : null;

    /// <summary>Null where no decay was fitted.</summary>
    public double? DecayDays => Terms.HasDecay ? Best.DecayDays : null;

    /// <summary>The decay's share of the motion in so many days after the event; null where none was fitted.</summary>
    public Estimate? Postseismic(double days) => Terms.HasDecay
        ? Combination(decayDays => [.. new double[Terms.FixedCount], TrajectoryTerms.Decay(days, decayDays)])
        : null;

    /// <summary>The position so many days from the event. At 0 the step has happened.</summary>
    public Estimate At(double days) => Combination(decayDays => Terms.At(days, decayDays));

    private Estimate Term(int term) => Combination(
        _ => [.. Best.Axes[0].Coefficients.Select((_, other) => other == term ? 1.0 : 0)]);

    private Estimate Combination(Func<double, double[]> termsFor)
    {
        var (terms, nearbyTerms) = (termsFor(Best.DecayDays), termsFor(Nearby.DecayDays));
        return Estimate.Of(
            axis =>
            {
                var value = Best.Axes[axis].ValueOf(terms);
                var fromDecayTime = Reach * (Nearby.Axes[axis].ValueOf(nearbyTerms) - value);
                return (value, Best.Axes[axis].VarianceOf(terms) + (fromDecayTime * fromDecayTime));
            },
            Correlation);
    }
}
