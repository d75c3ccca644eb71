using static GeoKrig.Geostatistics.Numerics.DenseCholesky;
using static GeoKrig.Geostatistics.Numerics.Simd;

namespace GeoKrig.Geostatistics.Numerics;

/// <summary>Vector operations, and the inverse of a Cholesky factor, with the same bits on every processor.</summary>
internal static unsafe class Dense
{
    /// <summary>The dot product over the length of the first.</summary>
    [MethodImpl(Hot)]
    public static double Dot(ReadOnlySpan<double> one, ReadOnlySpan<double> other)
    {
        var (v, i) = (Lanes.Zero, 0);
        for (; i + Width <= one.Length; i += Width)
        {
            v = Fma(Vector512.Create(one[i..]), Vector512.Create(other[i..]), v);
        }

        var sum = v[0] + v[1] + (v[2] + v[3]) + (v[4] + v[5] + (v[6] + v[7]));
        for (; i < one.Length; i++)
        {
            sum += one[i] * other[i];
        }

        return sum;
    }

    /// <summary>Adds a multiple of one vector to the start of another.</summary>
    [MethodImpl(Hot)]
    public static void AddMultiple(double multiple, ReadOnlySpan<double> of, Span<double> to)
    {
        var i = 0;
        for (; i + Width <= of.Length; i += Width)
        {
            Fma(All(multiple), Vector512.Create(of[i..]), Vector512.Create<double>(to[i..])).CopyTo(to[i..]);
        }

        for (; i < of.Length; i++)
        {
            to[i] = Math.FusedMultiplyAdd(multiple, of[i], to[i]);
        }
    }

    /// <summary>The product of a matrix, given by rows that may stop short, and a vector.</summary>
    public static double[] Times(double[][] rows, double[] vector) => Array.ConvertAll(rows, row => Dot(row, vector));

    /// <summary>The product of the transpose of a square matrix, given by such rows, and a vector.</summary>
    public static double[] TransposeTimes(double[][] rows, double[] vector)
    {
        var product = new double[rows.Length];
        for (var i = 0; i < rows.Length; i++)
        {
            AddMultiple(vector[i], rows[i], product);
        }

        return product;
    }

    /// <summary>Replaces the rows of a symmetric matrix LLᵀ, each up to its diagonal, by those of L⁻¹.</summary>
    /// <returns>The logarithm of the matrix's determinant; null where it is not safely positive definite.</returns>
    [MethodImpl(Hot)]
    public static double? InvertFactor(double[][] rows, CancellationToken cancellation)
    {
        using var loan = Arena.Borrow();
        var size = RoundUp(rows.Length, PanelWidth);
        var factor = new DenseCholesky(loan.Arena, size);
        var panel = loan.Arena.Take<Lanes>((long)size * PanelVectors);
        var cells = new Span<double>(panel, size * PanelWidth);
        for (var first = 0; first < size; first += PanelWidth)
        {
            cancellation.ThrowIfCancellationRequested();
            StartPanel(cells, first);
            for (var c = 0; c < Math.Min(PanelWidth, rows.Length - first); c++)
            {
                var row = rows[first + c];
                for (var k = 0; k < row.Length; k++)
                {
                    cells[(k * PanelWidth) + c] = row[k];
                }
            }

            factor.Append(panel);
            if (!(factor.LeastPivot > 1e-13))
            {
                return null;
            }
        }

        for (var first = 0; first < size; first += PanelWidth)
        {
            cancellation.ThrowIfCancellationRequested();
            StartPanel(cells, first);
            factor.Solve(panel, first);
            for (var k = first; k < rows.Length; k++)
            {
                cells.Slice(k * PanelWidth, Math.Min(PanelWidth, k + 1 - first)).CopyTo(rows[k].AsSpan(first));
            }
        }

        return factor.LogDeterminant;
    }

    /// <summary>Fills a panel with columns of the identity.</summary>
    private static void StartPanel(Span<double> cells, int first)
    {
        cells.Clear();
        for (var c = 0; c < PanelWidth; c++)
        {
            cells[((first + c) * PanelWidth) + c] = 1;
        }
    }
}
