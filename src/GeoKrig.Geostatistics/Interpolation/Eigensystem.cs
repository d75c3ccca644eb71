namespace GeoKrig.Geostatistics.Interpolation;

/// <summary>A symmetric system Ac = z by A's eigenvalues, so that the small ones can be dropped.</summary>
internal sealed class Eigensystem
{
    // About 50 times a double's precision.
    private const double RelativeNoise = 1e-14;

    private readonly double[] eigenvalues;
    private readonly double[][] rows;
    private readonly double[] components;

    /// <param name="matrix">The rows of A, each up to its diagonal.</param>
    /// <param name="values">z.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Eigensystem(double[][] matrix, double[] values, CancellationToken cancellation)
    {
        (eigenvalues, var vectors) = SymmetricEigen.Of(matrix, cancellation);
        rows = [.. values.Select((_, datum) => Array.ConvertAll(vectors, vector => vector[datum]))];
        components = Dense.TransposeTimes(rows, values);
        Noise = RelativeNoise * eigenvalues.Max(Math.Abs);
    }

    /// <summary>The size below which an eigenvalue is lost in rounding.</summary>
    public double Noise { get; }

    /// <summary>The sizes of the eigenvalues, ascending.</summary>
    public double[] Sizes => [.. eigenvalues.Select(Math.Abs).Order()];

    /// <summary>c, without the eigenvalues that are smaller than a tolerance.</summary>
    public double[] Solve(double tolerance) => Dense.Times(
        rows, [.. eigenvalues.Zip(components, (value, part) => Math.Abs(value) > tolerance ? part / value : 0)]);

    /// <summary>
    /// For each tolerance, exactly what the system without one datum predicts for it. That system's eigenvalues are the
    /// roots μ of Σ vₖ² / (λₖ − μ), where v is the datum's row of eigenvectors, and its eigenvectors are (A − μ)⁻¹e.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public double[] LeaveOut(int datum, double[] tolerances)
    {
        var row = rows[datum];
        var weights = Array.ConvertAll(row, value => Math.Max(value * value, 1e-40));
        var predictions = new double[tolerances.Length];
        for (var below = 0; below + 1 < eigenvalues.Length; below++)
        {
            // Between equal eigenvalues lies an eigenvector that does not reach the datum.
            if (Root(weights, below) is not var (pole, offset))
            {
                continue;
            }

            double along = 0, length = 0, root = eigenvalues[pole] + offset;
            for (var k = 0; k < row.Length; k++)
            {
                var inverse = 1 / (eigenvalues[k] - eigenvalues[pole] - offset);
                along += row[k] * components[k] * inverse;
                length += weights[k] * inverse * inverse;
            }

            for (var i = 0; i < tolerances.Length; i++)
            {
                predictions[i] += Math.Abs(root) > tolerances[i] ? along / length / root : 0;
            }
        }

        return predictions;
    }

    /// <summary>The root between two eigenvalues, measured from the nearer so that it keeps its digits.</summary>
    [MethodImpl(Simd.Hot)]
    private (int Pole, double Offset)? Root(double[] weights, int below)
    {
        var half = (eigenvalues[below + 1] - eigenvalues[below]) / 2;
        if (!(half > 1e-6 * Noise))
        {
            return null;
        }

        var isLower = Secular(weights, below, half).Value > 0;
        var (pole, near, far) = (isLower ? below : below + 1, 0.0, isLower ? half : -half);
        var offset = far / 2;
        for (var step = 0; step < 100; step++)
        {
            var (value, slope) = Secular(weights, pole, offset);
            (near, far) = value < 0 ? (offset, far) : (near, offset);
            var next = offset - (value / slope);
            if (Math.Abs(next - offset) <= 1e-9 * Math.Abs(offset))
            {
                return (pole, next);
            }

            // A step back past the pole means that the root is very close to it, where the function is a line.
            offset = (next - near) * (far - next) > 0 ? next
                : near == 0 ? Math.CopySign(Math.Min(Math.Abs(weights[pole] / slope), Math.Abs(far) / 2), far)
                : Math.CopySign(Math.Sqrt(near * far), far);
        }

        return (pole, offset);
    }

    /// <summary>The sum times the offset, which is smooth at the pole and negative there; and its slope.</summary>
    [MethodImpl(Simd.Hot)]
    private (double Value, double Slope) Secular(double[] weights, int pole, double offset)
    {
        double sum = 0, slope = 0, origin = eigenvalues[pole];
        for (var k = 0; k < weights.Length; k++)
        {
            var inverse = k == pole ? 0 : 1 / (eigenvalues[k] - origin - offset);
            sum += weights[k] * inverse;
            slope += weights[k] * inverse * inverse;
        }

        return ((offset * sum) - weights[pole], sum + (offset * slope));
    }
}
