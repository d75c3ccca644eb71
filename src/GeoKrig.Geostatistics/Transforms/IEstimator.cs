using GeoKrig.Geostatistics.Kriging;

namespace GeoKrig.Geostatistics.Transforms;

/// <summary>Results on the values' own scale, one for each target. They are NaN where there is none.</summary>
/// <param name="Values">The prediction, its standard error and any interval; none for indicators.</param>
/// <param name="Chances">For each threshold, the chance of a value above it.</param>
/// <param name="Incidents">The targets that needed special treatment.</param>
internal sealed record Estimates(double[][] Values, double[][] Chances, Incidents Incidents)
{
    public static Estimates Of(Predictions predictions) =>
        new([predictions.Columns[0], predictions.StandardErrors()], [], predictions.Incidents);
}

/// <summary>What is estimated of a region as a whole. It is NaN where there is no estimate.</summary>
/// <param name="Mean">The mean value.</param>
/// <param name="StandardError">That of the mean.</param>
/// <param name="SharesAbove">For each threshold, the share of the region that is expected to be above it.</param>
/// <param name="Covered">The share of the region that has predictions, of which the rest speaks.</param>
internal sealed record RegionEstimate(double Mean, double StandardError, double[] SharesAbove, double Covered)
{
    /// <summary>The chances' averages over the nodes that have them, and no mean.</summary>
    public static RegionEstimate OfChances(double[][] chances, double covered) => new(
        double.NaN,
        double.NaN,
        Array.ConvertAll(chances, chance => chance.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average()),
        covered);
}

/// <summary>Kriging of something made from the values, turned back into statements about them. Thread-safe.</summary>
internal interface IEstimator
{
    Estimates Predict(Targets targets, CancellationToken cancellation);

    /// <summary>Estimates each of the given data from all the others.</summary>
    Estimates LeaveOneOut(int[] data, CancellationToken cancellation);

    /// <summary>Estimates a region, from points that each stand for an equal part of it.</summary>
    RegionEstimate Over(Targets nodes, CancellationToken cancellation);
}
