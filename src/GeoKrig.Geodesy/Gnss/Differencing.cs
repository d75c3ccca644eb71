namespace GeoKrig.Geodesy.Gnss;

/// <summary>Displacements as the difference of two days, or of the means of two windows of days.</summary>
internal static class Differencing
{
    // In day-to-day scatters: beyond any noise, so a step or a blunder.
    private const double LargestSpread = 15;

    public static NetworkMotion Between(
        IReadOnlyList<StationSeries> network, DayRange from, DayRange to, bool fillsGaps,
        CancellationToken cancellation = default)
    {
        var results = Work.Select(network, station => Of(station, network, from, to, fillsGaps), cancellation);
        return new(
            [.. results.Select(result => result.Motion).OfType<StationMotion>()],
            [.. results.Select(result => result.Unused).OfType<UnusedStation>()]);
    }

    /// <summary>Whether a window's days disagree so much that their mean is no position that the station had.</summary>
    public static bool JumpsWithin(StationSeries station, DayRange window) =>
        station.Within(window) is [_, _, ..] days && Enumerable.Range(0, EnuEstimate.Axes).Any(axis =>
            days.Max(day => day[axis]) - days.Min(day => day[axis])
            > LargestSpread * Math.Max(station.Scatter[axis], days[0].ErrorOf(axis)));

    private static (StationMotion? Motion, UnusedStation? Unused) Of(
        StationSeries station, IReadOnlyList<StationSeries> network, DayRange from, DayRange to, bool fillsGaps)
    {
        List<EnuEstimate> ends = [];
        List<string> donors = [];
        var filled = 0;
        foreach (var window in new[] { from, to })
        {
            if (station.MeanOver(window) is { } observed)
            {
                ends.Add(observed);
            }
            else if (fillsGaps
                && GapFilling.Fill(station, window, network, donor => donor.MeanOver(window)) is { } fill)
            {
                ends.Add(fill.Position);
                donors.AddRange(fill.Donors);
                filled++;
            }
            else
            {
                return (null, new(station.Name, WhyNot(station, window, fillsGaps)));
            }
        }

        // A step that the donors miss may fall between two filled days, and then their errors add in full.
        var motion = filled < 2 ? ends[1].Minus(ends[0]) : EnuEstimate.Of(
            axis => (ends[1][axis] - ends[0][axis], Math.Pow(ends[0].ErrorOf(axis) + ends[1].ErrorOf(axis), 2)));
        return (new(station, motion) { Donors = [.. donors.Distinct()] }, null);
    }

    private static string WhyNot(StationSeries station, DayRange window, bool fillsGaps) =>
        station.Span.Last < window.First ? $"its series ends on {station.Span.Last:O}"
        : station.Span.First > window.Last ? $"its series starts on {station.Span.First:O}"
        : $"it has no position for {window}, and "
            + (fillsGaps ? "no station that has one shares enough days with it" : "filling is off");
}
