using GeoKrig.Geostatistics.Numerics;

namespace GeoKrig.Geostatistics.Interpolation;

/// <summary>The equations of a multiquadric with one shape constant, solved.</summary>
/// <param name="Tolerance">Eigenvalues smaller than this were dropped.</param>
/// <param name="Dropped">How many.</param>
/// <param name="Coefficients">Each datum's.</param>
/// <param name="LeaveOut">What the other data predict for a datum.</param>
internal sealed record MultiquadricSystem(
    double Tolerance, int Dropped, double[] Coefficients, Func<int, double> LeaveOut)
{
    /// <summary>The rows of √(d² + B), each up to its diagonal.</summary>
    public static double[][] Matrix(PointSet points, double shape)
    {
        var rows = new double[points.Count][];
        for (var i = 0; i < rows.Length; i++)
        {
            var (row, (x, y, z)) = (rows[i] = new double[i + 1], points[i]);
            for (var j = 0; j <= i; j++)
            {
                var (dx, dy, dz) = (points.X[j] - x, points.Y[j] - y, points[j].Z - z);
                row[j] = Math.Sqrt((dx * dx) + (dy * dy) + (dz * dz) + shape);
            }
        }

        return rows;
    }

    /// <summary>Without the eigenvalues below a tolerance, nor any that are lost in rounding.</summary>
    public static MultiquadricSystem Truncated(Spectrum spectrum, double tolerance)
    {
        var used = Math.Max(tolerance, spectrum.Noise);
        var dropped = spectrum.Sizes.Count(size => size <= used);
        return new(
            dropped > 0 ? used : tolerance, dropped, spectrum.Solve(used), i => spectrum.LeaveOut(i, [used])[0]);
    }

    /// <summary>
    /// With every eigenvalue, which is far quicker; null where that is singular. The matrix has just one positive
    /// eigenvalue, so what is left of it after eliminating the first datum is negative definite.
    /// </summary>
    public static MultiquadricSystem? Whole(double[][] matrix, double[] values, CancellationToken cancellation)
    {
        var pivot = matrix[0][0];
        double[] ratios = [.. matrix[1..].Select(row => row[0] / pivot)];
        var rest = new double[ratios.Length][];
        for (var i = 0; i < rest.Length; i++)
        {
            rest[i] = Array.ConvertAll(matrix[i + 1][1..], value => -value);
            Dense.AddMultiple(matrix[i + 1][0], ratios.AsSpan(0, i + 1), rest[i]);
        }

        if (Dense.InvertFactor(rest, cancellation) is null)
        {
            return null;
        }

        var solved = Dense.TransposeTimes(
            rest, Dense.Times(rest, [.. ratios.Select((ratio, i) => (ratio * values[0]) - values[i + 1])]));
        double[] coefficients = [(values[0] / pivot) - Dense.Dot(ratios, solved), .. solved];

        // Rippa (1999): a datum's error when left out is its coefficient over the inverse's diagonal.
        var diagonal = new double[values.Length];
        diagonal[0] = (1 / pivot) - Dense.Times(rest, ratios).Sum(value => value * value);
        foreach (var row in rest)
        {
            for (var j = 0; j < row.Length; j++)
            {
                diagonal[j + 1] -= row[j] * row[j];
            }
        }

        return new(0, 0, coefficients, i => values[i] - (coefficients[i] / diagonal[i]));
    }
}
