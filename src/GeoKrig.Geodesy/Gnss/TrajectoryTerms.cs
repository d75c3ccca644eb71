namespace GeoKrig.Geodesy.Gnss;

/// <summary>
/// The terms of a trajectory (Bevis and Brown 2014) that a series can support, in the order: position, step, velocity,
/// annual and half-yearly cycles, decay. Times are in days from the event.
/// </summary>
internal sealed record TrajectoryTerms(bool HasVelocity, bool HasSeasons, bool HasDecay)
{
    public const double DaysPerYear = 365.25;
    public const int Step = 1;
    public const int Velocity = 2;

    // Judgement: see scripts/calibrate.
    private const int FewestDaysForATerm = 10;
    private const double LeastSpanForVelocity = 30;

    // Over less, or with months missing, the cycles pass for velocity and decay. Blewitt and Lavallée (2002) show
    // this, and advise 2.5 years for velocities.
    private const double LeastSpanForSeasons = 2 * DaysPerYear;
    private const int FewestMonthsForSeasons = 10;

    /// <summary>The number of terms but for the decay, whose shape is not known beforehand.</summary>
    public int FixedCount => 2 + (HasVelocity ? 1 : 0) + (HasSeasons ? 4 : 0);

    /// <summary>For times in order, some before the event and some after.</summary>
    public static TrajectoryTerms For(double[] times)
    {
        var before = times.Count(time => time < 0);
        var longerSide = Math.Max(times[before - 1] - times[0], times[^1] - times[before]);
        var months = times.DistinctBy(time => (int)(12 * ((time - times[0]) % DaysPerYear) / DaysPerYear)).Count();
        return new(
            times.Length >= FewestDaysForATerm / 2 && longerSide >= LeastSpanForVelocity,
            times[^1] - times[0] + 2 >= LeastSpanForSeasons && months >= FewestMonthsForSeasons
                && times.Length >= 6 * FewestDaysForATerm,
            times.Length - before >= FewestDaysForATerm);
    }

    public static double Decay(double time, double decayDays) => time > 0 ? Math.Log(1 + (time / decayDays)) : 0;

    /// <summary>One of the fixed terms. The step has happened at time 0.</summary>
    public static double Fixed(int term, double time) => term switch
    {
        0 => 1,
        Step => time >= 0 ? 1 : 0,
        Velocity => time / DaysPerYear,
        3 or 5 => Math.Sin((term - 1) * Math.PI * time / DaysPerYear),
        _ => Math.Cos((term - 2) * Math.PI * time / DaysPerYear),
    };

    /// <summary>Every term at one time.</summary>
    public double[] At(double time, double decayDays) =>
    [
        .. Enumerable.Range(0, FixedCount + (HasDecay ? 1 : 0))
            .Select(term => term < FixedCount ? Fixed(term, time) : Decay(time, decayDays)),
    ];
}
