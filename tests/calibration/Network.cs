using GeoKrig.Geodesy.Coordinates;
using GeoKrig.Geodesy.Gnss;
using GeoKrig.Geostatistics.Validation;

namespace GeoKrig.Calibration;

/// <summary>Daily GNSS positions through an earthquake, with each station's true step.</summary>
internal sealed record Network(StationSeries[] Stations, double[][] Steps)
{
    public static readonly DateTime Event = new(2020, 6, 15, 12, 0, 0, DateTimeKind.Utc);

    /// <summary>
    /// Steps of 5 to 30 cm, afterslip of 5 to 15% of them with a decay time of 3 to 100 days, a velocity, an annual
    /// cycle of 3 mm, 1.5 mm of white noise, flicker noise, 2% of spikes and one run of bad days. The first station
    /// misses some days after the event.
    /// </summary>
    public static Network Draw(int stations, int daysEachSide, int missed, Random random)
    {
        var decay = 3 * Math.Pow(100.0 / 3, random.NextDouble());
        double[][] steps = [.. Indices.All(stations).Select(_ => OnAxes(() => 0.05 + (0.25 * random.NextDouble())))];
        var days = Enumerable.Range(-daysEachSide, (2 * daysEachSide) + 1).ToArray();

        double[] Series(double step)
        {
            var (afterslip, velocity) = (step * (0.05 + (0.1 * random.NextDouble())), 0.02 * random.Normal());
            var (phase, run, flicker) = (2 * random.NextDouble(), random.Next(days.Length), Flicker(days, random));
            return Array.ConvertAll(days, day =>
                (day >= 0 ? step + (afterslip * Math.Log(1 + (day / decay))) : 0) + (velocity * day / 365.25)
                + (0.003 * double.SinPi((2 * day / 365.25) + phase)) + (0.001 * flicker[day + daysEachSide])
                + ((random.NextDouble() < 0.02 ? 0.02 : 0.0015) * random.Normal())
                + (Math.Abs(day + daysEachSide - run) < days.Length / 60 ? 0.015 : 0));
        }

        StationSeries Station(double[] step, int index)
        {
            var axes = Array.ConvertAll(step, Series);
            return new($"S{index}", LocalFrame.At(new Geodetic(0.1 * index, 0, 0), Ellipsoid.Wgs84), [
                .. days.Where(day => index > 0 || day < 1 || day > missed).Select(day => new DailyPosition(
                    DateOnly.FromDateTime(Event).AddDays(day),
                    EnuEstimate.Of(axis => (axes[axis][day + daysEachSide], 0.0015 * 0.0015)))),
            ]);
        }

        return new([.. steps.Select(Station)], steps);
    }

    /// <summary>How well the first station's step is found, on its three axes.</summary>
    public (string, double)[] Score()
    {
        var step = EventAnalysis.Of(Stations, Event).Stations[0].Coseismic.Motion;
        int[] axes = [0, 1, 2];
        return Field.Measures(
            Scores.Of(Steps[0], [.. axes.Select(axis => step[axis])], [.. axes.Select(step.ErrorOf)])!);
    }

    private static double[] OnAxes(Func<double> draw) => [draw(), draw(), draw()];

    /// <summary>White noise integrated to the order ½, and not the approximation that the fit itself uses.</summary>
    private static double[] Flicker(int[] days, Random random)
    {
        var (white, response) = (Array.ConvertAll(days, _ => random.Normal()), new double[days.Length]);
        for (var lag = 0; lag < response.Length; lag++)
        {
            response[lag] = lag == 0 ? 1 : response[lag - 1] * (lag - 0.5) / lag;
        }

        return [.. white.Select((_, day) => Enumerable.Range(0, day + 1).Sum(lag => response[lag] * white[day - lag]))];
    }
}

internal static class Randoms
{
    public static double Normal(this Random random) => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);

    public static int Sign(this Random random) => (2 * random.Next(2)) - 1;
}
