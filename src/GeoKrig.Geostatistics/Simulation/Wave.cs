using static GeoKrig.Geostatistics.Numerics.Simd;

namespace GeoKrig.Geostatistics.Simulation;

/// <summary>One line of turning bands: Amplitude · cos π(X·x + Y·y + Z·z + Phase).</summary>
internal readonly record struct Wave(double X, double Y, double Z, double Phase, double Amplitude)
{
    /// <summary>cos πt for t below 2⁵¹ in size. Unlike the runtime's, no lane changes another's algorithm.</summary>
    [MethodImpl(Inline)]
    public static Lanes CosPi(Lanes t)
    {
        // Adding 1.5·2⁵² rounds to a whole number, whose last bit is the sign of the result.
        const double Rounder = 6755399441055744.0;
        const double P = Math.PI * Math.PI;
        const double C1 = -P / 2, C2 = -C1 * P / 12, C3 = -C2 * P / 30, C4 = -C3 * P / 56, C5 = -C4 * P / 90;
        const double C6 = -C5 * P / 132, C7 = -C6 * P / 182, C8 = -C7 * P / 240, C9 = -C8 * P / 306;
        var shifted = t + All(Rounder);
        var r = t - (shifted - All(Rounder));
        r *= r;
        var series = Fma(r, Fma(r, Fma(r, All(C9), All(C8)), All(C7)), All(C6));
        series = Fma(r, Fma(r, Fma(r, series, All(C5)), All(C4)), All(C3));
        series = Fma(r, Fma(r, Fma(r, series, All(C2)), All(C1)), Lanes.One);
        return series ^ (shifted.AsInt64() << 63).AsDouble();
    }
}
