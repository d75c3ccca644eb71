using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoKrig.Geodesy.Gnss;

/// <summary>
/// Turns a series with white and flicker noise into independent numbers of variance 1, in linear time and across any
/// gaps. Flicker noise has the same power in every decade of frequency, so four Gauss–Markov processes a decade apart
/// stand for it, and a Kalman filter's innovations are the result.
/// </summary>
internal sealed class NoiseFilter
{
    public const int Processes = 4;

    private static readonly Vector256<double> CorrelationDays = Vector256.Create(2.0, 20, 200, 2000);

    private readonly double[] variances;
    private readonly double typicalVariance;
    private readonly Vector256<double>[] fading;
    private readonly Vector256<double>[] gains;
    private readonly double[] weights;

    /// <param name="times">In days, in order.</param>
    /// <param name="variances">Of each day's white noise.</param>
    public NoiseFilter(double[] times, double[] variances)
    {
        (this.variances, typicalVariance) = (variances, Robust.Median(variances));
        fading = new Vector256<double>[times.Length];
        gains = new Vector256<double>[times.Length];
        weights = new double[times.Length];
        for (var i = 1; i < times.Length; i++)
        {
            fading[i] = Vector256.Exp(Vector256.Create(times[i - 1] - times[i]) / CorrelationDays);
        }
    }

    /// <summary>Sets each process's variance over the typical white one, and gives the log-determinant.</summary>
    [MethodImpl(Simd.Hot)]
    public double Tune(double flicker)
    {
        // The rows of the states' covariance, less their steady value, which then simply fades between days.
        Vector256<double> a = default, b = default, c = default, d = default;
        var steady = Vector256.Create(flicker * typicalVariance);
        var logDeterminant = 0.0;
        for (var i = 0; i < gains.Length; i++)
        {
            var fade = fading[i];
            (a, b, c, d) = (a * fade * fade[0], b * fade * fade[1], c * fade * fade[2], d * fade * fade[3]);
            var withDatum = a + b + c + d + steady;
            var variance = Vector256.Sum(withDatum) + variances[i];
            var gain = gains[i] = withDatum / variance;
            (a, b) = (a - (withDatum * gain[0]), b - (withDatum * gain[1]));
            (c, d) = (c - (withDatum * gain[2]), d - (withDatum * gain[3]));
            weights[i] = 1 / Math.Sqrt(variance);
            logDeterminant += Math.Log(variance);
        }

        return logDeterminant;
    }

    [MethodImpl(Simd.Hot)]
    public void Whiten(double[] values, double[] into)
    {
        var state = Vector256<double>.Zero;
        for (var i = 0; i < values.Length; i++)
        {
            state *= fading[i];
            var innovation = values[i] - Vector256.Sum(state);
            state += gains[i] * innovation;
            into[i] = innovation * weights[i];
        }
    }
}
