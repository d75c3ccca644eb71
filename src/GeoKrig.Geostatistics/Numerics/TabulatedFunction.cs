namespace GeoKrig.Geostatistics.Numerics;

/// <summary>
/// A costly smooth function of t &gt; 0, replaced to about 1e-14 by Chebyshev series on sixteen pieces per doubling
/// of t. Pieces are built on first use. Thread-safe.
/// </summary>
/// <param name="exact">The function.</param>
/// <param name="topExponent">From 2 to this power on, the function itself is used.</param>
internal sealed class TabulatedFunction(Func<double, double> exact, int topExponent)
{
    private const int Terms = 11;
    private const int PieceShift = 48;
    private const int BottomExponent = -40;
    private const long FirstPiece = (1023L + BottomExponent) << (52 - PieceShift);

    private readonly double[]?[] pieces = new double[(topExponent - BottomExponent) << (52 - PieceShift)][];

    [MethodImpl(Simd.Hot)]
    public double At(double t)
    {
        var bits = BitConverter.DoubleToInt64Bits(t);
        var piece = (bits >> PieceShift) - FirstPiece;
        if ((ulong)piece >= (ulong)pieces.Length)
        {
            return exact(t);
        }

        var c = pieces[piece] ??= Fit(piece);
        var twiceX = ((bits & ((1L << PieceShift) - 1)) * (4.0 / (1L << PieceShift))) - 2;
        double next = 0, afterNext = 0;
        for (var k = Terms - 1; k > 0; k--)
        {
            (next, afterNext) = (Math.FusedMultiplyAdd(twiceX, next, c[k] - afterNext), next);
        }

        return (0.5 * ((twiceX * next) + c[0])) - afterNext;
    }

    private double[] Fit(long piece)
    {
        var from = BitConverter.Int64BitsToDouble((FirstPiece + piece) << PieceShift);
        var to = BitConverter.Int64BitsToDouble((FirstPiece + piece + 1) << PieceShift);
        var coefficients = new double[Terms];
        for (var node = 0; node < Terms; node++)
        {
            var angle = (node + 0.5) / Terms;
            var value = exact(from + ((to - from) * (1 + double.CosPi(angle)) / 2));
            for (var k = 0; k < Terms; k++)
            {
                coefficients[k] += 2 * value * double.CosPi(k * angle) / Terms;
            }
        }

        return coefficients;
    }
}
