using GeoKrig.Contracts.V1;
using GeoKrig.Geodesy.Gnss;
using static GeoKrig.Tools.Displacements.Network;

namespace GeoKrig.Tools.Displacements;

/// <summary>The stations' motion over one period, or one of an event's three.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Motion">The stations.</param>
/// <param name="IsMapped">Whether it has rows in the station table, and a field.</param>
/// <param name="Per">What follows a length in its unit, such as "/yr".</param>
internal sealed record Movement(string Name, NetworkMotion Motion, bool IsMapped = true, string Per = "")
{
    /// <summary>The stations from the greatest horizontal motion down.</summary>
    public IEnumerable<StationMotion> BySize => Motion.Stations.OrderByDescending(one => one.Motion.Value.Horizontal);

    public PeriodSummary ToSummary(DisplacementField? field)
    {
        var summary = new PeriodSummary
        {
            Name = Name,
            Stations = Motion.Stations.Count,
            Imputed = { Motion.Stations.Where(one => one.IsImputed).Select(one => one.Station.Name) },
            Unused =
            {
                Motion.Unused.Select(one => new Contracts.V1.UnusedStation { Station = one.Name, Reason = one.Reason }),
            },
            Components = { field?.Components.Select(component => component.ToSummary()) ?? [] },
        };
        if (BySize.FirstOrDefault() is { } most)
        {
            summary.MedianHorizontal = Motion.MedianHorizontal;
            (summary.MaximumHorizontal, summary.MaximumStation) = (most.Motion.Value.Horizontal, most.Station.Name);
        }

        return summary;
    }
}

/// <summary>All that was measured at the stations.</summary>
internal sealed record Measurements(
    Network Network, Timing Timing, IReadOnlyList<Movement> Movements, EventAnalysis? Event)
{
    public IEnumerable<Movement> Mapped => Movements.Where(movement => movement.IsMapped);

    /// <summary>Measures the motion, and names every station that was imputed or left out.</summary>
    public static Measurements Of(ToolCall call, DisplacementRequest request, Network network, Timing timing)
    {
        var analysis = timing.Event is not { } time ? null : EventAnalysis.Of(
            network.Stations, time, request.HasPostseismicDays ? request.PostseismicDays : null, !request.NoFill,
            share => call.Progress("Fitting the series", share), call.Cancellation);
        Movement[] movements = analysis is null
            ? [.. timing.Periods.Select(period => Difference(call, network, period, !request.NoFill))]
            :
            [
                new(
                    "coseismic",
                    analysis.Coseismic,
                    request.Motion is EventMotion.Unspecified or EventMotion.Coseismic),
                new("postseismic", analysis.Postseismic, request.Motion == EventMotion.Postseismic),
                new("velocity", analysis.Velocity, request.Motion == EventMotion.Velocity, "/yr"),
            ];
        var measured = new Measurements(
            network,
            timing,
            Array.ConvertAll(movements, one => one with
            {
                Motion = one.Motion with { Unused = [.. one.Motion.Unused, .. network.Unused] },
            }),
            analysis);
        foreach (var (i, movement) in measured.Mapped.Index())
        {
            Announce(call, movement, analysis is null ? timing.Periods[i].Parameter : "event");
        }

        WarnOfFits(call, analysis?.Stations ?? []);
        return measured;
    }

    private static Movement Difference(ToolCall call, Network network, Period period, bool fillsGaps)
    {
        foreach (var window in new[] { period.From, period.To })
        {
            Warn(
                call, "jump_in_window",
                network.Stations.Where(station => Differencing.JumpsWithin(station, window)).Select(one => one.Name),
                names => $"The positions of {names} jump within {window}, so their mean is a mixture. Keep the " +
                    "window clear of the event with a smaller --days-around, or use --event.");
        }

        return new(
            period.Name, Differencing.Between(network.Stations, period.From, period.To, fillsGaps, call.Cancellation));
    }

    private static void Announce(ToolCall call, Movement movement, string parameter)
    {
        var (stations, unused) = movement.Motion;
        if (stations.Count == 0)
        {
            throw new InputException(
                parameter,
                $"No station has a motion for {movement.Name}. {unused[0].Name}, for one: {unused[0].Reason}.");
        }

        foreach (var (name, reason) in unused)
        {
            call.Warn(new("station_unused", $"{movement.Name}: {name} is left out, as {reason}.", 1));
        }

        foreach (var one in stations.Where(one => one.IsImputed))
        {
            call.Warn(new(
                "station_imputed",
                $"{movement.Name}: {one.Station.Name} has a gap, which was filled from {Listed(one.Donors)}. " +
                "--no-fill turns that off.",
                1));
        }
    }

    private static void WarnOfFits(ToolCall call, IReadOnlyList<StationEvent> stations)
    {
        IEnumerable<string> Where(Func<StationEvent, bool> test) =>
            stations.Where(test).Select(one => one.Coseismic.Station.Name);
        Warn(
            call, "gap_after_event", Where(one => one.HasGap && !one.Coseismic.IsImputed),
            names => $"Over a week is missing after the event at {names}, so the step there is an extrapolation.");
        Warn(
            call, "no_decay", Where(one => one.Trajectory.DecayDays is null),
            names => $"Too few days follow the event at {names} to fit a decay. The step there includes any " +
                "afterslip of those days, and its standard error does not allow for that.");
        Warn(
            call, "poor_fit", Where(one => one.Trajectory.FitsPoorly),
            names => $"Many days lie off the trajectory at {names}. Check the event's time, and look for another " +
                "earthquake or a change of antenna.");
        if (stations.Sum(one => one.Trajectory.Outliers.Count) is > 0 and var outliers)
        {
            var worst = stations.MaxBy(one => one.Trajectory.Outliers.Count)!;
            call.Warn(new(
                "outliers_excluded",
                $"Days left out of the fits as outliers: {outliers:N0}, " +
                $"of which {worst.Trajectory.Outliers.Count:N0} " +
                $"at {worst.Coseismic.Station.Name}. The station table counts each station's.",
                outliers));
        }
    }

    private static void Warn(ToolCall call, string code, IEnumerable<string> stations, Func<string, string> message)
    {
        if (stations.ToList() is [_, ..] names)
        {
            call.Warn(new(code, message(Listed(names)), names.Count));
        }
    }
}
