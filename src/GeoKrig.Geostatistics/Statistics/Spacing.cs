using GeoKrig.Geostatistics.Neighbourhoods;

namespace GeoKrig.Geostatistics.Statistics;

/// <summary>How far apart points are.</summary>
internal static class Spacing
{
    private const int Probes = 500;

    /// <summary>The median distance to the nearest other point, and at least a millionth of the extent.</summary>
    public static double Median(PointSet points, CancellationToken cancellation)
    {
        var search = new TreeSearch(points.Tree(cancellation), Neighbourhood.Nearest(1));
        double Gap(int i) => Math.Sqrt(search.Find(points[i], skip: i)[0].SquaredDistance);
        double[] gaps = [.. Shuffle.Subset(points.Count, Probes).Select(Gap).Order()];
        return Math.Max(gaps[gaps.Length / 2], 1e-6 * points.Bounds.Diagonal);
    }

    /// <summary>Each point's distance to its nearest other point, its second nearest, or so on.</summary>
    public static double[] ToNeighbour(PointSet points, int rank, CancellationToken cancellation)
    {
        var distances = new double[points.Count];
        Work.InRuns(points.Count, 4096, (first, count) =>
        {
            var search = new TreeSearch(points.Tree(cancellation), Neighbourhood.Nearest(rank));
            for (var i = first; i < first + count; i++)
            {
                var (here, there) = (points[i], points[search.Find(points[i], skip: i)[^1].Index]);
                distances[i] = double.Hypot(double.Hypot(there.X - here.X, there.Y - here.Y), there.Z - here.Z);
            }
        }, cancellation);
        return distances;
    }
}
