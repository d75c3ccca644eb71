using System.Numerics;
using System.Runtime.Intrinsics.X86;
using static GeoKrig.Geostatistics.Numerics.Simd;
using Native = System.Numerics.Vector<double>;

namespace GeoKrig.Geostatistics.Numerics;

/// <summary>
/// The innermost loop of <see cref="DenseCholesky"/>, where global kriging spends nearly all its time.
/// </summary>
internal static unsafe class PanelKernel
{
    // The factor is too large for the near caches, so it is asked for this many steps early.
    private const int OrderedPrefetch = 48;

    /// <summary>
    /// Takes band × solved from the tile that follows the solved rows: 8 rows of a factor, stored column by column,
    /// times <paramref name="count"/> rows of a panel that is three vectors wide.
    /// </summary>
    public static void SubtractProducts(double* band, Lanes* solved, int count) =>
        SubtractProducts(band, solved, count, solved + ((nint)count * DenseCholesky.PanelVectors));

    /// <summary>The same from a tile of 8 rows that lies anywhere.</summary>
    public static void SubtractProducts(double* band, Lanes* solved, int count, Lanes* tile)
    {
        if (Vector512.IsHardwareAccelerated && Sse.IsSupported)
        {
            InWideRegisters(band, solved, count, tile);
        }
        else
        {
            InNarrowRegisters(band, (double*)solved, count, (double*)tile);
        }
    }

    [MethodImpl(Hot)]
    private static void InWideRegisters(double* band, Lanes* solved, int count, Lanes* tile)
    {
        var end = solved + ((nint)count * DenseCholesky.PanelVectors);
        Lanes s00 = tile[0], s01 = tile[1], s02 = tile[2];
        Lanes s10 = tile[3], s11 = tile[4], s12 = tile[5];
        Lanes s20 = tile[6], s21 = tile[7], s22 = tile[8];
        Lanes s30 = tile[9], s31 = tile[10], s32 = tile[11];
        Lanes s40 = tile[12], s41 = tile[13], s42 = tile[14];
        Lanes s50 = tile[15], s51 = tile[16], s52 = tile[17];
        Lanes s60 = tile[18], s61 = tile[19], s62 = tile[20];
        Lanes s70 = tile[21], s71 = tile[22], s72 = tile[23];
        for (; solved < end; solved += DenseCholesky.PanelVectors, band += Width)
        {
            Sse.Prefetch0(band + (OrderedPrefetch * Width));
            Lanes y0 = solved[0], y1 = solved[1], y2 = solved[2];
            var l = All(band[0]);
            s00 = Fnma(l, y0, s00);
            s01 = Fnma(l, y1, s01);
            s02 = Fnma(l, y2, s02);
            l = All(band[1]);
            s10 = Fnma(l, y0, s10);
            s11 = Fnma(l, y1, s11);
            s12 = Fnma(l, y2, s12);
            l = All(band[2]);
            s20 = Fnma(l, y0, s20);
            s21 = Fnma(l, y1, s21);
            s22 = Fnma(l, y2, s22);
            l = All(band[3]);
            s30 = Fnma(l, y0, s30);
            s31 = Fnma(l, y1, s31);
            s32 = Fnma(l, y2, s32);
            l = All(band[4]);
            s40 = Fnma(l, y0, s40);
            s41 = Fnma(l, y1, s41);
            s42 = Fnma(l, y2, s42);
            l = All(band[5]);
            s50 = Fnma(l, y0, s50);
            s51 = Fnma(l, y1, s51);
            s52 = Fnma(l, y2, s52);
            l = All(band[6]);
            s60 = Fnma(l, y0, s60);
            s61 = Fnma(l, y1, s61);
            s62 = Fnma(l, y2, s62);
            l = All(band[7]);
            s70 = Fnma(l, y0, s70);
            s71 = Fnma(l, y1, s71);
            s72 = Fnma(l, y2, s72);
        }

        (tile[0], tile[1], tile[2]) = (s00, s01, s02);
        (tile[3], tile[4], tile[5]) = (s10, s11, s12);
        (tile[6], tile[7], tile[8]) = (s20, s21, s22);
        (tile[9], tile[10], tile[11]) = (s30, s31, s32);
        (tile[12], tile[13], tile[14]) = (s40, s41, s42);
        (tile[15], tile[16], tile[17]) = (s50, s51, s52);
        (tile[18], tile[19], tile[20]) = (s60, s61, s62);
        (tile[21], tile[22], tile[23]) = (s70, s71, s72);
    }

    /// <summary>The same sums in pieces of 4 rows by 3 native vectors, which fit in 16 registers.</summary>
    [MethodImpl(Hot)]
    private static void InNarrowRegisters(double* band, double* solved, int count, double* tile)
    {
        const int Across = DenseCholesky.PanelWidth;
        var width = Native.Count;
        var step = Across / width;
        for (var row = 0; row < Width; row += 4)
        {
            for (var column = 0; column < Across; column += 3 * width)
            {
                var t0 = (Native*)(tile + (row * Across) + column);
                Native* t1 = t0 + step, t2 = t1 + step, t3 = t2 + step;
                Native s00 = t0[0], s01 = t0[1], s02 = t0[2];
                Native s10 = t1[0], s11 = t1[1], s12 = t1[2];
                Native s20 = t2[0], s21 = t2[1], s22 = t2[2];
                Native s30 = t3[0], s31 = t3[1], s32 = t3[2];
                var y = (Native*)(solved + column);
                for (double* at = band + row, end = at + ((nint)count * Width); at < end; at += Width, y += step)
                {
                    Native y0 = y[0], y1 = y[1], y2 = y[2];
                    var l = new Native(at[0]);
                    s00 = Vector.FusedMultiplyAdd(-l, y0, s00);
                    s01 = Vector.FusedMultiplyAdd(-l, y1, s01);
                    s02 = Vector.FusedMultiplyAdd(-l, y2, s02);
                    l = new Native(at[1]);
                    s10 = Vector.FusedMultiplyAdd(-l, y0, s10);
                    s11 = Vector.FusedMultiplyAdd(-l, y1, s11);
                    s12 = Vector.FusedMultiplyAdd(-l, y2, s12);
                    l = new Native(at[2]);
                    s20 = Vector.FusedMultiplyAdd(-l, y0, s20);
                    s21 = Vector.FusedMultiplyAdd(-l, y1, s21);
                    s22 = Vector.FusedMultiplyAdd(-l, y2, s22);
                    l = new Native(at[3]);
                    s30 = Vector.FusedMultiplyAdd(-l, y0, s30);
                    s31 = Vector.FusedMultiplyAdd(-l, y1, s31);
                    s32 = Vector.FusedMultiplyAdd(-l, y2, s32);
                }

                (t0[0], t0[1], t0[2]) = (s00, s01, s02);
                (t1[0], t1[1], t1[2]) = (s10, s11, s12);
                (t2[0], t2[1], t2[2]) = (s20, s21, s22);
                (t3[0], t3[1], t3[2]) = (s30, s31, s32);
            }
        }
    }
}
