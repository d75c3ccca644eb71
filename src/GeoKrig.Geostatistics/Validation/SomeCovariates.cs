using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Numerics;

namespace GeoKrig.Geostatistics.Validation;

/// <summary>A method that uses only some of the data's covariates, so that rivals share folds and targets.</summary>
/// <param name="method">Fitted to <see cref="Keep"/> of the samples.</param>
/// <param name="all">The samples with every covariate.</param>
/// <param name="used">Which covariates the method has.</param>
internal sealed class SomeCovariates(IPredictor method, Samples all, int[] used) : IPredictor
{
    public Samples Samples => all;

    public IReadOnlyList<Notice> Notices => method.Notices;

    public static Samples Keep(Samples samples, int[] used) =>
        new(samples.Points, samples.Z, samples.ErrorVariances, samples.Weights, samples.Covariates.Pick(used));

    public Predictions Predict(Targets targets, CancellationToken cancellation = default) =>
        method.Predict(new(targets.Points, targets.Covariates.Pick(used), targets.BlockNodes), cancellation);

    public Predictions LeaveOneOut(int[]? indices = null, CancellationToken cancellation = default) =>
        method.LeaveOneOut(indices, cancellation);

    public IPredictor WithSamples(Samples samples, CancellationToken cancellation = default) =>
        new SomeCovariates(method.WithSamples(Keep(samples, used), cancellation), samples, used);
}
