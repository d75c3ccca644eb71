using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Geostatistics.Numerics;
using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Kriging;

/// <summary>
/// Predicts one variable by kriging of any kind, on all cores. A prediction depends only on the data, the model and
/// its own target, not on the other targets or the threads. Immutable and thread-safe.
/// </summary>
public sealed class Kriger
{
    private readonly Solver solver;
    private readonly FittedTrend? trend;
    private readonly bool isCertain;
    private readonly double typicalVariance;
    private readonly Lazy<Dictionary<(double, double, double), int>> exactData;

    private Kriger(Samples samples, KrigingModel model, Neighbourhood neighbourhood, CancellationToken cancellation)
    {
        (Samples, Model, Neighbourhood) = (samples, model, neighbourhood);

        // A variogram of 0 has no system. Any nugget gives the same weights, and the variance is then set aside.
        isCertain = model.Variogram.Terms.All(term => term.Sill == 0) && samples.ErrorVariances?.Min() is null or 0;
        var variogram = isCertain ? new VariogramModel(new VariogramTerm(Family.Nugget, 1)) : model.Variogram;
        typicalVariance = variogram.MeanSemivariance(Math.Max(samples.Points.Bounds.Diagonal, 1e-100));
        var working = model with { Variogram = variogram };
        trend = model.IsResidual && !neighbourhood.TakesAll(samples.Count) ? new(samples, working, cancellation) : null;
        var problem = trend?.Residuals ?? Problem.Of(samples, working);

        // Rounding acts on the covariances, which a very long range makes far larger than any semivariance.
        var scale = Math.Max(typicalVariance, variogram.Terms.Where(term => term.IsBounded).Sum(term => term.Sill));
        (solver, var share) = Regulariser.Apply(
            samples,
            share =>
                new(
                    problem.With(Coregionalisation.Of(variogram.WithMoreNugget(share * scale))),
                    [neighbourhood],
                    cancellation),
            cancellation);
        List<Notice> notices = [.. DroppedTermNotices((trend?.System ?? solver.Global)?.DroppedTerms ?? [])];
        if (share > 0)
        {
            Model = model with { Variogram = variogram.WithMoreNugget(share * scale) };
            notices.Add(new(
                "regularised",
                $"The model is too smooth for these data: as given, it has no stable solution. A nugget of " +
                $"{share * scale:G3} was added, chosen by cross-validation."));
        }

        Notices = notices;
        exactData = new(IndexExactData);
    }

    /// <summary>The data.</summary>
    public Samples Samples { get; }

    /// <summary>The model in use: the one given, with any nugget that had to be added.</summary>
    public KrigingModel Model { get; }

    /// <summary>The neighbourhood in use.</summary>
    public Neighbourhood Neighbourhood { get; }

    /// <summary>What had to be adjusted to make a sound system.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    internal Solver Solver => solver;

    /// <summary>Does the work that all targets share.</summary>
    /// <param name="samples">The data, with one value per location: see <see cref="MergedSamples"/>.</param>
    /// <param name="model">The variogram and the form of the mean.</param>
    /// <param name="neighbourhood">Which data each prediction uses; all by default.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The model or the neighbourhood cannot be used with these data.</exception>
    public static Kriger Prepare(
        Samples samples, KrigingModel model, Neighbourhood? neighbourhood = null,
        CancellationToken cancellation = default)
    {
        neighbourhood ??= Neighbourhood.Global;
        model.Variogram.CheckValidFor(samples.Points);
        CheckMean(samples, model, neighbourhood);
        return new(samples, model, neighbourhood, cancellation);
    }

    /// <summary>Predicts the error-free value at each target.</summary>
    /// <exception cref="ArgumentException">The targets' dimension or covariates are not the samples'.</exception>
    public Predictions Predict(Targets targets, CancellationToken cancellation = default)
    {
        if (targets.Points.Dimension != Samples.Points.Dimension
            || targets.Covariates.Length != Samples.Covariates.Length)
        {
            throw new ArgumentException("The targets need the samples' dimension and covariates.", nameof(targets));
        }

        var predictions = Finish(solver.Predict(targets, cancellation), targets);
        if (targets.BlockNodes.Length == 0)
        {
            SnapToData(predictions, targets);
        }

        return predictions;
    }

    /// <summary>
    /// Predicts each of the given data from all the others; in closed form for a global neighbourhood.
    /// </summary>
    /// <param name="indices">The data to leave out in turn; all by default.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Predictions LeaveOneOut(int[]? indices = null, CancellationToken cancellation = default)
    {
        indices ??= Shuffle.Subset(Samples.Count, Samples.Count);
        return Finish(solver.LeaveOneOut(indices, cancellation), Targets.At(Samples.Subset(indices)));
    }

    internal static InputException Unsolvable() =>
        new("model", "The model gives no solvable kriging system for these points. Add a nugget to it.");

    internal static void CheckMean(Samples samples, KrigingModel model, Neighbourhood neighbourhood)
    {
        var terms = DriftTerm.Of(samples, model.TrendDegree).Count;
        var mean = samples.Covariates.Length == 0
            ? $"A trend of degree {model.TrendDegree}"
            : "The mean with its covariates";
        var (parameter, message) =
            model.Mean is not null && terms > 1
                ? ("mean", "A known mean cannot go with a trend or covariates. Leave one of them out.")
            : model.Mean is not null && !model.Variogram.IsBounded
                ? ("mean", "Simple kriging needs a variogram with a sill. Leave the mean out, or use a bounded family.")
            : model.IsResidual && terms == 1
                ? ("residual", "Residual kriging needs something to fit first. Give a trend or a covariate.")
            : samples.Count < terms
                ? (model.TrendDegree > 0 ? "trend" : "covariate",
                    $"{mean} needs at least {terms} points, and there are {samples.Count}. Use a simpler one.")
            : neighbourhood.Most < terms && neighbourhood.Most > 0 && !model.IsResidual
                ? ("neighbours",
                    $"{mean} needs at least {terms} neighbours, not {neighbourhood.Most}. Try {8 * terms}.")
            : default((string, string?));
        if (message is not null)
        {
            throw new InputException(parameter, message);
        }
    }

    private static IEnumerable<Notice> DroppedTermNotices(IEnumerable<DriftTerm> dropped) =>
        dropped.GroupBy(term => term.Covariate).Select(terms => terms.Key is { } covariate
            ? new Notice(
                "covariate_dropped",
                $"Covariate {covariate + 1} is constant, or follows from the earlier ones, so it was left out.",
                1)
            : new Notice(
                "trend_reduced",
                $"The points lie on a line or curve, which cannot fix {terms.Count()} of the trend's terms. Those " +
                "were left out, so the trend does not change across it. Add points off it, or lower the degree.",
                terms.Count()));

    private Predictions Finish(Predictions predictions, Targets targets)
    {
        trend?.Correct(predictions, targets);
        for (var i = 0; isCertain && i < targets.Count; i++)
        {
            predictions.Variance[i] *= 0;
        }

        return predictions;
    }

    /// <summary>Kriging honours an exact datum, but rounding alone leaves a standard error near 1e-8 there.</summary>
    private void SnapToData(Predictions predictions, Targets targets)
    {
        var small = 1e-8 * typicalVariance;
        for (var i = 0; i < targets.Count; i++)
        {
            if (predictions.Variance[i] <= small && exactData.Value.TryGetValue(targets.Points[i], out var datum))
            {
                (predictions.Columns[0][i], predictions.Variance[i]) = (Samples.Z[datum], 0);
            }
        }
    }

    private Dictionary<(double, double, double), int> IndexExactData()
    {
        var index = new Dictionary<(double, double, double), int>();
        for (var i = 0; i < Samples.Count; i++)
        {
            if (Samples.ErrorVariances?[i] is null or 0)
            {
                index.TryAdd(Samples.Points[i], i);
            }
        }

        return index;
    }
}
