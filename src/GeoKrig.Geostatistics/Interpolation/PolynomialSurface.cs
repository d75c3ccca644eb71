using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Statistics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace GeoKrig.Geostatistics.Interpolation;

/// <summary>
/// A polynomial in x and y, fitted by least squares. The variance of a prediction is that of a new observation: the
/// surface's own, plus the scatter about it. A number that the data do not define is NaN.
/// </summary>
public sealed class PolynomialSurface : IPredictor
{
    internal const int MostChosenDegree = 5;
    private const int RowsAtOnce = 1024;

    // It leaves 5 of a double's 16 digits.
    private const double WorstCondition = 1e11;

    // A bound on the time to choose a degree.
    private const int MostToChooseFrom = 20_000;

    // A higher degree must cut the mean squared error to this share. Judgement: see scripts/calibrate.
    private const double ErrorShareToRaise = 0.99;

    // The rows of R⁻ᵀ, for the terms' matrix QR, and Qᵀ times the values about their mean.
    private readonly double[][] whitener;
    private readonly double[] projections;
    private readonly double mean, residualSquares;

    private PolynomialSurface(Samples samples, PolynomialBasis basis, CancellationToken cancellation)
    {
        (Samples, Basis, mean) = (samples, basis, Moments.Of(samples.Data).Mean);
        var terms = basis.Powers.Count;
        var triangle = Triangulate(cancellation);
        var r = triangle.SubMatrix(0, terms, 0, terms);
        ConditionNumber = r.ConditionNumber();
        if (!(ConditionNumber < WorstCondition))
        {
            throw new InputException(
                "degree",
                $"The points lie on too few lines or curves to fix a polynomial of degree {basis.Degree}. " +
                "Lower the degree, or add points off them.");
        }

        var inverse = r.Inverse();
        whitener = [.. inverse.ToColumnArrays().Select((column, i) => column[..(i + 1)])];
        projections = triangle.Column(terms).ToArray()[..terms];
        (residualSquares, DegreesOfFreedom) = (Math.Pow(triangle[terms, terms], 2), samples.Count - terms);
        ResidualSd = DegreesOfFreedom > 0 ? Math.Sqrt(residualSquares / DegreesOfFreedom) : double.NaN;
        var explained = projections[1..].Sum(part => part * part);
        RSquared = explained / (explained + residualSquares);
        F = explained / (terms - 1) / (ResidualSd * ResidualSd);
        FP = double.IsFinite(F)
            ? SpecialFunctions.BetaRegularized(
                DegreesOfFreedom / 2.0, (terms - 1) / 2.0, residualSquares / (explained + residualSquares))
            : double.NaN;
        Coefficients = [.. Dense.TransposeTimes(whitener, projections).Select((fitted, term) =>
        {
            var (value, error) = (fitted + (term == 0 ? mean : 0), ResidualSd * inverse.Row(term).L2Norm());
            var t = error > 0 ? value / error : double.NaN;
            var p = error > 0 ? 2 * StudentT.CDF(0, 1, DegreesOfFreedom, -Math.Abs(t)) : double.NaN;
            return new PolynomialCoefficient(basis.Powers[term].X, basis.Powers[term].Y, value, error, t, p);
        })];
    }

    /// <inheritdoc/>
    public Samples Samples { get; }

    /// <summary>The terms, and the coordinates that they are in.</summary>
    public PolynomialBasis Basis { get; }

    /// <summary>One for each term.</summary>
    public IReadOnlyList<PolynomialCoefficient> Coefficients { get; }

    /// <summary>The number of points less the number of terms.</summary>
    public int DegreesOfFreedom { get; }

    /// <summary>The standard deviation of the values about the surface.</summary>
    public double ResidualSd { get; }

    /// <summary>The share of the values' variance that the surface explains.</summary>
    public double RSquared { get; }

    /// <summary>Fisher's F for the surface against a constant.</summary>
    public double F { get; }

    /// <summary>The p-value of <see cref="F"/>.</summary>
    public double FP { get; }

    /// <summary>The greatest singular value of the terms at the data, over the least.</summary>
    public double ConditionNumber { get; }

    /// <summary>Student's t that turns a standard error into half a 95% prediction interval.</summary>
    public double IntervalFactor => DegreesOfFreedom > 0 ? StudentT.InvCDF(0, 1, DegreesOfFreedom, 0.975) : double.NaN;

    /// <inheritdoc/>
    public IReadOnlyList<Notice> Notices => DegreesOfFreedom > 0 ? [] :
    [
        new(
            "no_redundancy",
            "The polynomial has as many terms as there are points, so it passes through them all and its error " +
            "cannot be known. Add points, or lower the degree."),
    ];

    /// <summary>Fits Σ aᵢⱼxⁱyʲ.</summary>
    /// <param name="samples">The data, on a plane or a regional patch of the globe.</param>
    /// <param name="degree">The greatest i and j, 0 to 10; by default the best of 0 to 5 by leave-one-out.</param>
    /// <param name="isTotalDegree">Whether the degree bounds i + j instead.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The points cannot fix so many terms.</exception>
    public static PolynomialSurface Fit(
        Samples samples, int? degree = null, bool isTotalDegree = false, CancellationToken cancellation = default)
    {
        Checked.NotEmpty(samples);
        if (degree is not { } given)
        {
            return Choose(samples, isTotalDegree, cancellation);
        }

        var basis = given is >= 0 and <= PolynomialBasis.MostDegree
            ? new PolynomialBasis(samples.Points, given, isTotalDegree)
            : throw new InputException("degree", $"The degree is from 0 to {PolynomialBasis.MostDegree}, not {given}.");
        return !samples.Points.IsFlat
            ? throw new InputException(
                "method", "A polynomial in x and y cannot describe points over so much of the globe. Use krige.")
            : samples.Count < basis.Powers.Count
            ? throw new InputException(
                "degree",
                $"A polynomial of degree {given} has {basis.Powers.Count} terms, and needs as many points, not " +
                $"{samples.Count}. Lower the degree.")
            : new(samples, basis, cancellation);
    }

    /// <inheritdoc/>
    public Predictions Predict(Targets targets, CancellationToken cancellation = default) => Evaluate(
        Targets.PointsFor(targets, Samples),
        (_, value, leverage) => (value, ResidualSd * ResidualSd * (1 + leverage)),
        cancellation);

    /// <inheritdoc/>
    public Predictions LeaveOneOut(int[]? indices = null, CancellationToken cancellation = default)
    {
        var held = indices is null ? Samples : Samples.Subset(indices);
        return Evaluate(held.Points, (i, value, leverage) =>
        {
            var rest = leverage < 1 - 1e-9 ? 1 - leverage : double.NaN;
            var error = (held.Data[i] - value) / rest;
            var scatter = Math.Max(0, residualSquares - (error * error * rest)) / (DegreesOfFreedom - 1);
            return (held.Data[i] - error, DegreesOfFreedom > 1 ? scatter / rest : double.NaN);
        }, cancellation);
    }

    /// <inheritdoc/>
    public IPredictor WithSamples(Samples samples, CancellationToken cancellation = default) =>
        Fit(samples, Basis.Degree, Basis.IsTotalDegree, cancellation);

    private static PolynomialSurface Choose(Samples samples, bool isTotalDegree, CancellationToken cancellation)
    {
        var some = samples.Subset(Shuffle.Subset(samples.Count, MostToChooseFrom));
        var rounding = 1e-20 * Moments.Of(some.Data).Variance;
        var best = (Degree: 0, Error: double.PositiveInfinity);
        for (var degree = 0; degree <= MostChosenDegree; degree++)
        {
            try
            {
                var error = Fit(some, degree, isTotalDegree, cancellation).LeaveOneOut(null, cancellation).Columns[0]
                    .Zip(some.Data, (predicted, value) => Math.Pow(predicted - value, 2)).Average();
                best = error + rounding < ErrorShareToRaise * best.Error ? (degree, error) : best;
            }
            catch (InputException)
            {
                // The points can carry no higher degree.
                break;
            }
        }

        return Fit(samples, best.Degree, isTotalDegree, cancellation);
    }

    /// <summary>R of the terms with the values beside them, built up a run of rows at a time.</summary>
    private Matrix<double> Triangulate(CancellationToken cancellation)
    {
        var width = Basis.Powers.Count + 1;
        var triangle = Matrix<double>.Build.Dense(width, width);
        foreach (var run in Enumerable.Range(0, Samples.Count).Chunk(RowsAtOnce))
        {
            cancellation.ThrowIfCancellationRequested();
            var rows = Array.ConvertAll(run, i =>
            {
                var row = new double[width];
                Basis.Evaluate(Samples.Points, i, row);
                row[^1] = Samples.Data[i] - mean;
                return row;
            });
            triangle = triangle.Stack(Matrix<double>.Build.DenseOfRowArrays(rows)).QR().R;
        }

        return triangle;
    }

    /// <summary>Makes each point's prediction and variance from its index, value and leverage.</summary>
    private Predictions Evaluate(
        PointSet points, Func<int, double, double, (double, double)> finish, CancellationToken cancellation)
    {
        var predictions = new Predictions(points.Count);
        Work.InRuns(points.Count, RowsAtOnce, (first, count) =>
        {
            var terms = new double[whitener.Length];
            for (var i = first; i < first + count; i++)
            {
                Basis.Evaluate(points, i, terms);
                var whitened = Dense.Times(whitener, terms);
                (predictions.Columns[0][i], predictions.Variance[i]) =
                    finish(i, mean + Dense.Dot(whitened, projections), Dense.Dot(whitened, whitened));
            }
        }, cancellation);
        return predictions;
    }
}
