using MathNet.Numerics;

namespace GeoKrig.Geostatistics.Variography;

/// <summary>The correlations that need Bessel functions, tabulated because those cost a microsecond each.</summary>
internal static class BesselCorrelations
{
    public static Func<double, double> Matern(double kappa) => new TabulatedFunction(
        t => t == 0 ? 1 : t >= 512 ? 0 : ExactMatern(kappa, t), topExponent: 9).At;

    public static Func<double, double> JBessel(double kappa) => new TabulatedFunction(
        t => t < 1e-8
            ? 1
            : SpecialFunctions.Gamma(kappa + 1) * Math.Pow(2 / t, kappa) * SpecialFunctions.BesselJ(kappa, t),
        topExponent: 5).At;

    private static double ExactMatern(double kappa, double t)
    {
        // High orders overflow, so climb from two low ones: ρₖ₊₁ = ρₖ + t²ρₖ₋₁ / (4k(k − 1)).
        var steps = Math.Max(0, (int)Math.Ceiling(kappa) - 2);
        var order = kappa - steps;
        var (below, value) = (steps > 0 ? LowOrderMatern(order - 1, t) : 0, LowOrderMatern(order, t));
        for (var step = 0; step < steps; step++, order++)
        {
            (below, value) = (value, value + (t * t * below / (4 * order * (order - 1))));
        }

        return value;
    }

    private static double LowOrderMatern(double kappa, double t) =>
        2 * Math.Pow(t / 2, kappa) * SpecialFunctions.BesselK(kappa, t) / SpecialFunctions.Gamma(kappa);
}
