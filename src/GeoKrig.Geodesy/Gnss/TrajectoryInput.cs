using GeoKrig.Geodesy.Coordinates;

namespace GeoKrig.Geodesy.Gnss;

/// <summary>Checks and copies the arguments of <see cref="Trajectory.Fit"/>.</summary>
internal static class TrajectoryInput
{
    private const double LargestCoordinate = 1e8, LeastError = 1e-6, LargestError = 1e3;

    // A trajectory does not depend on where its station is.
    private static readonly LocalFrame AnyFrame = LocalFrame.At(new Geodetic(0, 0, 0), Ellipsoid.Wgs84);

    /// <summary>A series that counts from the median position, since large coordinates would cost digits.</summary>
    public static (StationSeries Station, EastNorthUp Origin) Read(
        ReadOnlySpan<DateOnly> days, ReadOnlySpan<EastNorthUp> positionsMetres,
        ReadOnlySpan<EastNorthUp> standardErrorsMetres, DateOnly eventDay)
    {
        CheckDays(days.ToArray(), eventDay);
        var positions = Copy(
            positionsMetres, days.Length, nameof(positionsMetres), value => Math.Abs(value) <= LargestCoordinate,
            "Each must be a number within ±1e8 m: leave out a day that has no position");
        var errors = standardErrorsMetres.IsEmpty ? new EastNorthUp[days.Length] : Copy(
            standardErrorsMetres, days.Length, nameof(standardErrorsMetres),
            value => value is 0 or (>= LeastError and <= LargestError),
            "Each must be from 1e-6 to 1,000 m, or 0 if it is unknown");
        var origin = new EastNorthUp(
            Robust.Median(positions.Select(position => position.East)),
            Robust.Median(positions.Select(position => position.North)),
            Robust.Median(positions.Select(position => position.Up)));
        var series = new DailyPosition[days.Length];
        for (var i = 0; i < series.Length; i++)
        {
            var (east, north, up) = positions[i];
            series[i] = new(days[i], EnuEstimate.Of(
                new(east - origin.East, north - origin.North, up - origin.Up),
                Covariance3.FromDeviations(errors[i].East, errors[i].North, errors[i].Up)));
        }

        return (new("", AnyFrame, series), origin);
    }

    private static void CheckDays(DateOnly[] days, DateOnly eventDay)
    {
        Checked.Require(
            days.Any(day => day < eventDay) && days.Any(day => day > eventDay), "event",
            $"'days' needs a day before the event's, {eventDay:O}, and a day after it.");
        if (days.CountBy(day => day).FirstOrDefault(day => day.Value > 1) is { Value: > 1, Key: var repeated })
        {
            throw new InputException(null, $"'days' holds {repeated:O} more than once. Give one position a day.");
        }
    }

    private static EastNorthUp[] Copy(
        ReadOnlySpan<EastNorthUp> given, int days, string name, Func<double, bool> isValid, string rule)
    {
        Checked.Require(given.Length == days, null, $"'{name}' has {given.Length:N0} items for {days:N0} days.");
        var copy = given.ToArray();
        var at = Array.FindIndex(copy, one => !(isValid(one.East) && isValid(one.North) && isValid(one.Up)));
        return at < 0 ? copy : throw new InputException(
            null, $"'{name}' has ({copy[at].East}, {copy[at].North}, {copy[at].Up}) at index {at}. {rule}.");
    }
}
