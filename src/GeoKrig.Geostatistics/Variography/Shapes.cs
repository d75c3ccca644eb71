using static GeoKrig.Geostatistics.Numerics.Simd;

namespace GeoKrig.Geostatistics.Variography;

/// <summary>
/// A family's formula at the scaled distance t: the correlation, or minus the semivariance where there is none.
/// Shapes are structs so that each gets its own compiled loop.
/// </summary>
internal interface IShape
{
    Lanes At(Lanes t);
}

internal readonly struct NuggetShape : IShape
{
    [MethodImpl(Inline)]
    public Lanes At(Lanes t) => Vector512.Equals(t, Lanes.Zero) & Lanes.One;
}

internal readonly struct ExponentialShape : IShape
{
    [MethodImpl(Inline)]
    public Lanes At(Lanes t) => Exp(-t);
}

internal readonly struct GaussianShape : IShape
{
    [MethodImpl(Inline)]
    public Lanes At(Lanes t) => Exp(-t * t);
}

/// <summary>Matérn with kappa 3/2 (a quadratic coefficient of 0) or 5/2 (of 1/3).</summary>
internal readonly struct HalfIntegerMaternShape(double quadratic) : IShape
{
    [MethodImpl(Inline)]
    public Lanes At(Lanes t)
    {
        t = Vector512.MinNative(t, All(100));
        return Fma(t, Fma(t, All(quadratic), Lanes.One), Lanes.One) * Exp(-t);
    }
}

/// <summary>1 + c₁t + c₃t³ + c₅t⁵ up to t = 1: the spherical, pentaspherical and bounded linear families.</summary>
internal readonly struct OddPolynomialShape(double c1, double c3, double c5) : IShape
{
    [MethodImpl(Inline)]
    public Lanes At(Lanes t)
    {
        t = Vector512.MinNative(t, Lanes.One);
        var squared = t * t;
        return Fma(t, Fma(squared, Fma(squared, All(c5), All(c3)), All(c1)), Lanes.One);
    }
}

/// <summary>(1 − t)⁴(1 + 4t + c₂t² + c₃t³) up to t = 1: the Wendland and cubic families.</summary>
internal readonly struct TaperShape(double c2, double c3) : IShape
{
    [MethodImpl(Inline)]
    public Lanes At(Lanes t)
    {
        t = Vector512.MinNative(t, Lanes.One);
        var squared = (Lanes.One - t) * (Lanes.One - t);
        return squared * squared * Fma(t, Fma(t, Fma(t, All(c3), All(c2)), All(4)), Lanes.One);
    }
}

internal readonly struct StableShape(double kappa) : IShape
{
    [MethodImpl(Inline)]
    public Lanes At(Lanes t) => Exp(-Pow(t, kappa));
}

internal readonly struct RationalQuadraticShape(double kappa) : IShape
{
    [MethodImpl(Inline)]
    public Lanes At(Lanes t) => Pow(Lanes.One / Fma(t, t, Lanes.One), kappa);
}

internal readonly struct LinearShape : IShape
{
    [MethodImpl(Inline)]
    public Lanes At(Lanes t) => -t;
}

internal readonly struct PowerShape(double exponent) : IShape
{
    [MethodImpl(Inline)]
    public Lanes At(Lanes t) => -Pow(t, exponent);
}

internal readonly struct LogarithmicShape(double offset) : IShape
{
    [MethodImpl(Inline)]
    public Lanes At(Lanes t) => Vector512.GreaterThan(t, Lanes.Zero) & -Vector512.Log(t + All(offset));
}

/// <summary>A formula with no vector form.</summary>
internal readonly struct ScalarShape(Func<double, double> correlation) : IShape
{
    public Lanes At(Lanes t) => Map(t, correlation);
}
