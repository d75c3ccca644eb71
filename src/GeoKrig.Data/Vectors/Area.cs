using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Index.Strtree;

namespace GeoKrig.Data.Vectors;

/// <summary>The ground that any of some polygons cover, boundary included. Safe to use from several threads.</summary>
internal sealed class Area
{
    private const int IndexBytesPerPart = 1000, IndexBytesPerVertex = 200;

    private readonly STRtree<IndexedPointInAreaLocator> parts = new();
    private readonly List<Geometry> polygons = [];
    private readonly IReadLimits limits;
    private readonly bool isGeographic;

    /// <summary>Takes valid polygons, which may overlap. A longitude matches with any multiple of 360°.</summary>
    public Area(IEnumerable<Geometry> polygons, IReadLimits limits, bool isGeographic)
    {
        var all = new Envelope();
        var memory = new GrowingClaim(limits, "The index of the polygons", "Simplify them");
        foreach (var part in polygons.SelectMany(PolygonExtracter.GetPolygons).Where(part => !part.IsEmpty))
        {
            memory.Add(IndexBytesPerPart + ((double)IndexBytesPerVertex * part.NumPoints));

            // The first query builds the index, which must not happen on several threads.
            var locator = new IndexedPointInAreaLocator(part);
            locator.Locate(part.Coordinate);
            parts.Insert(part.EnvelopeInternal, locator);
            this.polygons.Add(part);
            all.ExpandToInclude(part.EnvelopeInternal);
        }

        parts.Build();
        (this.limits, this.isGeographic) = (limits, isGeographic);
        Bounds = new(all.MinX, all.MinY, all.MaxX, all.MaxY);
    }

    public Bounds Bounds { get; }

    /// <summary>The convex hull of points. Longitudes must not jump at the antimeridian.</summary>
    public static Area Hull(ReadOnlySpan<double> x, ReadOnlySpan<double> y, IReadLimits limits, bool isGeographic)
    {
        var points = new List<Coordinate>(x.Length);
        var largest = 0.0;
        for (var i = 0; i < x.Length; i++)
        {
            if (double.IsFinite(x[i] + y[i]))
            {
                points.Add(new(x[i], y[i]));
                largest = Math.Max(largest, Math.Abs(x[i]) + Math.Abs(y[i]));
            }
        }

        // A tiny margin keeps points that rounding puts just off an edge, and gives a line of points an area.
        var margin = 1e-12 * (largest > 0 ? largest : 1);
        var corners = new ConvexHull([.. points], GeometryFactory.Default).GetConvexHull().Coordinates
            .SelectMany(corner => Enumerable.Range(0, 4).Select(side => new Coordinate(
                corner.X + (side < 2 ? margin : -margin), corner.Y + (side % 2 == 0 ? margin : -margin))));
        return new([new ConvexHull([.. corners], GeometryFactory.Default).GetConvexHull()], limits, isGeographic);
    }

    /// <summary>This area and the ground within a distance of it.</summary>
    public Area Grown(double distance) => new(polygons.Select(part => part.Buffer(distance)), limits, isGeographic);

    public bool Contains(double x, double y) =>
        Covers(x, y) || (isGeographic && (Covers(x - 360, y) || Covers(x + 360, y)));

    private bool Covers(double x, double y) =>
        x >= Bounds.West && x <= Bounds.East && y >= Bounds.South && y <= Bounds.North
        && Covers(parts.Root, new(x, y));

    // Walks the tree itself, since a query would allocate a list for every cell of a grid.
    private static bool Covers(IBoundable<Envelope, IndexedPointInAreaLocator> node, Coordinate point)
    {
        if (!node.Bounds.Contains(point))
        {
            return false;
        }

        if (node is not AbstractNode<Envelope, IndexedPointInAreaLocator> { ChildBoundables: var children })
        {
            return node.Item.Locate(point) != Location.Exterior;
        }

        for (var i = 0; i < children.Count; i++)
        {
            if (Covers(children[i], point))
            {
                return true;
            }
        }

        return false;
    }
}
