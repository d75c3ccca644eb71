using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace GeoKrig.Geodesy.Gnss;

/// <summary>A trajectory's coefficients on one axis.</summary>
/// <param name="Coefficients">One for each term.</param>
/// <param name="Normal">The factor of the normal matrix.</param>
/// <param name="Squares">The sum of the squared whitened residuals.</param>
/// <param name="Freedom">The number of days less the number of terms, and at least 1.</param>
/// <param name="LeastScale">The <see cref="Scale"/> at which the noise is as large as the stated errors.</param>
internal sealed record AxisFit(
    double[] Coefficients, Cholesky<double> Normal, double Squares, int Freedom, double LeastScale)
{
    /// <summary>What turns the assumed variances into those that the residuals show.</summary>
    public double Scale => Math.Max(LeastScale, Squares / Freedom);

    /// <summary>−2 log-likelihood but for determinants, whatever the scale. It is finite for a perfect fit.</summary>
    public double Misfit => Freedom * Math.Log((Squares / Freedom) + 1e-6);

    public double ValueOf(double[] terms) => AxisRegression.Dot(terms, Coefficients);

    public double VarianceOf(double[] terms) =>
        Scale * AxisRegression.Dot(terms, Normal.Solve(CreateVector.Dense(terms)).AsArray());
}

/// <summary>Generalised least squares for one axis, under white and flicker noise. Not thread-safe.</summary>
internal sealed class AxisRegression
{
    // Each process's variance over the white noise's, in steps of about 4: a bound on time.
    private static readonly double[] FlickerLevels = [0, 0.02, 0.08, 0.3, 1.2, 5, 20];

    private readonly NoiseFilter filter;
    private readonly double[][] columns;
    private readonly double[][] whitened;
    private readonly double[] whitenedDecay;
    private readonly double[,] products;
    private double flicker;

    /// <summary>Starts with white noise alone.</summary>
    public AxisRegression(double[] times, double[][] fixedTerms, double[] values, double[] variances)
    {
        filter = new(times, variances);
        columns = [.. fixedTerms, values];
        whitened = Array.ConvertAll(columns, _ => new double[times.Length]);
        whitenedDecay = new double[times.Length];
        products = new double[columns.Length, columns.Length];
        Tune(0);
    }

    [MethodImpl(Simd.Hot)]
    public static double Dot(double[] a, double[] b)
    {
        var (sums, width, i) = (System.Numerics.Vector<double>.Zero, System.Numerics.Vector<double>.Count, 0);
        for (; i <= a.Length - width; i += width)
        {
            sums += Vector.LoadUnsafe(ref a[i]) * Vector.Create<double>(b.AsSpan(i));
        }

        var sum = Vector.Sum(sums);
        for (; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>Takes the level of flicker noise with the greatest restricted likelihood.</summary>
    public void ChooseNoise(double[]? decay) => Tune(FlickerLevels.MinBy(level =>
    {
        var logDeterminant = Tune(level);
        var fit = Solve(decay);
        return fit.Misfit + logDeterminant + fit.Normal.DeterminantLn;
    }));

    /// <summary>Fits the fixed terms and, where one is given, a decay.</summary>
    public AxisFit Solve(double[]? decay)
    {
        var values = columns.Length - 1;
        var count = decay is null ? values : values + 1;
        var normal = CreateMatrix.Dense(count, count, (i, j) => products[i, j]);
        var right = CreateVector.Dense(count, i => products[i, values]);
        if (decay is not null)
        {
            filter.Whiten(decay, whitenedDecay);
            for (var i = 0; i < values; i++)
            {
                normal[i, values] = normal[values, i] = Dot(whitened[i], whitenedDecay);
            }

            (normal[values, values], right[values]) =
                (Dot(whitenedDecay, whitenedDecay), Dot(whitened[values], whitenedDecay));
        }

        // Terms that the days cannot tell apart then get a vast error, instead of failing to factor.
        normal.SetDiagonal(normal.Diagonal() * (1 + 1e-14));
        var factor = normal.Cholesky();
        var coefficients = factor.Solve(right);
        return new(
            coefficients.AsArray(), factor, Math.Max(0, products[values, values] - (right * coefficients)),
            Math.Max(1, whitenedDecay.Length - count), 1 / (1 + (NoiseFilter.Processes * flicker)));
    }

    private double Tune(double level)
    {
        var logDeterminant = filter.Tune(flicker = level);
        for (var i = 0; i < columns.Length; i++)
        {
            filter.Whiten(columns[i], whitened[i]);
            for (var j = 0; j <= i; j++)
            {
                products[i, j] = products[j, i] = Dot(whitened[i], whitened[j]);
            }
        }

        return logDeterminant;
    }
}
