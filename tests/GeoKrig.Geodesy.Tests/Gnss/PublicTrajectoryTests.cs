using GeoKrig.Geodesy.Coordinates;
using GeoKrig.Geodesy.Gnss;
using GeoKrig.Geostatistics;
using static GeoKrig.Geodesy.Tests.Gnss.SyntheticStation;

namespace GeoKrig.Geodesy.Tests.Gnss;

/// <summary>The trajectory as a user of the library meets it.</summary>
public sealed class PublicTrajectoryTests
{
    private static readonly DateOnly[] TwoDays = [Day(-1), Day(1)];
    private static readonly EastNorthUp[] TwoPositions = [new(0, 0, 0), new(1, 2, 3)];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Every_result_is_as_near_the_truth_as_its_standard_error_says(bool statesErrors)
    {
        List<double> steps = [], velocities = [], afterslips = [], positions = [], decayTimes = [];
        foreach (var seed in Enumerable.Range(1, 120))
        {
            var truth = new SyntheticStation(seed, 1) { DecayDays = 5 + (seed / 3.0) };
            var (days, given) = Columns(truth);
            EastNorthUp[] errors = statesErrors ? [.. days.Select(_ => new EastNorthUp(Noise, Noise, Noise))] : [];

            var fit = Trajectory.Fit(days, given, Event, errors);

            steps.AddRange(Standardised(fit.CoseismicMetres, truth.Step));
            velocities.AddRange(Standardised(fit.VelocityMetresPerYear!.Value, Velocity));
            afterslips.AddRange(Standardised(
                fit.PostseismicMetres(90)!.Value, truth.Afterslip * Math.Log(1 + (90 / truth.DecayDays))));
            positions.AddRange(Standardised(fit.PositionMetres(Day(seed - 60)), truth.Truth(seed - 60)));
            decayTimes.Add((fit.DecayDays!.Value - truth.DecayDays) / fit.DecayStandardErrorDays!.Value);
        }

        // The root mean square of 120 standard normal numbers has an sd of 0.065.
        Assert.All(
            [steps, velocities, afterslips, positions, decayTimes],
            z => Assert.InRange(Math.Sqrt(z.Average(one => one * one)), 0.75, 1.25));
    }

    [Fact]
    public void It_is_the_fit_of_the_displacement_tool_whatever_the_origin_and_order()
    {
        var truth = new SyntheticStation(1, 0.5) { StatedError = 0, Blunder = day => day is -40 or 25 ? 0.2 : 0 };
        var tool = EventAnalysis.Of([truth.Series()], Event).Stations[0].Trajectory;
        var (days, given) = Columns(truth);

        var fit = Trajectory.Fit(
            [.. days.Reverse()],
            [.. given.Reverse().Select(one => new EastNorthUp(one.East + 5e5, one.North + 6.5e6, one.Up - 30))],
            Event.ToLocalTime());

        Assert.Equal([Day(-40), Day(25)], fit.Outliers);
        Assert.False(fit.FitsPoorly);
        Assert.Equal(tool.CoseismicMetres.Value.North, fit.CoseismicMetres.Value.North, 1e-7);
        Assert.Equal(tool.CoseismicMetres.StandardError.North, fit.CoseismicMetres.StandardError.North, 1e-7);
        var (east, north, up) = fit.PositionMetres(Day(9)).Value;
        Assert.All([east - 5e5, north - 6.5e6, up + 30], value => Assert.Equal(truth.Truth(9), value, Noise));
    }

    [Fact]
    public void Two_days_give_a_step_with_the_errors_of_both_and_nothing_else()
    {
        var fit = Trajectory.Fit(TwoDays, TwoPositions, Event, [new(0.03, 0.06, 0.09), new(0.04, 0.08, 0.12)]);

        var (step, error) = (fit.CoseismicMetres.Value, fit.CoseismicMetres.StandardError);
        Assert.Equal([1, 2, 3], new[] { step.East, step.North, step.Up }.Select(one => Math.Round(one, 9)));
        Assert.Equal([0.05, 0.1, 0.15], new[] { error.East, error.North, error.Up }.Select(one => Math.Round(one, 9)));
        Assert.All<object?>(
            [fit.VelocityMetresPerYear, fit.PostseismicMetres(30), fit.DecayDays, fit.DecayStandardErrorDays],
            Assert.Null);
    }

    [Fact]
    public void A_long_departure_from_the_path_is_flagged() => Assert.True(
        FitOf(new(2, 0.5) { Blunder = day => day is > -60 and < -10 ? 0.1 : 0 }).FitsPoorly);

    [Fact]
    public void Any_positions_and_errors_that_are_accepted_give_finite_numbers()
    {
        var random = new Random(5);
        EastNorthUp Any(int least, int most) =>
            new(Math.Pow(10, random.Next(least, most + 1)), Math.Pow(10, least), Math.Pow(10, most));
        foreach (var trial in Enumerable.Range(0, 200))
        {
            var reach = random.Next(2, 900);
            DateOnly[] days = [.. Enumerable.Range(0, random.Next(80)).Select(_ => random.Next(-reach, reach))
                .Union([-1, 1]).Select(Day)];

            var fit = Trajectory.Fit(
                days, [.. days.Select(_ => Any(-3, trial % 9))], Event, [.. days.Select(_ => Any(-6, 3))]);

            Assert.All(
                [fit.CoseismicMetres, fit.PositionMetres(DateOnly.MaxValue)],
                one => Assert.True(double.IsFinite(one.Value.Length + one.StandardError.Length), $"Trial {trial}"));
        }
    }

    [Fact]
    public void Days_must_surround_the_event_and_not_repeat()
    {
        Refused(() => Trajectory.Fit([], [], Event), "before the event");
        Refused(() => Trajectory.Fit([Day(-1), Day(0)], TwoPositions, Event), "2020-03-10");
        Refused(() => Trajectory.Fit([Day(0), Day(1)], TwoPositions, Event), "2020-03-10");
        Refused(() => Trajectory.Fit([.. TwoDays, Day(1)], new EastNorthUp[3], Event), "2020-03-11 more than once");
    }

    [Fact]
    public void Each_day_needs_one_position_and_one_error_if_any()
    {
        Refused(() => Trajectory.Fit(TwoDays, new EastNorthUp[3], Event), "'positionsMetres' has 3");
        Refused(() => Trajectory.Fit(TwoDays, TwoPositions, Event, new EastNorthUp[3]), "'standardErrorsMetres' has 3");
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(-1e9)]
    public void An_impossible_number_is_refused(double bad)
    {
        Refused(() => Trajectory.Fit(TwoDays, [default, new(0, bad, 0)], Event), "index 1");
        Refused(() => Trajectory.Fit(TwoDays, TwoPositions, Event, [new(1, 1, bad), default]), "index 0");
        Refused(() => Trajectory.Fit(TwoDays, TwoPositions, Event).PostseismicMetres(bad), "'days'");
    }

    private static Trajectory FitOf(SyntheticStation truth)
    {
        var (days, positions) = Columns(truth);
        return Trajectory.Fit(days, positions, Event);
    }

    private static (DateOnly[] Days, EastNorthUp[] Positions) Columns(SyntheticStation truth)
    {
        var days = truth.Series().Days;
        return ([.. days.Select(day => day.Day)], [.. days.Select(day => day.Position.Value)]);
    }

    private static double[] Standardised(EnuEstimate estimate, double truth)
    {
        var (value, error) = (estimate.Value, estimate.StandardError);
        return [(value.East - truth) / error.East, (value.North - truth) / error.North, (value.Up - truth) / error.Up];
    }

    private static void Refused(Func<object?> misuse, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(misuse).Message);
}
