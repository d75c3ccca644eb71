using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Geostatistics.Numerics;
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

    public static DataScales Of(Samples residuals)
    {
        var points = residuals.Points;
        var search = new TreeSearch(points.Tree, Neighbourhood.Nearest(1));
        double Gap(int i) => Math.Sqrt(search.Find(points[i], skip: i)[0].SquaredDistance);
        double[] gaps = [.. Shuffle.Subset(points.Count, 500).Select(Gap).Order()];
        var extent = points.Bounds.Diagonal;
        var spacing = Math.Max(gaps[gaps.Length / 2], 1e-6 * extent);
        return new(spacing, extent, Moments.Of(residuals.Z).Variance, points.Dimension);
    }
}
