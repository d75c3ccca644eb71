using static GeoKrig.Geostatistics.Numerics.Simd;

namespace GeoKrig.Geostatistics.Numerics;

/// <summary>
/// The factor L of one large symmetric matrix, grown a panel of 24 rows at a time. A panel holds 24 columns as three
/// interleaved vectors. Once built, it solves panels from any number of threads.
/// </summary>
internal sealed unsafe class DenseCholesky(Arena arena, int capacity)
{
    public const int PanelVectors = 3;
    public const int PanelWidth = PanelVectors * Width;

    private readonly double* lower = arena.Take<double>(BandOffset(capacity));
    private readonly double* reciprocals = arena.Take<double>(capacity);

    public int Size { get; private set; }

    /// <summary>The least pivot over its diagonal element: near or below 0 where the matrix is singular.</summary>
    public double LeastPivot { get; private set; } = 1;

    /// <summary>The logarithm of the matrix's determinant.</summary>
    public double LogDeterminant { get; private set; }

    /// <summary>Adds the matrix's next 24 columns, given down to the last of their diagonal elements.</summary>
    [MethodImpl(Hot)]
    public void Append(Lanes* panel)
    {
        var diagonal = stackalloc double[PanelWidth];
        for (var c = 0; c < PanelWidth; c++)
        {
            diagonal[c] = ((double*)panel)[((nint)(Size + c) * PanelWidth) + c];
        }

        Solve(panel);
        for (var vector = 0; vector < PanelVectors; vector++, Size += Width)
        {
            var band = lower + BandOffset(Size);
            for (var k = 0; k < Size; k++)
            {
                ((Lanes*)band)[k] = panel[(k * PanelVectors) + vector];
            }

            PanelKernel.SubtractProducts(band, panel, Size);
            for (var k = Size; k < Size + Width; k++)
            {
                ((Lanes*)band)[k] = panel[(k * PanelVectors) + vector];
            }

            FactorTile(band + ((nint)Size * Width), diagonal + (vector * Width));
            Substitute(panel, Size);
        }
    }

    /// <summary>Replaces a panel b by L⁻¹b. Rows before <paramref name="start"/>, a multiple of 8, must be 0.</summary>
    public void Solve(Lanes* panel, int start = 0)
    {
        for (var first = start; first < Size; first += Width)
        {
            var band = lower + BandOffset(first) + ((nint)start * Width);
            PanelKernel.SubtractProducts(band, panel + ((nint)start * PanelVectors), first - start);
            Substitute(panel, first);
        }
    }

    /// <summary>Replaces a panel b by L⁻ᵀb.</summary>
    [MethodImpl(Hot)]
    public void SolveTransposed(Lanes* panel)
    {
        for (var r = Size - 1; r >= 0; r--)
        {
            var entries = lower + BandOffset(r - (r % Width)) + (r % Width);
            var row = panel + ((nint)r * PanelVectors);
            var scale = All(reciprocals[r]);
            Lanes x0 = row[0] *= scale, x1 = row[1] *= scale, x2 = row[2] *= scale;
            for (var above = panel; above < row; above += PanelVectors, entries += Width)
            {
                var l = All(*entries);
                (above[0], above[1], above[2]) = (Fnma(l, x0, above[0]), Fnma(l, x1, above[1]), Fnma(l, x2, above[2]));
            }
        }
    }

    private static long BandOffset(long firstRow) => firstRow * (firstRow + Width) / 2;

    [MethodImpl(Hot)]
    private void FactorTile(double* tile, double* diagonal)
    {
        for (var c = 0; c < Width; c++)
        {
            var column = (Lanes*)tile + c;
            for (var k = 0; k < c; k++)
            {
                *column = Fnma(All(tile[(k * Width) + c]), ((Lanes*)tile)[k], *column);
            }

            var pivot = tile[(c * Width) + c];
            var sound = pivot > 0 && diagonal[c] > 0;
            LeastPivot = Math.Min(LeastPivot, sound ? pivot / diagonal[c] : 0);
            LogDeterminant += sound ? Math.Log(pivot) : 0;
            reciprocals[Size + c] = sound ? 1 / Math.Sqrt(pivot) : 0;
            *column *= reciprocals[Size + c];
        }
    }

    [MethodImpl(Hot)]
    private void Substitute(Lanes* panel, int first)
    {
        var tile = lower + BandOffset(first) + ((nint)first * Width);
        var rows = panel + ((nint)first * PanelVectors);
        for (var r = 0; r < Width; r++)
        {
            var row = rows + (r * PanelVectors);
            Lanes y0 = row[0], y1 = row[1], y2 = row[2];
            for (var k = 0; k < r; k++)
            {
                var l = All(tile[(k * Width) + r]);
                var solved = rows + (k * PanelVectors);
                (y0, y1, y2) = (Fnma(l, solved[0], y0), Fnma(l, solved[1], y1), Fnma(l, solved[2], y2));
            }

            var scale = All(reciprocals[first + r]);
            (row[0], row[1], row[2]) = (y0 * scale, y1 * scale, y2 * scale);
        }
    }
}
