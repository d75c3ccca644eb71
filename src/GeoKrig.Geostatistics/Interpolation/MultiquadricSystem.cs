namespace GeoKrig.Geostatistics.Interpolation;

/// <summary>The equations of a multiquadric with one shape constant, solved.</summary>
/// <param name="MinEigenvalue">Eigenvalues smaller than this were dropped.</param>
/// <param name="Dropped">How many.</param>
/// <param name="Coefficients">Each datum's.</param>
/// <param name="LeaveOut">What the other data predict for a datum.</param>
internal sealed record MultiquadricSystem(
    double MinEigenvalue, int Dropped, double[] Coefficients, Func<int, double> LeaveOut)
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
    public static MultiquadricSystem Truncated(Eigensystem eigen, double tolerance)
    {
        var used = Math.Max(tolerance, eigen.Noise);
        var dropped = eigen.Sizes.Count(size => size <= used);
        return new(
            dropped > 0 ? used : tolerance, dropped, eigen.Solve(used), i => eigen.LeaveOut(i, [used])[0]);
    }

    /// <summary>
    /// With every eigenvalue, which is far quicker; null where that is singular. Taking the first row and column from
    /// the others leaves [√B bᵀ; b −K], where K is positive definite, and the first unknown is the coefficients' sum.
    /// </summary>
    public static MultiquadricSystem? Whole(double[][] matrix, double[] values, CancellationToken cancellation)
    {
        double[] border = [.. matrix[1..].Select(row => row[0] - matrix[0][0])];
        var rest = Array.ConvertAll(matrix[1..], row => Array.ConvertAll(row[1..], value => row[0] - value));
        Array.ForEach(rest, row => Dense.AddMultiple(1, border.AsSpan(0, row.Length), row));
        if (Dense.InvertFactor(rest, cancellation) is null)
        {
            return null;
        }

        double[] Solve(double[] side) => Dense.TransposeTimes(rest, Dense.Times(rest, side));
        double[] solvedBorder = Solve(border), steps = Array.ConvertAll(values[1..], value => value - values[0]);
        var pivot = matrix[0][0] + Dense.Dot(border, solvedBorder);
        var sum = (values[0] + Dense.Dot(solvedBorder, steps)) / pivot;
        var solved = Solve([.. border.Zip(steps, (edge, step) => (edge * sum) - step)]);
        double[] coefficients = [sum - solved.Sum(), .. solved];

        // Rippa (1999): a datum's error when left out is its coefficient over the inverse's diagonal.
        double[] diagonal = [.. solvedBorder.Prepend(1 - solvedBorder.Sum()).Select(value => value * value / pivot)];
        diagonal[0] -= rest.Sum(row => Math.Pow(row.Sum(), 2));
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
