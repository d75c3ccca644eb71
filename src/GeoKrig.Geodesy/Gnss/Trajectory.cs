using GeoKrig.Geodesy.Coordinates;

namespace GeoKrig.Geodesy.Gnss;

/// <summary>The coefficients on all three axes, for one decay time.</summary>
internal sealed record DecayFit(double DecayDays, AxisFit[] Axes);

/// <summary>
/// A GNSS station's path through an earthquake (Bevis and Brown 2014): position + velocity × t + annual and
/// half-yearly cycles and, after the event, step + amplitude × ln(1 + t / decay time). Terms that the series is too
/// short for are left out. Standard errors allow for white and flicker noise, and for the error of the decay time.
/// Immutable, and safe to use from several threads.
/// </summary>
public sealed class Trajectory
{
    // The fit at a slightly longer decay time, which shows how each result depends on that time.
    private readonly DecayFit nearby;

    // The standard error of the decay time's logarithm, in multiples of the distance to the nearby fit.
    private readonly double decayErrorInSteps;

    // Of east and north in the daily positions.
    private readonly double correlation;
    private readonly DateTime eventTime;
    private readonly EnuEstimate origin;

    internal Trajectory(
        TrajectoryTerms terms, DecayFit best, DecayFit nearby, double decayErrorInSteps, double correlation) =>
        (Terms, Best, this.nearby, this.decayErrorInSteps, this.correlation) =
            (terms, best, nearby, decayErrorInSteps, correlation);

    /// <summary>Completes a fit whose times count from an event, and whose positions from an origin.</summary>
    internal Trajectory(Trajectory fit, DateTime eventTime, EastNorthUp origin, DateOnly[] outliers, bool fitsPoorly)
        : this(fit.Terms, fit.Best, fit.nearby, fit.decayErrorInSteps, fit.correlation) =>
        (this.eventTime, this.origin, Outliers, FitsPoorly) =
            (eventTime, new(origin, default), Array.AsReadOnly(outliers), fitsPoorly);

    /// <summary>The days that were left out as outliers, in order. The day of the event is not among them.</summary>
    public IReadOnlyList<DateOnly> Outliers { get; } = [];

    /// <summary>
    /// Whether over a fifth of the days on one side of the event lie far off the path, as after a second earthquake or
    /// a change of antenna. The results are then not to be trusted.
    /// </summary>
    public bool FitsPoorly { get; }

    /// <summary>The step at the event.</summary>
    public EnuEstimate CoseismicMetres => Term(TrajectoryTerms.Step);

    /// <summary>
    /// The steady velocity, in years of 365.25 days. Null unless there are 5 positions, and those on one side of the
    /// event span 30 days.
    /// </summary>
    public EnuEstimate? VelocityMetresPerYear => Terms.HasVelocity ? Term(TrajectoryTerms.Velocity) : null;

    /// <summary>
    /// The decay time, which the three axes share: from 0.25 to 2,000 days, and near 20 where the data show no decay.
    /// Null with fewer than 10 positions after the event.
    /// </summary>
    public double? DecayDays => Terms.HasDecay ? Best.DecayDays : null;

    /// <summary>
    /// The standard error of <see cref="DecayDays"/>. The fit is of that time's logarithm, so where the error is not
    /// small, read the interval as DecayDays × exp(±error / DecayDays).
    /// </summary>
    public double? DecayStandardErrorDays =>
        DecayDays * decayErrorInSteps * Math.Log(nearby.DecayDays / Best.DecayDays);

    internal TrajectoryTerms Terms { get; }

    internal DecayFit Best { get; }

    /// <summary>Fits one station's daily positions, leaving out outliers and the day of the event.</summary>
    /// <param name="days">UTC days, each once, in any order. One must be before the event's day, and one after.</param>
    /// <param name="positionsMetres">Each day's position from any fixed origin, taken to hold at noon.</param>
    /// <param name="eventTimeUtc">The event. A local time is converted; one of unspecified kind is UTC.</param>
    /// <param name="standardErrorsMetres">
    /// The errors of each position, from a micrometre to a kilometre. For any that are 0, or if none are given, the
    /// series' scatter from day to day is used.
    /// </param>
    /// <exception cref="InputException">An argument breaks these rules, or a position is not finite.</exception>
    public static Trajectory Fit(
        ReadOnlySpan<DateOnly> days, ReadOnlySpan<EastNorthUp> positionsMetres, DateTime eventTimeUtc,
        ReadOnlySpan<EastNorthUp> standardErrorsMetres = default)
    {
        var eventTime = eventTimeUtc.Kind == DateTimeKind.Local ? eventTimeUtc.ToUniversalTime() : eventTimeUtc;
        var (station, origin) = TrajectoryInput.Read(
            days, positionsMetres, standardErrorsMetres, DateOnly.FromDateTime(eventTime));
        return RobustTrajectory.Fit(station, eventTime, origin);
    }

    /// <summary>The motion after the step, without velocity and cycles; null where no decay was fitted.</summary>
    /// <param name="days">The time from the event over which it is summed, above 0.</param>
    /// <exception cref="InputException">The time is not a number above 0.</exception>
    public EnuEstimate? PostseismicMetres(double days)
    {
        Checked.Positive(days);
        return Terms.HasDecay
            ? Combination(decayDays => [.. new double[Terms.FixedCount], TrajectoryTerms.Decay(days, decayDays)])
            : null;
    }

    /// <summary>
    /// The path at noon UTC of a day, from the same origin as the positions given. Its error is the path's, without
    /// the noise of one day's solution.
    /// </summary>
    public EnuEstimate PositionMetres(DateOnly day) => At(RobustTrajectory.DaysFrom(eventTime, day)).Plus(origin, 1);

    /// <summary>The position in the series' own frame, so many days from the event. At 0 the step is made.</summary>
    internal EnuEstimate At(double days) => Combination(decayDays => Terms.At(days, decayDays));

    private EnuEstimate Term(int term) => Combination(
        _ => [.. Best.Axes[0].Coefficients.Select((_, other) => other == term ? 1.0 : 0)]);

    private EnuEstimate Combination(Func<double, double[]> termsFor)
    {
        var (terms, nearbyTerms) = (termsFor(Best.DecayDays), termsFor(nearby.DecayDays));
        return EnuEstimate.Of(
            axis =>
            {
                var value = Best.Axes[axis].ValueOf(terms);
                var fromDecayTime = decayErrorInSteps * (nearby.Axes[axis].ValueOf(nearbyTerms) - value);
                return (value, Best.Axes[axis].VarianceOf(terms) + (fromDecayTime * fromDecayTime));
            },
            correlation);
    }
}
