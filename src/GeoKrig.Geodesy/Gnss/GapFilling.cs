namespace GeoKrig.Geodesy.Gnss;

/// <summary>
/// Estimates a position inside a gap by regression on the best-correlated stations, on each axis apart. The series must
/// go on at both ends of the gap: only that tells how far this station moved when its donors did.
/// </summary>
internal static class GapFilling
{
    // A bound on time.
    private const int NearestStations = 40;

    // Judgement: see scripts/calibrate.
    private const int DonorsPerAxis = 3;
    private const int DaysEachSide = 90;
    private const int FewestSharedDays = 8;
    private const int DaysAtAnEnd = 5;

    // The relative error of motion taken from a donor, since afterslip differs from station to station.
    // Judgement: see scripts/calibrate.
    private const double BorrowedMotionError = 1.0 / 3;

    /// <summary>Null where the gap is open at one end, or no station can serve.</summary>
    /// <param name="station">The station with the gap.</param>
    /// <param name="gap">The days wanted.</param>
    /// <param name="network">The possible donors, which may include the station.</param>
    /// <param name="positionOf">Where a donor was on those days; null where that is not known.</param>
    public static (EnuEstimate Position, string[] Donors)? Fill(
        StationSeries station, DayRange gap, IEnumerable<StationSeries> network,
        Func<StationSeries, EnuEstimate?> positionOf)
    {
        var (end, start) = (station.IndexFrom(gap.First), station.IndexFrom(gap.Last.AddDays(1)));
        DailyPosition[] before = [.. station.Days.Take(end).TakeLast(DaysEachSide)];
        DailyPosition[] after = [.. station.Days.Skip(start).Take(DaysEachSide)];
        var donors = network.Where(other => other != station)
            .OrderBy(other => (other.Frame.Origin - station.Frame.Origin).Length)
            .Select(other => positionOf(other) is { } position
                ? new Donor(other.Name, position, Shared(before, other), Shared(after, other))
                : null)
            .OfType<Donor>()
            .Where(donor => donor is { Before.Length: > 0, After.Length: > 0 }
                && donor.Before.Length + donor.After.Length >= FewestSharedDays)
            .Take(NearestStations)
            .ToList();
        if (donors.Count == 0)
        {
            return null;
        }

        var middle = (gap.First.DayNumber + gap.Last.DayNumber) / 2.0;
        List<string> used = [];
        var position = EnuEstimate.Of(axis =>
        {
            var best = donors.Select(donor => Regress(donor, axis, middle))
                .OrderByDescending(guess => guess.Explained).Take(DonorsPerAxis).ToList();
            used.AddRange(best.Select(guess => guess.Donor));
            var own = Math.Max(before[^1].Position.VarianceOf(axis), after[0].Position.VarianceOf(axis));
            double Mean(Func<Guess, double> of) =>
                best.Sum(guess => of(guess) / (own + guess.Variance)) / best.Sum(guess => 1 / (own + guess.Variance));

            // The guesses share the station's noise, so averaging removes none of it, and their disagreement adds more.
            var value = Mean(guess => guess.Value);
            return (value, own + Mean(guess => guess.Variance + Math.Pow(guess.Value - value, 2)));
        });
        return (position, [.. used.Distinct()]);
    }

    private static Pair[] Shared(DailyPosition[] days, StationSeries donor) =>
    [
        .. from day in days
           let index = donor.IndexFrom(day.Day)
           where index < donor.Days.Count && donor.Days[index].Day == day.Day
           select new Pair(day.Day.DayNumber, day.Position, donor.Days[index].Position),
    ];

    private static Guess Regress(Donor donor, int axis, double day)
    {
        var (before, after, position) = (donor.Before, donor.After, donor.Position[axis]);
        var line = Line.Through([.. before, .. after], axis);
        double Residual(IEnumerable<Pair> some) =>
            Robust.Median(some.Select(pair => pair.Own[axis] - (line.Slope * pair.Donor[axis])));

        // What the donor leaves unexplained is carried across the gap. It may have changed on any day of it.
        var (left, right) = (Residual(before.TakeLast(DaysAtAnEnd)), Residual(after.Take(DaysAtAnEnd)));
        var share = (day - before[^1].Day) / (after[0].Day - before[^1].Day);
        var unexplained = share * (1 - share) * Math.Pow(right - left, 2);

        // A step sets the slope, which may not hold for the slower motion between this day and its end of the gap.
        var (fromStart, toEnd) = (position - before[^1].Donor[axis], after[0].Donor[axis] - position);
        var (side, motion) = Math.Abs(fromStart) < Math.Abs(toEnd) ? (before, fromStart) : (after, toEnd);
        var sideSlope = Line.Through(side, axis).Slope;
        var borrowed = motion * double.Hypot(sideSlope - line.Slope, BorrowedMotionError * sideSlope);
        return new(
            donor.Name,
            (line.Slope * position) + double.Lerp(left, right, share),
            line.VarianceAt(position) + unexplained + (borrowed * borrowed),
            line.Explained);
    }

    /// <summary>The least-squares line of a station's positions on its donor's, and R².</summary>
    private sealed record Line(double Slope, double Explained, double Scatter, double MeanX, double SquaresX)
    {
        public static Line Through(Pair[] pairs, int axis)
        {
            var (meanX, meanY) = (pairs.Average(pair => pair.Donor[axis]), pairs.Average(pair => pair.Own[axis]));

            // One day's noise keeps a donor that never moves from dividing by 0.
            double xx = pairs[0].Donor.VarianceOf(axis), xy = 0, yy = 0;
            foreach (var pair in pairs)
            {
                var (x, y) = (pair.Donor[axis] - meanX, pair.Own[axis] - meanY);
                (xx, xy, yy) = (xx + (x * x), xy + (x * y), yy + (y * y));
            }

            var scatter = Math.Max(0, yy - (xy * xy / xx)) / Math.Max(1, pairs.Length - 2);
            return new(xy / xx, yy > 0 ? xy * xy / (xx * yy) : 0, scatter, meanX, xx);
        }

        public double VarianceAt(double x) => Scatter * (1 + (Math.Pow(x - MeanX, 2) / SquaresX));
    }

    private readonly record struct Pair(int Day, EnuEstimate Own, EnuEstimate Donor);

    private sealed record Donor(string Name, EnuEstimate Position, Pair[] Before, Pair[] After);

    private sealed record Guess(string Donor, double Value, double Variance, double Explained);
}
