using GeoKrig.Geodesy.Gnss;
using static GeoKrig.Geodesy.Tests.Gnss.SyntheticStation;

namespace GeoKrig.Geodesy.Tests.Gnss;

public sealed class GapTests
{
    private static readonly DayRange Before = DayRange.Around(Day(-1), 0), After = DayRange.Around(Day(2), 0);

    private static readonly StationSeries[] Donors =
    [
        .. Enumerable.Range(1, 8).Select(seed => new SyntheticStation(seed, (0.2 * seed) - 0.5)
        {
            Flicker = 0.5,
            Afterslip = ((0.2 * seed) - 0.5) / (15 + seed),
            DecayDays = 5 * seed,
        }.Series()),
    ];

    [Fact]
    public void A_gap_across_the_event_is_filled_within_its_larger_error()
    {
        List<double> differences = [], steps = [];
        foreach (var seed in Enumerable.Range(20, 30))
        {
            var truth = new SyntheticStation(seed, (seed - 30) / 10.0)
            {
                Flicker = 0.5,
                IsMissing = day => day > -seed && day < seed / 2,
            };
            StationSeries[] network = [truth.Series(), .. Donors];
            var moved = Differencing.Between(network, Before, After, fillsGaps: true).Stations;
            var stepped = EventAnalysis.Of(network, Event).Coseismic.Stations;

            Assert.All([moved, stepped], all => Assert.Equal([all[0]], all.Where(one => one.IsImputed)));
            Assert.True(moved[0].Motion.ErrorOf(0) > moved[1].Motion.ErrorOf(0));
            differences.AddRange(TrajectoryTests.Standardised(moved[0].Motion, truth.Truth(2) - truth.Truth(-1)));
            steps.AddRange(TrajectoryTests.Standardised(stepped[0].Motion, truth.Step));
        }

        Assert.All([differences, steps], z => Assert.InRange(Math.Sqrt(z.Average(one => one * one)), 0.3, 1.3));
    }

    [Fact]
    public void A_series_that_ends_before_the_event_is_never_filled()
    {
        StationSeries[] network = [new SyntheticStation(9, 1) { IsMissing = day => day > -5 }.Series(), .. Donors];
        UnusedStation[] expected = [new("S9", "its series ends on 2020-03-05")];

        Assert.Equal(expected, Differencing.Between(network, Before, After, fillsGaps: true).Unused);
        Assert.Equal(expected, EventAnalysis.Of(network, Event).Unused);
    }

    [Fact]
    public void A_window_is_the_mean_of_the_days_that_it_has()
    {
        var station = new SyntheticStation(9, 1) { IsMissing = day => day == 9 }.Series();
        double East(int day) => station.Days.Single(one => one.Day == Day(day)).Position[0];
        var motion = Differencing.Between([station], DayRange.Around(Day(-9), 1), DayRange.Around(Day(9), 1), false)
            .Stations.Single().Motion;

        Assert.Equal(((East(8) + East(10)) / 2) - ((East(-10) + East(-9) + East(-8)) / 3), motion[0], 1e-12);
        Assert.Equal(Noise * Math.Sqrt((1.0 / 2) + (1.0 / 3)), motion.ErrorOf(0), 1e-12);
        Assert.False(Differencing.JumpsWithin(station, DayRange.Around(Day(-9), 5)));
        Assert.True(Differencing.JumpsWithin(station, DayRange.Around(Day(-2), 5)));
    }

    [Fact]
    public void The_errors_of_size_and_azimuth_follow_the_correlation()
    {
        // The errors lie wholly along the motion.
        var motion = new EnuEstimate(new(3, 4, 0), new(9e-6, 16e-6, 1), 12e-6);

        Assert.Equal(0.005, motion.HorizontalError, 1e-8);
        Assert.Equal(0, motion.AzimuthErrorDegrees, 1e-6);
    }
}
