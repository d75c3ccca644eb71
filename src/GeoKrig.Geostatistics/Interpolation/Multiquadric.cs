using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Statistics;
using GeoKrig.Geostatistics.Variography;
using static GeoKrig.Geostatistics.Numerics.Simd;

namespace GeoKrig.Geostatistics.Interpolation;

/// <summary>A level plus Σ cⱼ √(dⱼ² + B) over all the data (Hardy 1971). It has no error model.</summary>
public sealed class Multiquadric : IPredictor
{
    // Bounds on time, since eigenvalues cost far more than a factorisation.
    private const int MostToTruncate = 1000;
    private const int MostToChooseTolerance = 300;

    // With fewer points than this, settings that were chosen by leave-one-out flatter its scores.
    private const int FewestToTrust = 100;
    private const int Groups = 10;

    // √B doubles from the spacing × 2^FirstDoubling, and stops once the squared errors are this many times their least.
    // Judgement: see scripts/calibrate.
    private const int FirstDoubling = -4;
    private const double ErrorRiseToStop = 1.5;

    // The first is a bound on time. The second takes a tolerance from 1e-14 of the largest eigenvalue to 0.7 of it.
    private const int MostShapes = 14, ToleranceDoublings = 46;

    private readonly MultiquadricSystem system;
    private readonly MultiquadricOptions asked;

    private Multiquadric(
        Samples samples, double shape, double level, MultiquadricSystem system, MultiquadricOptions asked)
    {
        (Samples, Shape, Level, this.system, this.asked) = (samples, shape, level, system, asked);
        Notices = asked.MinEigenvalue < MinEigenvalue
            ? [new(
                "regularised",
                $"With a shape constant of {shape:G4} the equations are singular, so the {Dropped:N0} eigenvalues " +
                $"below {MinEigenvalue:G3} were dropped. A smaller constant avoids this.",
                Dropped)]
            : [];
    }

    /// <summary>The most points that it takes, since all of them are in one system.</summary>
    public static int MostPoints => 4000;

    /// <inheritdoc/>
    public Samples Samples { get; }

    /// <summary>B in √(d² + B).</summary>
    public double Shape { get; }

    /// <summary>Eigenvalues smaller than this were dropped.</summary>
    public double MinEigenvalue => system.MinEigenvalue;

    /// <summary>How many eigenvalues were dropped.</summary>
    public int Dropped => system.Dropped;

    /// <summary>The level that the values were fitted about.</summary>
    public double Level { get; }

    /// <inheritdoc/>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>Fits the surface, and chooses what the options leave open.</summary>
    /// <exception cref="InputException">The points are too many, or a setting makes no sense.</exception>
    public static Multiquadric Fit(
        Samples samples, MultiquadricOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        Check(Checked.NotEmpty(samples).Count, options);
        var moments = Moments.Of(samples.Data);
        var level = options.Level ?? (options.Shape is null || moments.Variance == 0 ? moments.Mean : 0);
        var values = Array.ConvertAll(samples.Data, value => value - level);
        var spacing = samples.Count > 1 ? Spacing.Median(samples.Points, cancellation) : 1;
        var extent = Math.Max(samples.Points.Bounds.Diagonal, spacing);
        double[] shapes = options.Shape is { } given
            ? [given]
            : [.. Enumerable.Range(FirstDoubling, MostShapes).Select(step => spacing * Math.Pow(2, step))
                .TakeWhile(length => length <= 2 * extent).Select(length => length * length)];

        // From sharp to smooth, until the errors are clearly past their least.
        (double Shape, MultiquadricSystem? System, double Error) best = (0, null, double.PositiveInfinity);
        foreach (var pair in shapes.Chunk(2))
        {
            var tried = Work.Select(pair, shape => Try(shape), cancellation).MinBy(trial => trial.Error);
            best = best.System is null || tried.Error < best.Error ? tried : best;
            if (tried.Error > ErrorRiseToStop * best.Error)
            {
                break;
            }
        }

        var system = best.System ?? throw new InputException(
            "shape",
            $"The equations of these {samples.Count:N0} points are singular. " +
            $"Try a smaller shape constant, such as {spacing * spacing / 1e4:G2}.");
        return new(samples, best.Shape, level, system, options);

        MultiquadricSystem? Solve(double[][] matrix)
        {
            if (options.MinEigenvalue is null && samples.Count <= MostToChooseTolerance)
            {
                return BestTruncation(new(matrix, values, cancellation), values, cancellation);
            }

            var whole = options.MinEigenvalue > 0 ? null : MultiquadricSystem.Whole(matrix, values, cancellation);
            var mayTruncate = samples.Count <= MostToTruncate && (shapes.Length == 1 || options.MinEigenvalue > 0);
            return whole is null && mayTruncate
                ? MultiquadricSystem.Truncated(new(matrix, values, cancellation), options.MinEigenvalue ?? 0)
                : whole;
        }

        (double Shape, MultiquadricSystem? System, double Error) Try(double shape)
        {
            var solved = Solve(MultiquadricSystem.Matrix(samples.Points, shape));
            double Squared(int datum)
            {
                cancellation.ThrowIfCancellationRequested();
                return Math.Pow(solved.LeaveOut(datum) - values[datum], 2);
            }

            var most = solved?.MinEigenvalue > 0 ? MostToChooseTolerance : MostPoints;
            var error = solved is null ? double.NaN
                : shapes.Length == 1 ? 0
                : Shuffle.Subset(values.Length, most).Sum(Squared);
            return (shape, solved, double.IsNaN(error) ? double.PositiveInfinity : error);
        }
    }

    /// <inheritdoc/>
    public Predictions Predict(Targets targets, CancellationToken cancellation = default)
    {
        var points = Targets.PointsFor(targets, Samples);
        var predictions = new Predictions(points.Count);
        Work.InRuns(
            points.Count, 1024, (first, count) => Sum(points, first, count, predictions.Columns[0]), cancellation);
        return predictions;
    }

    /// <inheritdoc/>
    /// <remarks>Under 100 points, any settings that were chosen are chosen again without each tenth of them.</remarks>
    public Predictions LeaveOneOut(int[]? indices = null, CancellationToken cancellation = default)
    {
        var all = Indices.All(Samples.Count);
        indices = Samples.IndicesOrAll(indices);
        var refits = asked.Shape + asked.MinEigenvalue is null && Samples.Count is > 2 and < FewestToTrust
            ? Work.Select(all[..Math.Min(Groups, all.Length)], Without, cancellation)
            : [this];
        var predictions = new Predictions(indices.Length);
        Work.Run(Samples.Count > 1 ? indices.Length : 0, i =>
        {
            var refit = refits[indices[i] % refits.Length];
            predictions.Columns[0][i] = refit.Level + refit.system.LeaveOut(indices[i]);
        }, cancellation);
        return predictions;

        Multiquadric Without(int group) => (Multiquadric)Fit(
                Samples.Subset(Array.FindAll(all, i => i % Groups != group)), asked, cancellation)
            .WithSamples(Samples, cancellation);
    }

    /// <inheritdoc/>
    public IPredictor WithSamples(Samples samples, CancellationToken cancellation = default) =>
        Fit(samples, new() { Shape = Shape, MinEigenvalue = MinEigenvalue, Level = Level }, cancellation);

    private static void Check(int points, MultiquadricOptions options)
    {
        var (parameter, message) =
            options.Shape is not (null or (> 0 and < 1e200)) ? ("shape", "The shape constant must be above 0.")
            : options.MinEigenvalue is not (null or >= 0)
                ? ("min_eigenvalue", "The least eigenvalue cannot be negative.")
            : !double.IsFinite(options.Level ?? 0) ? ("level", "The level must be a number.")
            : points > MostPoints ? ("method",
                $"A multiquadric solves for all its points at once, and takes {MostPoints:N0} at most, not " +
                $"{points:N0}. Use kriging, which gives as smooth a surface from any number.")
            : options.MinEigenvalue > 0 && points > MostToTruncate ? ("min_eigenvalue",
                $"Eigenvalues can be dropped for up to {MostToTruncate:N0} points, not {points:N0}. Leave this " +
                "out, or use kriging, which smooths any number.")
            : default((string, string?));
        if (message is not null)
        {
            throw new InputException(parameter, message);
        }
    }

    /// <summary>Tries tolerances a factor of 2 apart, and of equally good ones takes the least.</summary>
    private static MultiquadricSystem BestTruncation(Eigensystem eigen, double[] values, CancellationToken cancellation)
    {
        var sizes = eigen.Sizes;
        double[] tolerances =
        [
            eigen.Noise,
            .. Enumerable.Range(1, ToleranceDoublings).Select(step => Math.ScaleB(eigen.Noise, step))
                .Where(tolerance => tolerance > sizes[0] && tolerance < sizes[Math.Max(0, sizes.Length - 3)]),
        ];
        var held = Work.Select([.. values.Index()], datum => eigen.LeaveOut(datum.Index, tolerances), cancellation);
        var best = Enumerable.Range(0, tolerances.Length)
            .MinBy(which => held.Zip(values, (predicted, value) => Math.Pow(predicted[which] - value, 2)).Sum());
        return MultiquadricSystem.Truncated(eigen, best == 0 ? 0 : tolerances[best]) with
        {
            LeaveOut = i => held[i][best],
        };
    }

    [MethodImpl(Hot)]
    private unsafe void Sum(PointSet targets, int start, int count, double[] into)
    {
        var indices = stackalloc int[Width];
        var (points, coefficients) = (Samples.Points, system.Coefficients);
        for (var first = start; first < start + count; first += Width)
        {
            for (var lane = 0; lane < Width; lane++)
            {
                indices[lane] = Math.Min(first + lane, start + count - 1);
            }

            var (at, sum) = (PointLanes.Gather(targets, indices), Lanes.Zero);
            for (var j = 0; j < coefficients.Length; j++)
            {
                var (x, y, z) = points[j];
                Lanes dx = at.X - All(x), dy = at.Y - All(y), dz = at.Z - All(z);
                sum = Fma(All(coefficients[j]), Vector512.Sqrt(Fma(dx, dx, Fma(dy, dy, Fma(dz, dz, All(Shape))))), sum);
            }

            for (var lane = 0; lane < Width; lane++)
            {
                into[indices[lane]] = Level + sum[lane];
            }
        }
    }
}
