using GeoKrig.Geodesy.Gnss;
using static GeoKrig.Geodesy.Tests.Gnss.SyntheticStation;

namespace GeoKrig.Geodesy.Tests.Gnss;

public sealed class TrajectoryTests
{
    private static readonly int[] Axes = [0, 1, 2];

    [Theory]
    [InlineData(0.5, 200, 0, 0, Noise)]
    [InlineData(0.5, 200, 0.7, 0, Noise)]
    [InlineData(0.01, 200, 0.7, 0, Noise / 3)]
    [InlineData(2, 450, 0.7, 0.004, Noise)]
    [InlineData(0.1, 40, 0, 0, 0)]
    public void Errors_are_as_large_as_they_are_said_to_be(
        double step, int days, double flicker, double seasons, double stated)
    {
        List<double> steps = [], velocities = [], decays = [];
        foreach (var seed in Enumerable.Range(1, 40))
        {
            var truth = new SyntheticStation(seed, step, days)
            {
                Flicker = flicker,
                Seasons = seasons,
                StatedError = stated,
                DecayDays = 2 + (seed * 2),
                Blunder = day => (day + seed) % 37 == 0 ? 0.05 : 0,
            };
            var fit = RobustTrajectory.Fit(truth.Series(), Event);
            steps.AddRange(Standardised(fit.CoseismicMetres, step));
            velocities.AddRange(Standardised(fit.VelocityMetresPerYear!.Value, Velocity));
            decays.AddRange(Standardised(
                fit.PostseismicMetres(30)!.Value, truth.Afterslip * Math.Log(1 + (30 / truth.DecayDays))));
        }

        // The root mean square of 120 standard normal numbers has an sd of 0.065.
        Assert.All([steps, velocities, decays], z => Assert.InRange(Math.Sqrt(z.Average(one => one * one)), 0.7, 1.3));
    }

    [Fact]
    public void The_day_of_the_event_and_blunders_of_any_size_change_nothing()
    {
        var clean = new SyntheticStation(1, 1);
        int[] spoilt = [-90, -1, 0, 1, 30];
        var fit = RobustTrajectory.Fit(
            (clean with { Blunder = day => spoilt.Contains(day) ? 500 : 0 }).Series(), Event);
        var without = RobustTrajectory.Fit((clean with { IsMissing = spoilt.Contains }).Series(), Event);

        Assert.Equal([Day(-90), Day(-1), Day(1), Day(30)], fit.Outliers);
        Assert.Equal(without.CoseismicMetres[0], fit.CoseismicMetres[0], 1e-9);
    }

    [Fact]
    public void A_fortnight_of_snow_is_left_out()
    {
        var snowy = new SyntheticStation(2, 0.3) { Blunder = day => day is > -30 and < -15 ? 0.06 : 0 };
        var fit = RobustTrajectory.Fit(snowy.Series(), Event);

        Assert.Equal(Enumerable.Range(-29, 14).Select(Day), fit.Outliers);
        Assert.All(Standardised(fit.CoseismicMetres, 0.3), z => Assert.InRange(z, -3, 3));
    }

    [Theory]
    [InlineData(2, false, false, false)]
    [InlineData(20, false, false, true)]
    [InlineData(200, true, false, true)]
    [InlineData(400, true, true, true)]
    public void Terms_are_fitted_only_where_the_span_allows(int days, bool velocity, bool seasons, bool decay)
    {
        var fit = RobustTrajectory.Fit(new SyntheticStation(3, 0.2, days) { Afterslip = 0 }.Series(), Event);

        Assert.Equal(new(velocity, seasons, decay), fit.Terms);
        Assert.All(Standardised(fit.CoseismicMetres, 0.2), z => Assert.InRange(z, -3, 3));
    }

    [Fact]
    public void Any_scatter_of_days_gives_finite_numbers()
    {
        var random = new Random(4);
        foreach (var seed in Enumerable.Range(0, 300))
        {
            var first = random.Next(1, 900);
            HashSet<int> days =
                [-random.Next(1, 900), first,
                    .. Enumerable.Range(0, random.Next(25)).Select(i => first + (i * (seed % 4)))];
            var station = new SyntheticStation(seed, 1, 1000)
            {
                IsMissing = day => !days.Contains(day),
                Blunder = _ => seed % 3 == 0 ? Math.Pow(10, random.Next(-3, 3)) : 0,
            };
            var step = RobustTrajectory.Fit(station.Series(), Event).CoseismicMetres;
            Assert.True(double.IsFinite(step.Value.Length + step.Variance.Length), $"Seed {seed}");
        }
    }

    internal static IEnumerable<double> Standardised(EnuEstimate estimate, double truth) =>
        Axes.Select(axis => (estimate[axis] - truth) / estimate.ErrorOf(axis));
}
