using GeoKrig.Geostatistics.Fitting;

namespace GeoKrig.Tools.Exploration;

/// <summary>How points lie, and how their values vary with distance.</summary>
/// <param name="Spacings">Each point's distance to the nearest other.</param>
/// <param name="Overall">The sample variogram in all directions together.</param>
/// <param name="Directional">The same in four directions.</param>
/// <param name="Fit">The model that kriging would choose.</param>
/// <param name="DeclusteredMean">Null unless the points crowd where values are high, or where they are low.</param>
internal sealed record SpatialPattern(
    double[] Spacings, SampleVariogram Overall, SampleVariogram Directional, FittedModel Fit, double? DeclusteredMean)
{
    private const int MostVariogramPoints = 10_000;

    // The nearest neighbour alone says little of how crowded a place is.
    private const int CrowdingRank = 3;

    /// <summary>Null for a single location.</summary>
    public static SpatialPattern? Of(ToolCall call, Samples samples)
    {
        if (samples.Count < 2)
        {
            return null;
        }

        // The tool has already paid for the fit.
        var cancellation = call.Cancellation;
        var some = samples.Subset(Shuffle.Subset(samples.Count, MostVariogramPoints));
        var crowding =
            Correlation.Spearman(Spacing.ToNeighbour(samples.Points, CrowdingRank, cancellation), samples.Data);
        return new(
            Spacing.ToNeighbour(samples.Points, 1, cancellation),
            SampleVariogram.Compute(some, null, null, cancellation),
            SampleVariogram.Compute(some, new() { AzimuthsDegrees = [0, 45, 90, 135] }, null, cancellation),
            new KrigingPlan().FitModel(samples, call.Job with { Budget = new() }),
            crowding is { P: < 0.01, Statistic: > 0.15 or < -0.15 }
                ? CellDeclustering.Of(samples, new() { Minimise = crowding.Statistic < 0 }, null, cancellation).Mean
                : null);
    }
}
