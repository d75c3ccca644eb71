global using Lanes = System.Runtime.Intrinsics.Vector512<double>;
using System.Runtime.Intrinsics.X86;

namespace GeoKrig.Geostatistics.Numerics;

/// <summary>
/// Arithmetic on eight doubles at once. Narrower hardware runs the same operations in halves, and no lane affects
/// another, so a result depends neither on the processor nor on what shared its vector.
/// </summary>
internal static class Simd
{
    public const int Width = 8;

    /// <summary>For loops that would otherwise spend their first tenth of a second in unoptimised code.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    [MethodImpl(Inline)]
    public static Lanes All(double value) => Vector512.Create(value);

    /// <summary>a·b + c, rounded once.</summary>
    [MethodImpl(Inline)]
    public static Lanes Fma(Lanes a, Lanes b, Lanes c) => Vector512.FusedMultiplyAdd(a, b, c);

    /// <summary>c − a·b, rounded once.</summary>
    [MethodImpl(Inline)]
    public static Lanes Fnma(Lanes a, Lanes b, Lanes c) =>
        Avx512F.IsSupported ? Avx512F.FusedMultiplyAddNegated(a, b, c) : Vector512.FusedMultiplyAdd(-a, b, c);

    [MethodImpl(Inline)]
    public static Lanes Choose(Lanes mask, Lanes whenSet, Lanes otherwise) =>
        Vector512.ConditionalSelect(mask, whenSet, otherwise);

    /// <summary>
    /// eˣ for x up to 700, with arguments below −100 taken as −100 so that products never turn subnormal.
    /// <c>Vector512.Exp</c> switches all lanes to another algorithm when one is out of range.
    /// </summary>
    [MethodImpl(Inline)]
    public static Lanes Exp(Lanes x)
    {
        // Adding 1.5·2⁵² rounds to a whole number and leaves it in the low bits.
        const double Rounder = 6755399441055744.0;
        const double Ln2High = 0.6931471805599453, Ln2Low = 2.3190468138462996e-17;
        x = Vector512.MaxNative(x, All(-100));
        var shifted = Fma(x, All(1 / Ln2High), All(Rounder));
        var twos = shifted - All(Rounder);
        var r = Fma(twos, All(-Ln2Low), Fma(twos, All(-Ln2High), x));
        var series = Fma(r, All(1.0 / 479001600), All(1.0 / 39916800));
        series = Fma(r, series, All(1.0 / 3628800));
        series = Fma(r, series, All(1.0 / 362880));
        series = Fma(r, series, All(1.0 / 40320));
        series = Fma(r, series, All(1.0 / 5040));
        series = Fma(r, series, All(1.0 / 720));
        series = Fma(r, series, All(1.0 / 120));
        series = Fma(r, series, All(1.0 / 24));
        series = Fma(r, series, All(1.0 / 6));
        series = Fma(r, series, All(0.5));
        series = Fma(r, series, All(1));
        series = Fma(r, series, All(1));
        return (series.AsInt64() + (shifted.AsInt64() << 52)).AsDouble();
    }

    /// <summary>tᵖ for t ≥ 0 and p &gt; 0.</summary>
    [MethodImpl(Inline)]
    public static Lanes Pow(Lanes t, double power) =>
        Vector512.GreaterThan(t, Lanes.Zero) & Exp(Vector512.Log(t) * power);

    /// <summary>Applies a function that has no vector form.</summary>
    public static Lanes Map(Lanes t, Func<double, double> f) =>
        Vector512.Create(f(t[0]), f(t[1]), f(t[2]), f(t[3]), f(t[4]), f(t[5]), f(t[6]), f(t[7]));

    [MethodImpl(Inline)]
    public static double Least(Lanes values)
    {
        var four = Vector256.MinNative(values.GetLower(), values.GetUpper());
        var two = Vector128.MinNative(four.GetLower(), four.GetUpper());
        return double.MinNative(two[0], two[1]);
    }

    [MethodImpl(Inline)]
    public static unsafe Lanes Gather(double[] values, int* at) => Vector512.Create(
        values[at[0]], values[at[1]], values[at[2]], values[at[3]],
        values[at[4]], values[at[5]], values[at[6]], values[at[7]]);

    public static int RoundUp(int count, int multiple) => (count + multiple - 1) / multiple * multiple;
}
