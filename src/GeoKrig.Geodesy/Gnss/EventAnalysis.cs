namespace GeoKrig.Geodesy.Gnss;

/// <summary>What an event did to one station.</summary>
/// <param name="Coseismic">The step.</param>
/// <param name="Trajectory">The station's own fit.</param>
/// <param name="Postseismic">The motion after the step, beyond velocity and seasons; null where unknown.</param>
/// <param name="DaysMissed">The days without a position straight after the event's.</param>
internal sealed record StationEvent(
    StationMotion Coseismic, Trajectory Trajectory, EnuEstimate? Postseismic, int DaysMissed)
{
    // Judgement: see scripts/calibrate.
    private const int MostDaysMissed = 7;

    /// <summary>Whether the days that tell the step from the decay are missing.</summary>
    public bool HasGap => DaysMissed > MostDaysMissed;
}

/// <summary>What an event did to a network.</summary>
/// <param name="Time">The event, in UTC.</param>
/// <param name="PostseismicDays">The time after it over which postseismic motion is summed.</param>
/// <param name="Stations">The stations that were fitted.</param>
/// <param name="Unused">The others.</param>
internal sealed record EventAnalysis(
    DateTime Time, double PostseismicDays, IReadOnlyList<StationEvent> Stations, IReadOnlyList<UnusedStation> Unused)
{
    public NetworkMotion Coseismic => new([.. Stations.Select(station => station.Coseismic)], Unused);

    public NetworkMotion Postseismic => Having(
        station => station.Postseismic is { } motion ? station.Coseismic with { Motion = motion } : null,
        "it has too few days after the event to show a decay");

    public NetworkMotion Velocity => Having(
        station => station.Trajectory.VelocityMetresPerYear is { } speed
            ? new(station.Coseismic.Station, speed)
            : null,
        "its series is too short to show a velocity");

    /// <summary>Fits every station. By default the postseismic time ends with the median series.</summary>
    public static EventAnalysis Of(
        IReadOnlyList<StationSeries> network, DateTime time, double? postseismicDays = null, bool fillsGaps = true,
        Action<double>? progress = null, CancellationToken cancellation = default)
    {
        var day = DateOnly.FromDateTime(time);
        string? WhyNot(StationSeries station) => station.Span.Last <= day ? $"its series ends on {station.Span.Last:O}"
            : station.Span.First >= day ? $"its series starts on {station.Span.First:O}"
            : null;
        StationSeries[] usable = [.. network.Where(station => WhyNot(station) is null)];
        var horizon = postseismicDays ?? Math.Floor(
            Robust.Median(usable.Select(station => (double)(station.Span.Last.DayNumber - day.DayNumber))));
        var done = 0;
        var fitted = Work.Select(
            usable,
            station =>
            {
                var trajectory = RobustTrajectory.Fit(station, time);
                var missed = station.Days[station.IndexFrom(day.AddDays(1))].Day.DayNumber - day.DayNumber - 1;
                progress?.Invoke(Interlocked.Increment(ref done) / (double)usable.Length);
                return new StationEvent(
                    new(station, trajectory.CoseismicMetres), trajectory, trajectory.PostseismicMetres(horizon),
                    missed);
            },
            cancellation);
        var donors = fitted.Where(station => !station.HasGap)
            .ToDictionary(station => station.Coseismic.Station, station => station.Trajectory);
        return new(
            time,
            horizon,
            Work.Select(fitted, one => fillsGaps && one.HasGap ? Filled(one, day, donors) : one, cancellation),
            [.. network.Except(usable).Select(station => new UnusedStation(station.Name, WhyNot(station)!))]);
    }

    /// <summary>
    /// The station's own days tell the sum of step and decay, but hardly how it divides. Its position straight after
    /// the event comes from its donors' instead.
    /// </summary>
    private static StationEvent Filled(StationEvent own, DateOnly day, Dictionary<StationSeries, Trajectory> donors)
    {
        var station = own.Coseismic.Station;
        if (GapFilling.Fill(station, new(day, day), donors.Keys, donor => donors[donor].At(0)) is not { } fill)
        {
            return own;
        }

        var change = fill.Position with { Value = fill.Position.Minus(own.Trajectory.At(0)).Value };
        return own with
        {
            Coseismic = new(station, own.Coseismic.Motion.Plus(change, 1)) { Donors = fill.Donors },
            Postseismic = own.Postseismic?.Minus(change),
        };
    }

    private NetworkMotion Having(Func<StationEvent, StationMotion?> motion, string otherwise) => new(
        [.. Stations.Select(motion).OfType<StationMotion>()],
        [
            .. Unused,
            .. Stations.Where(one => motion(one) is null)
                .Select(one => new UnusedStation(one.Coseismic.Station.Name, otherwise)),
        ]);
}
