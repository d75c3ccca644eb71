using GeoKrig.Geodesy.Coordinates;

namespace GeoKrig.Geodesy.Gnss;

/// <summary>Fits a trajectory without the day of the event, and without outliers on any axis.</summary>
internal static class RobustTrajectory
{
    // The days in a running median.
    private const int Neighbours = 7;

    // Judgement: see scripts/calibrate.
    private const double SpikeSds = 5;
    private const double OutlierSds = 4;
    private const int MostRounds = 4;

    // With a larger share of outliers the model is wrong, and dropping them would only hide that.
    private const double LargestShareDropped = 0.2;

    // The expected gap between the third and fifth of 7 sorted normal values is 0.705 standard deviations.
    private const double MiddleGapSds = 0.7;

    // A bound on time: noise alone changes a few verdicts, and one day in so many is not worth another fit.
    private const int DaysPerIgnoredChange = 500;

    /// <summary>The days from an instant to the middle of a day, which is when a daily solution holds.</summary>
    public static double DaysFrom(DateTime instant, DateOnly day) =>
        (day.ToDateTime(new TimeOnly(12, 0)) - instant).TotalDays;

    /// <summary>The series counts from the origin, and must have days before and after the event's.</summary>
    public static Trajectory Fit(StationSeries station, DateTime eventTime, EastNorthUp origin = default)
    {
        var eventDay = DateOnly.FromDateTime(eventTime);
        DailyPosition[] offered = [.. station.Days.Where(day => day.Day != eventDay)];
        var days = WithoutSpikes(offered, station.IndexFrom(eventDay), station.Scatter);
        var times = Array.ConvertAll(days, day => DaysFrom(eventTime, day.Day));
        var positions = Array.ConvertAll(days, day => day.Position);
        var (terms, before) = (TrajectoryTerms.For(times), times.Count(time => time < 0));
        var everyDay = new TrajectoryFitter(times, positions, terms);
        var (fitter, dropped, fitsPoorly) = (everyDay, new HashSet<int>(), false);
        for (var round = 0; round < MostRounds; round++)
        {
            // Every day is judged afresh, since an earlier fit was bent by the outliers that it still had.
            var strays = Strays(station, fitter.Fit(withFlicker: false), everyDay, times, positions);
            fitsPoorly = strays.CountBy(i => i < before)
                .Any(side => side.Value > LargestShareDropped * (side.Key ? before : days.Length - before));
            var changes = strays.Except(dropped).Count() + dropped.Except(strays).Count();
            if (fitsPoorly || changes == 0)
            {
                break;
            }

            int[] kept = [.. Enumerable.Range(0, days.Length).Except(dropped = strays)];
            fitter = new(times.Pick(kept), positions.Pick(kept), terms);

            if (changes <= days.Length / DaysPerIgnoredChange)
            {
                break;
            }
        }

        var used = days.Where((_, i) => !dropped.Contains(i)).Select(day => day.Day);
        return new(
            fitter.Fit(withFlicker: true), eventTime, origin, [.. offered.Select(day => day.Day).Except(used)],
            fitsPoorly);
    }

    private static DailyPosition[] WithoutSpikes(DailyPosition[] days, int before, IReadOnlyList<double> scatter)
    {
        var isSpike = new bool[days.Length];
        foreach (var side in new[] { ..before, before.. })
        {
            foreach (var axis in Enumerable.Range(0, EnuEstimate.Axes))
            {
                var values = Array.ConvertAll(days, day => day.Position[axis]);
                MarkSpikes(values.AsSpan(side), scatter[axis], isSpike.AsSpan(side));
            }

            // Where every day is a spike, none is.
            if (!isSpike.AsSpan(side).Contains(false))
            {
                isSpike.AsSpan(side).Clear();
            }
        }

        return [.. days.Where((_, i) => !isSpike[i])];
    }

    /// <summary>Marks days far from their neighbours' median. It needs no fit, which a wild day would bend.</summary>
    private static void MarkSpikes(ReadOnlySpan<double> values, double scatter, Span<bool> isSpike)
    {
        Span<double> near = stackalloc double[Neighbours];
        for (var i = 0; i < values.Length && values.Length >= Neighbours; i++)
        {
            values.Slice(Math.Clamp(i - (Neighbours / 2), 0, values.Length - Neighbours), Neighbours).CopyTo(near);
            near.Sort();
            var spread = (near[^3] - near[2]) / MiddleGapSds;
            isSpike[i] |= Math.Abs(values[i] - near[Neighbours / 2]) > SpikeSds * Math.Max(scatter, spread);
        }
    }

    /// <summary>The days far off a fit, which include runs of bad days, as under snow.</summary>
    private static HashSet<int> Strays(
        StationSeries station, Trajectory trajectory, TrajectoryFitter fitter, double[] times, EnuEstimate[] positions)
    {
        HashSet<int> strays = [];
        foreach (var axis in Enumerable.Range(0, EnuEstimate.Axes))
        {
            double[] residuals = [.. fitter.Path(trajectory, axis).Select((path, i) => positions[i][axis] - path)];
            var limit = OutlierSds * Math.Max(station.Scatter[axis], Robust.Sd(residuals));

            // Real afterslip is not quite logarithmic, and its first days are the ones that tell the step.
            var amplitude = trajectory.Terms.HasDecay ? Math.Abs(trajectory.Best.Axes[axis].Coefficients[^1]) : 0;
            strays.UnionWith(Enumerable.Range(0, times.Length).Where(i =>
                Math.Abs(residuals[i]) > limit + (times[i] > 0 ? amplitude / (1 + times[i]) : 0)
                && Math.Abs(residuals[i]) > OutlierSds * positions[i].ErrorOf(axis)));
        }

        return strays;
    }
}
