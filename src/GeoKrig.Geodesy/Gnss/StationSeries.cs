using GeoKrig.Geodesy.Coordinates;

namespace GeoKrig.Geodesy.Gnss;

/// <summary>Where a station was on one day, from its origin. Variances of 0 are unknown.</summary>
internal readonly record struct DailyPosition(DateOnly Day, EnuEstimate Position);

/// <summary>The days from one to another, both included.</summary>
internal readonly record struct DayRange(DateOnly First, DateOnly Last)
{
    public static DayRange Around(DateOnly day, int days) => new(day.AddDays(-days), day.AddDays(days));

    public override string ToString() => First == Last ? $"{First:O}" : $"{First:O} to {Last:O}";
}

/// <summary>A station's positions, one for each day that has any, in order. Immutable.</summary>
internal sealed class StationSeries
{
    // No daily solution is better, and a series without noise still needs weights.
    private const double LeastScatter = 1e-4;

    private readonly DailyPosition[] days;

    /// <param name="name">The station.</param>
    /// <param name="frame">The frame that the positions are in.</param>
    /// <param name="positions">At least one, in any order. The series keeps the array, and may change it.</param>
    public StationSeries(string name, LocalFrame frame, DailyPosition[] positions)
    {
        (Name, Frame) = (name, frame);
        days = IsInOrder(positions)
            ? positions
            : [.. positions.GroupBy(one => one.Day).Select(Merge).OrderBy(one => one.Day)];
        RepeatedDays = positions.Length - days.Length;
        Scatter = [.. Enumerable.Range(0, EnuEstimate.Axes).Select(DayToDayScatter)];
        for (var i = 0; i < days.Length; i++)
        {
            if (days[i].Position is var known && !(known.Variance is { East: > 0, North: > 0, Up: > 0 }))
            {
                days[i] = new(days[i].Day, WithScatter(known));
                DaysWithoutErrors++;
            }
        }
    }

    public string Name { get; }

    public LocalFrame Frame { get; }

    /// <summary>From −180 to 180.</summary>
    public double LongitudeDegrees => Math.IEEERemainder(Frame.Place.LongitudeDegrees, 360);

    public double LatitudeDegrees => Frame.Place.LatitudeDegrees;

    public IReadOnlyList<DailyPosition> Days => days;

    public DayRange Span => new(days[0].Day, days[^1].Day);

    /// <summary>How many positions were averaged into another of the same day.</summary>
    public int RepeatedDays { get; }

    /// <summary>How many days came with no errors, and were given the series' scatter.</summary>
    public int DaysWithoutErrors { get; }

    /// <summary>The noise of one day on each axis, in metres, judged from the changes between days.</summary>
    public IReadOnlyList<double> Scatter { get; }

    /// <summary>The index of the first position on or after a day; their count where there is none.</summary>
    public int IndexFrom(DateOnly day)
    {
        var (low, high) = (0, days.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = days[middle].Day < day ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    public EnuEstimate[] Within(DayRange range) =>
        Array.ConvertAll(days[IndexFrom(range.First)..IndexFrom(range.Last.AddDays(1))], day => day.Position);

    /// <summary>Null where no day of the range has a position.</summary>
    public EnuEstimate? MeanOver(DayRange range) => Within(range) is [_, ..] found ? EnuEstimate.Mean(found) : null;

    private static bool IsInOrder(DailyPosition[] positions) =>
        Enumerable.Range(1, positions.Length - 1).All(i => positions[i - 1].Day < positions[i].Day);

    // Solutions of one day share their observations, so their mean is no surer than one of them.
    private static DailyPosition Merge(IGrouping<DateOnly, DailyPosition> day)
    {
        var mean = EnuEstimate.Mean([.. day.Select(one => one.Position)]);
        return new(day.Key, mean.Scaled(Math.Sqrt(day.Count())) with { Value = mean.Value });
    }

    private EnuEstimate WithScatter(EnuEstimate known) => EnuEstimate.Of(
        axis => (known[axis], known.VarianceOf(axis) > 0 ? known.VarianceOf(axis) : Scatter[axis] * Scatter[axis]));

    private double DayToDayScatter(int axis) => days.Length < 2 ? LeastScatter : Math.Max(
        LeastScatter,
        Robust.Sd(Enumerable.Range(1, days.Length - 1).Select(i => days[i].Position[axis] - days[i - 1].Position[axis]))
        / Math.Sqrt(2));
}
