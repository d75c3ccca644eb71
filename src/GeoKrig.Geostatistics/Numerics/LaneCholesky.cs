using static GeoKrig.Geostatistics.Numerics.Simd;

namespace GeoKrig.Geostatistics.Numerics;

/// <summary>
/// Factors eight small symmetric matrices at once, one per lane. Rows are stored in bands of four, interleaved, so
/// that a 4 × 4 tile stays in registers. Every sum runs in index order, so padding with identity rows changes no bit.
/// </summary>
internal sealed unsafe class LaneCholesky(Arena arena, int capacity)
{
    public const int Band = 4;

    private readonly Lanes* lower = arena.Take<Lanes>(BandOffset(capacity));
    private readonly Lanes* reciprocals = arena.Take<Lanes>(capacity);

    /// <summary>Where to write a row of the matrices, up to the end of the band that holds its diagonal.</summary>
    public LaneColumn Row(int row) => new(lower + BandOffset(row - (row % Band)) + (row % Band), Band);

    /// <summary>Factors in place. <paramref name="size"/> is a multiple of the band.</summary>
    /// <returns>The least pivot over its diagonal element: near or below 0 where a matrix is singular.</returns>
    [MethodImpl(Hot)]
    public Lanes Factor(int size)
    {
        var leastPivot = Lanes.One;
        var diagonal = stackalloc Lanes[Band];
        for (var first = 0; first < size; first += Band)
        {
            var band = lower + BandOffset(first);
            var tile = band + (first * Band);
            for (var r = 0; r < Band; r++)
            {
                diagonal[r] = tile[(r * Band) + r];
            }

            Solve(band, first);
            SubtractProducts(band, band, first);
            for (var c = 0; c < Band; c++)
            {
                var ratio = tile[(c * Band) + c] / diagonal[c];
                var sound = Vector512.GreaterThan(ratio, Lanes.Zero);
                leastPivot = Vector512.MinNative(leastPivot, ratio & sound);
                var reciprocal = Lanes.One / Vector512.Sqrt(Choose(sound, tile[(c * Band) + c], Lanes.One));
                reciprocals[first + c] = reciprocal;
                for (var r = c + 1; r < Band; r++)
                {
                    var element = tile[(c * Band) + r] *= reciprocal;
                    for (var k = c + 1; k <= r; k++)
                    {
                        tile[(k * Band) + r] = Fnma(element, tile[(c * Band) + k], tile[(k * Band) + r]);
                    }
                }
            }
        }

        return leastPivot;
    }

    /// <summary>Replaces four interleaved columns b by L⁻¹b.</summary>
    [MethodImpl(Hot)]
    public void Solve(Lanes* columns, int size)
    {
        for (var first = 0; first < size; first += Band)
        {
            var band = lower + BandOffset(first);
            SubtractProducts(columns, band, first);
            var l = band + (first * Band);
            var scale = reciprocals + first;
            var b = columns + (first * Band);
            for (var end = b + Band; b < end; b++)
            {
                var y0 = b[0] * scale[0];
                var y1 = Fnma(y0, l[1], b[4]) * scale[1];
                var y2 = Fnma(y1, l[6], Fnma(y0, l[2], b[8])) * scale[2];
                var y3 = Fnma(y2, l[11], Fnma(y1, l[7], Fnma(y0, l[3], b[12]))) * scale[3];
                (b[0], b[4], b[8], b[12]) = (y0, y1, y2, y3);
            }
        }
    }

    private static long BandOffset(long firstRow) => firstRow * (firstRow + Band) / 2;

    /// <summary>Takes the products of two bands' first elements from the tile that follows them in the first.</summary>
    [MethodImpl(Hot)]
    private static void SubtractProducts(Lanes* solved, Lanes* known, int count)
    {
        var tile = solved + (count * Band);
        Lanes s00 = tile[0], s10 = tile[1], s20 = tile[2], s30 = tile[3];
        Lanes s01 = tile[4], s11 = tile[5], s21 = tile[6], s31 = tile[7];
        Lanes s02 = tile[8], s12 = tile[9], s22 = tile[10], s32 = tile[11];
        Lanes s03 = tile[12], s13 = tile[13], s23 = tile[14], s33 = tile[15];
        for (; solved < tile; solved += Band, known += Band)
        {
            Lanes a0 = solved[0], a1 = solved[1], a2 = solved[2], a3 = solved[3];
            var b = known[0];
            s00 = Fnma(a0, b, s00);
            s10 = Fnma(a1, b, s10);
            s20 = Fnma(a2, b, s20);
            s30 = Fnma(a3, b, s30);
            b = known[1];
            s01 = Fnma(a0, b, s01);
            s11 = Fnma(a1, b, s11);
            s21 = Fnma(a2, b, s21);
            s31 = Fnma(a3, b, s31);
            b = known[2];
            s02 = Fnma(a0, b, s02);
            s12 = Fnma(a1, b, s12);
            s22 = Fnma(a2, b, s22);
            s32 = Fnma(a3, b, s32);
            b = known[3];
            s03 = Fnma(a0, b, s03);
            s13 = Fnma(a1, b, s13);
            s23 = Fnma(a2, b, s23);
            s33 = Fnma(a3, b, s33);
        }

        (tile[0], tile[1], tile[2], tile[3]) = (s00, s10, s20, s30);
        (tile[4], tile[5], tile[6], tile[7]) = (s01, s11, s21, s31);
        (tile[8], tile[9], tile[10], tile[11]) = (s02, s12, s22, s32);
        (tile[12], tile[13], tile[14], tile[15]) = (s03, s13, s23, s33);
    }
}
