using GeoKrig.Geostatistics.Variography;
using MathNet.Numerics;

namespace GeoKrig.Geostatistics.Simulation;

/// <summary>
/// How a family's variance is spread over the lengths r of frequencies, for a unit sill and range: γ(h) is the integral
/// of 1 − cos(r d·h) over that spread, averaged over directions d. It has a density, or else a way to draw from it.
/// </summary>
internal sealed record Spectrum
{
    /// <summary>The dimension of the directions: 3, unless the family is valid in fewer only.</summary>
    public int Dimension { get; private init; } = 3;

    public Func<double, double>? Density { get; private init; }

    /// <summary>For a density whose tail r⁻¹⁻ᵃ may be heavy, the index a.</summary>
    public double TailIndex { get; private init; } = double.PositiveInfinity;

    public Func<RandomStream, double>? Draw { get; private init; }

    /// <exception cref="InputException">The family has no spectrum to draw from.</exception>
    public static Spectrum Of(Family family, double kappa, double exponent, bool isBounded) => family.Code switch
    {
        "Exp" => Matern(0.5),
        "Bes" => Matern(1),
        "Mat" => Matern(kappa),
        "Gau" => new() { Density = r => r * r * Math.Exp(-r * r / 4) / (2 * Math.Sqrt(Math.PI)) },
        "Sph" => Polynomial([1, -1.5, 0, 0.5]),
        "Pen" => Polynomial([1, -1.875, 0, 1.25, 0, -0.375]),
        "Cub" => Polynomial([1, 0, -7, 8.75, 0, -3.5, 0, 0.75]),
        "Wen" => Polynomial([1, 0, -10, 20, -15, 4]),
        "Cir" => new() { Dimension = 2, Density = r => 2 * Math.Pow(BesselJ1(r / 2), 2) / r },
        "Lin" when isBounded => new() { Dimension = 1, Density = r => Math.Pow(2 * Math.Sin(r / 2) / r, 2) / Math.PI },
        "Lin" => Power(1),
        "Pow" => Power(exponent),
        "Rqu" => GaussianMixture(random => random.NextGamma(kappa)),
        "Exc" => GaussianMixture(random => PositiveStable(kappa / 2, random)),
        "Hol" => JBessel(0.5),
        "Jbe" => JBessel(kappa),
        _ => throw new InputException(
            "model",
            $"The {family.Name} family ({family.Code}) cannot be simulated: its spectral density has no closed form. " +
            "Use Pow with a small exponent, such as 0.2."),
    };

    /// <summary>Refuses a family that cannot be simulated, before any time goes into fitting it.</summary>
    public static void Check(Family family) => _ = family == Family.Nugget ? null : Of(family, 1, 1, isBounded: false);

    private static Spectrum Matern(double kappa)
    {
        var scale = 2 / SpecialFunctions.Beta(1.5, kappa);
        return new() { Density = r => scale * r * r * Math.Pow(1 + (r * r), -kappa - 1.5), TailIndex = 2 * kappa };
    }

    private static Spectrum Power(double exponent)
    {
        var scale = 2 * SpecialFunctions.Gamma(2 + exponent) * double.SinPi(exponent / 2) / Math.PI;
        return new() { Density = r => scale * Math.Pow(r, -1 - exponent), TailIndex = exponent };
    }

    /// <summary>A correlation Σ cₖtᵏ up to t = 1, whose density is (2r / π) ∫ t ρ(t) sin(rt) dt.</summary>
    private static Spectrum Polynomial(double[] c)
    {
        double Moment(int order) => c.Select((coefficient, k) => coefficient / (k + order + 1)).Sum();
        double[] series =
        [
            .. Enumerable.Range(0, 24)
                .Select(n => (n % 2 == 0 ? 1 : -1) * Moment((2 * n) + 2) / SpecialFunctions.Factorial((2 * n) + 1)),
        ];

        // Integration by parts ends, and needs the derivatives of t ρ(t) at 0 and 1. It cancels badly for small r.
        List<double[]> derivatives = [[0, .. c]];
        while (derivatives[^1] is { Length: > 1 } last)
        {
            derivatives.Add([.. last.Skip(1).Select((coefficient, k) => coefficient * (k + 1))]);
        }

        double[] At(int parity, Func<double[], double> value) =>
            [.. derivatives.Where((_, order) => order % 2 == parity).Select(value)];
        double[] start = At(0, d => d[0]), cosine = At(0, d => d.Sum()), sine = At(1, d => d.Sum());
        return new()
        {
            Density = r => Math.Max(0, 2 / Math.PI * (r < 8
                ? r * r * Horner(series, r * r)
                : Horner(start, -1 / (r * r)) - (Math.Cos(r) * Horner(cosine, -1 / (r * r)))
                    + (Math.Sin(r) / r * Horner(sine, -1 / (r * r))))),
        };
    }

    private static double Horner(double[] coefficients, double x) =>
        MathNet.Numerics.Polynomial.Evaluate(x, coefficients);

    private static double BesselJ1(double x) => x < 1000
        ? SpecialFunctions.BesselJ(1, x)
        : Math.Sqrt(2 / (Math.PI * x)) * Math.Cos(x - (0.75 * Math.PI));

    /// <summary>A correlation that is the mean of exp(−s t²) over a random s.</summary>
    private static Spectrum GaussianMixture(Func<RandomStream, double> scale) =>
        new() { Draw = random => 2 * Math.Sqrt(scale(random) * random.NextGamma(1.5)) };

    /// <summary>A variate whose Laplace transform is exp(−sᵃ) (Kanter 1975).</summary>
    private static double PositiveStable(double a, RandomStream random)
    {
        double angle = random.NextDouble(), exponential = -Math.Log(random.NextDouble());
        return a == 1 ? 1 : double.SinPi(a * angle) * Math.Exp(
            (((1 - a) * Math.Log(double.SinPi((1 - a) * angle) / exponential)) - Math.Log(double.SinPi(angle))) / a);
    }

    /// <summary>r² follows a beta law, which shrinks to r = 1 at the least valid kappa.</summary>
    private static Spectrum JBessel(double kappa)
    {
        var dimension = kappa < 0.5 ? 2 : 3;
        var shape = kappa + 1 - (dimension / 2.0);
        return new()
        {
            Dimension = dimension,
            Draw = random =>
                shape == 0 ? 1 : 1 / Math.Sqrt(1 + (random.NextGamma(shape) / random.NextGamma(dimension / 2.0))),
        };
    }
}
