using GeoKrig.Contracts.V1;
using GeoKrig.Data.Series;
using GeoKrig.Data.Tables.Text;
using GeoKrig.Geodesy.Gnss;
using Order = GeoKrig.Data.Tables.DateOrder;

namespace GeoKrig.Tools.Displacements;

/// <summary>Two windows of days to difference, and the parameter that gave them.</summary>
internal sealed record Period(string Name, DayRange From, DayRange To, string Parameter);

/// <summary>When a request wants the motion measured: across an event, or over periods.</summary>
internal sealed record Timing(DateTime? Event, IReadOnlyList<Period> Periods)
{
    private const int MostPeriods = 50;

    public static Timing Of(DisplacementRequest request)
    {
        RefuseConflicts(request);
        var order = (Order)(request.Reading?.DateOrder ?? 0);
        if (request.Event.Length > 0)
        {
            // With only its day known, an event is put at noon, which is never more than half a day out.
            return new(Time(request.Event, order, "event").AddHours(request.Event.Contains(':') ? 0 : 12), []);
        }

        Period[] periods = request.Period.Count == 0
            ? [Between("", Time(request.From, order, "from"), Time(request.To, order, "to"), request.DaysAround, "to")]
            : [.. request.Period.Select(text => Named(text, order, request.DaysAround))];
        return periods.CountBy(period => period.Name, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(name => name.Value > 1).Key is { } repeated
            ? throw new InputException("period", $"Two periods are named {repeated}. Give each its own name.")
            : new(null, periods);
    }

    private static void RefuseConflicts(DisplacementRequest request)
    {
        var (hasFrom, hasTo, hasEvent) = (request.From.Length > 0, request.To.Length > 0, request.Event.Length > 0);
        var ways = new[] { hasFrom || hasTo, hasEvent, request.Period.Count > 0 }.Count(given => given);
        var (parameter, message) =
            ways == 0 ? ("event", "Say when: give --from and --to, or --event, or --period.")
            : ways > 1 ? (hasEvent ? "event" : "period", "Give only one of --from with --to, --event and --period.")
            : hasFrom != hasTo ? (hasFrom ? "to" : "from", "--from and --to go together. Give both.")
            : request.Period.Count > MostPeriods ? ("period", $"Give at most {MostPeriods} periods in one run.")
            : hasEvent && request.DaysAround > 0
                ? ("days_around", "An event is fitted to all the days. Leave this out.")
            : !hasEvent && request.Motion != EventMotion.Unspecified ? ("motion", "This needs --event.")
            : !hasEvent && request.HasPostseismicDays ? ("postseismic_days", "This needs --event.")
            : default((string, string?));
        if (message is not null)
        {
            throw new InputException(parameter, message);
        }
    }

    private static Period Named(string text, Order order, int daysAround)
    {
        var (name, dates) = text.Split('=', 2) is [var given, var rest] ? (given.Trim(), rest) : ("", text);
        return dates.Split("..") is [var from, var to] && name.Length <= 60 && !name.Any(char.IsControl)
            ? Between(name, Time(from, order, "period"), Time(to, order, "period"), daysAround, "period")
            : throw new InputException(
                "period",
                $"{Wording.Quote(text)} is not a short name and two dates. Write it as during=2015-09-15..2015-09-18.");
    }

    private static Period Between(string name, DateTime start, DateTime end, int daysAround, string parameter)
    {
        var (from, to) = (DateOnly.FromDateTime(start), DateOnly.FromDateTime(end));
        var days = to.DayNumber - from.DayNumber;
        return days <= 0
            ? throw new InputException(parameter, $"{to:O} is not after {from:O}. Put the earlier day first.")
            : 2 * daysAround >= days ? throw new InputException(
                "days_around", $"The days around {from:O} and {to:O} would overlap. Give at most {(days - 1) / 2}.")
            : new(
                name.Length > 0 ? name : $"{from:O}..{to:O}", DayRange.Around(from, daysAround),
                DayRange.Around(to, daysAround), parameter);
    }

    private static DateTime Time(string text, Order order, string parameter)
    {
        var time = SeriesDates.Nevada(text.Trim())?.ToDateTime(default) ?? DateText.Parse(text, order);
        var monthFirst = order == Order.Unknown ? DateText.Parse(text, Order.MonthFirst) : null;
        return time is not null && monthFirst is not null && time != monthFirst
            ? throw new InputException(
                parameter,
                $"{Wording.Quote(text)} could have its day or its month first. Write it as year-month-day, or give " +
                "--date-order.")
            : time ?? monthFirst ?? throw new InputException(
                parameter, $"{Wording.Quote(text)} is not a date. Write it as 2015-09-16 or 2015-09-16T22:54:32Z.");
    }
}
