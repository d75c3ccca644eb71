using GeoKrig.Geostatistics.Statistics;

namespace GeoKrig.Geostatistics.Fitting;

/// <summary>The sizes that make a fit's parameters of order 1, whatever the units.</summary>
/// <param name="Spacing">The median distance to the nearest other point.</param>
/// <param name="Extent">The diagonal of the box around the points.</param>
/// <param name="Variance">The variance of the values about their trend.</param>
/// <param name="Dimension">2 or 3.</param>
internal sealed record DataScales(double Spacing, double Extent, double Variance, int Dimension)
{
    public static void CheckSpread(Samples samples) => Checked.Require(
        samples.Count == 1 || samples.Points.Bounds.Diagonal > 0,
        "points",
        "All the points are at one place, so there is no variogram to fit.");

    public static DataScales Of(Samples residuals, CancellationToken cancellation) => new(
        Statistics.Spacing.Median(residuals.Points, cancellation), residuals.Points.Bounds.Diagonal,
        Moments.Of(residuals.Data).Variance, residuals.Points.Dimension);
}
