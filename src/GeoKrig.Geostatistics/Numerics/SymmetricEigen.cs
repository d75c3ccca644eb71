using System.Numerics;
using static MathNet.Numerics.SpecialFunctions;

namespace GeoKrig.Geostatistics.Numerics;

/// <summary>
/// The eigenvalues and eigenvectors of a symmetric matrix, by Householder's reduction and the implicit QL method
/// (Wilkinson and Reinsch 1971). MathNet's takes seconds for a thousand rows, and cannot be cancelled.
/// </summary>
internal sealed class SymmetricEigen
{
    private const int MostSweeps = 1000;
    private static readonly double Rounding = Math.ScaleB(1, -53);

    private readonly int size;

    // The matrix, then the reflections, then the eigenvectors.
    private readonly double[][] columns;

    // The tridiagonal form. Until a row is reduced, its places here are working space.
    private readonly double[] diagonal, beside;

    private SymmetricEigen(double[][] rows)
    {
        size = rows.Length;
        var all = Indices.All(size);
        columns = Array.ConvertAll(all, j => Array.ConvertAll(all, i => rows[Math.Max(i, j)][Math.Min(i, j)]));
        (diagonal, beside) = ([.. rows[^1]], new double[size]);
    }

    /// <summary>The eigenvalues, ascending, and the unit eigenvector of each.</summary>
    /// <param name="rows">The matrix's rows, each up to its diagonal.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static (double[] Values, double[][] Vectors) Of(double[][] rows, CancellationToken cancellation)
    {
        var work = new SymmetricEigen(rows);
        for (var row = rows.Length - 1; row > 0; row--)
        {
            cancellation.ThrowIfCancellationRequested();
            work.Reduce(row);
        }

        work.MultiplyReflections(cancellation);
        work.Diagonalise(cancellation);
        int[] order = [.. Indices.All(rows.Length).OrderBy(i => work.diagonal[i])];
        return (work.diagonal.Pick(order), work.columns.Pick(order));
    }

    [MethodImpl(Simd.Hot)]
    private static void Rotate(double[] one, double[] other, double cos, double sin)
    {
        var k = 0;
        for (; k + Vector<double>.Count <= one.Length; k += Vector<double>.Count)
        {
            Vector<double> a = new(one, k), b = new(other, k);
            ((cos * a) - (sin * b)).CopyTo(one, k);
            ((sin * a) + (cos * b)).CopyTo(other, k);
        }

        for (; k < one.Length; k++)
        {
            (one[k], other[k]) = ((cos * one[k]) - (sin * other[k]), (sin * one[k]) + (cos * other[k]));
        }
    }

    /// <summary>Clears a row but for the element beside its diagonal, by the reflection I − uuᵀ / half.</summary>
    [MethodImpl(Simd.Hot)]
    private void Reduce(int row)
    {
        Span<double> u = diagonal.AsSpan(0, row), pull = beside.AsSpan(0, row);
        var (scale, half) = (diagonal.Take(row).Sum(Math.Abs), 0.0);
        pull.Clear();
        beside[row] = 0;
        if (scale > 0)
        {
            foreach (ref var element in u)
            {
                element /= scale;
                half += element * element;
            }

            var length = u[^1] > 0 ? -Math.Sqrt(half) : Math.Sqrt(half);
            (beside[row], half, u[^1]) = (scale * length, half - (u[^1] * length), u[^1] - length);
            FindPull(u, half, pull);
        }

        u.CopyTo(columns[row]);
        for (var j = 0; j < row; j++)
        {
            var (column, own, ownPull) = (columns[j], u[j], pull[j]);
            for (var k = j; k < row; k++)
            {
                column[k] -= (own * pull[k]) + (ownPull * u[k]);
            }

            (u[j], column[row]) = (column[row - 1], 0);
        }

        diagonal[row] = half;
    }

    /// <summary>The q for which the reflection turns the matrix A into A − uqᵀ − quᵀ.</summary>
    [MethodImpl(Simd.Hot)]
    private void FindPull(ReadOnlySpan<double> u, double half, Span<double> pull)
    {
        var along = 0.0;
        for (var j = 0; j < u.Length; j++)
        {
            var (column, own) = (columns[j], u[j]);
            var sum = pull[j] + (column[j] * own);
            for (var k = j + 1; k < u.Length; k++)
            {
                sum += column[k] * u[k];
                pull[k] += column[k] * own;
            }

            pull[j] = sum / half;
            along += pull[j] * own;
        }

        for (var j = 0; j < u.Length; j++)
        {
            pull[j] -= along / (2 * half) * u[j];
        }
    }

    [MethodImpl(Simd.Hot)]
    private void MultiplyReflections(CancellationToken cancellation)
    {
        double[] halves = [.. diagonal];
        for (var i = 0; i < size; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var u = columns[i][..i];
            var scaled = Array.ConvertAll(u, element => element / halves[i]);
            for (var j = 0; j < i && halves[i] != 0; j++)
            {
                var (column, along) = (columns[j], 0.0);
                for (var k = 0; k < u.Length; k++)
                {
                    along += u[k] * column[k];
                }

                for (var k = 0; k < scaled.Length; k++)
                {
                    column[k] -= along * scaled[k];
                }
            }

            Array.Clear(columns[i], 0, i);
            (diagonal[i], columns[i][i]) = (columns[i][i], 1);
        }
    }

    private void Diagonalise(CancellationToken cancellation)
    {
        Array.Copy(beside, 1, beside, 0, size - 1);
        beside[^1] = 0;
        double shifted = 0, largest = 0;
        for (var first = 0; first < size; first++)
        {
            largest = Math.Max(largest, Math.Abs(diagonal[first]) + Math.Abs(beside[first]));
            var negligible = Rounding * largest;
            var last = Array.FindIndex(beside, first, element => Math.Abs(element) <= negligible);
            for (var sweep = 0; Math.Abs(beside[first]) > negligible && sweep < MostSweeps; sweep++)
            {
                cancellation.ThrowIfCancellationRequested();
                shifted += Sweep(first, last);
            }

            (diagonal[first], beside[first]) = (diagonal[first] + shifted, 0);
        }
    }

    /// <summary>One QL step on an unbroken block. It returns the shift that it took from the diagonal.</summary>
    [MethodImpl(Simd.Hot)]
    private double Sweep(int first, int last)
    {
        var (d, e) = (diagonal, beside);
        var (top, ratio) = (d[first], (d[first + 1] - d[first]) / (2 * e[first]));
        var root = ratio + (Hypotenuse(ratio, 1) * (ratio < 0 ? -1 : 1));
        (d[first], d[first + 1]) = (e[first] / root, e[first] * root);
        var (shift, second, secondBeside) = (top - d[first], d[first + 1], e[first + 1]);
        for (var i = first + 2; i < size; i++)
        {
            d[i] -= shift;
        }

        double carried = d[last], cos = 1, sin = 0, lastCos = 1, lastSin = 0, earlierCos = 1;
        for (var i = last - 1; i >= first; i--)
        {
            (earlierCos, lastCos, lastSin) = (lastCos, cos, sin);
            var (across, along, length) = (cos * e[i], cos * carried, Hypotenuse(carried, e[i]));
            (e[i + 1], cos, sin) = (sin * length, carried / length, e[i] / length);
            carried = (cos * d[i]) - (sin * across);
            d[i + 1] = along + (sin * ((cos * across) + (sin * d[i])));
            Rotate(columns[i], columns[i + 1], cos, sin);
        }

        carried = -sin * lastSin * earlierCos * secondBeside * e[first] / second;
        (e[first], d[first]) = (sin * carried, cos * carried);
        return shift;
    }
}
