using GeoKrig.Geodesy.Coordinates;
using GeoKrig.Geodesy.Gnss;
using MathNet.Numerics.Distributions;

namespace GeoKrig.Geodesy.Tests.Gnss;

/// <summary>A station with a known motion, the same on every axis. Days count from that of the event.</summary>
internal sealed record SyntheticStation(int Seed, double Step, int DaysEachSide = 200)
{
    public const double Noise = 0.002;
    public const double Velocity = 0.03;

    public static DateTime Event { get; } = new(2020, 3, 10, 4, 0, 0, DateTimeKind.Utc);

    public double Afterslip { get; init; } = Step / 20;

    public double DecayDays { get; init; } = 15;

    public double Seasons { get; init; }

    /// <summary>The size of flicker noise beside the white.</summary>
    public double Flicker { get; init; }

    public double StatedError { get; init; } = Noise;

    public Func<int, bool> IsMissing { get; init; } = _ => false;

    public Func<int, double> Blunder { get; init; } = _ => 0;

    public static DateOnly Day(int day) => DateOnly.FromDateTime(Event).AddDays(day);

    public double Truth(int day)
    {
        var time = day + (8.0 / 24);
        return (Velocity * time / 365.25) + (Seasons * Math.Sin((2 * Math.PI * time / 365.25) + Seed))
            + (time > 0 ? Step + (Afterslip * Math.Log(1 + (time / DecayDays))) : 0);
    }

    public StationSeries Series()
    {
        var random = new Random(Seed);
        double[][] noise = [NoiseOf(random), NoiseOf(random), NoiseOf(random)];
        return new(
            $"S{Seed}",
            LocalFrame.At(new Geodetic(Seed / 100.0, 0, 0), Ellipsoid.Wgs84),
            [
                .. Enumerable.Range(-DaysEachSide, 2 * DaysEachSide).Where(day => !IsMissing(day)).Select(day =>
                    new DailyPosition(Day(day), EnuEstimate.Of(axis =>
                        (Truth(day) + Blunder(day) + noise[axis][day + DaysEachSide], StatedError * StatedError)))),
            ]);
    }

    // Flicker noise by fractional integration (Hosking 1981), which is not how the fit models it.
    private double[] NoiseOf(Random random)
    {
        var count = 2 * DaysEachSide;
        double[] noise = [.. Normal.Samples(random, 0, Noise).Take(count)];
        for (var start = 0; start < count && Flicker > 0; start++)
        {
            var echo = Normal.Sample(random, 0, Flicker * Noise);
            for (var lag = 0; start + lag < count; lag++, echo *= (lag - 0.5) / lag)
            {
                noise[start + lag] += echo;
            }
        }

        return noise;
    }
}
