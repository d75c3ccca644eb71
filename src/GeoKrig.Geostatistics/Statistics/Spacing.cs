using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Geostatistics.Numerics;

namespace GeoKrig.Geostatistics.Statistics;

/// <summary>How far apart points are.</summary>
internal static class Spacing
{
    /// <summary>Each point's distance to its nearest other point, its second nearest, or so on.</summary>
    public static double[] ToNeighbour(PointSet points, int rank, CancellationToken cancellation)
    {
        var distances = new double[points.Count];
        Work.InRuns(points.Count, 4096, (first, count) =>
        {
            var search = new TreeSearch(points.Tree, Neighbourhood.Nearest(rank));
            for (var i = first; i < first + count; i++)
            {
                var (here, there) = (points[i], points[search.Find(points[i], skip: i)[^1].Index]);
                distances[i] = double.Hypot(double.Hypot(there.X - here.X, there.Y - here.Y), there.Z - here.Z);
            }
        }, cancellation);
        return distances;
    }
}
