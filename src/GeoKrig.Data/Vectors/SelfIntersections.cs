using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Noding;

namespace GeoKrig.Data.Vectors;

/// <summary>Counts the crossings of a shape's edges. A repair takes time for each, and cannot be stopped.</summary>
internal sealed class SelfIntersections(CancellationToken cancellation) : ISegmentIntersector
{
    /// <summary>About a second of repair.</summary>
    public const int MostToRepair = 10_000;

    private readonly RobustLineIntersector lines = new();
    private int count;

    public bool IsDone => count > MostToRepair;

    public static bool AreTooManyIn(Geometry shape, CancellationToken cancellation)
    {
        var crossings = new SelfIntersections(cancellation);
        new MCIndexNoder(crossings).ComputeNodes(SegmentStringUtil.ExtractBasicSegmentStrings(shape));
        return crossings.IsDone;
    }

    public void ProcessIntersections(ISegmentString e0, int segIndex0, ISegmentString e1, int segIndex1)
    {
        cancellation.ThrowIfCancellationRequested();
        var (one, other) = (e0.Coordinates, e1.Coordinates);
        lines.ComputeIntersection(one[segIndex0], one[segIndex0 + 1], other[segIndex1], other[segIndex1 + 1]);
        count += lines.IsProper ? 1 : 0;
    }
}
