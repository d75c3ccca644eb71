using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace GeoKrig.Data.Vectors;

/// <summary>Spreads points over polygons of any shape, so that each stands for an equal part of their area.</summary>
internal static class EvenPoints
{
    private const int MostRows = 1 << 16;

    /// <summary>
    /// Cuts the polygons into rows, lays the pieces end to end, and steps evenly along them. A square gets a square
    /// grid, and a sliver gets as many points as any other shape.
    /// </summary>
    /// <param name="polygons">A valid polygon or multipolygon. With no area it gets no points.</param>
    /// <param name="side">The square root of the number of points.</param>
    /// <param name="stretch">The ground length of a unit of x, at some y.</param>
    public static (double[] X, double[] Y) Over(Geometry polygons, int side, Func<double, double> stretch)
    {
        var spacing = Math.Sqrt(polygons.Area) / side;
        var pieces = PolygonExtracter.GetPolygons(polygons).Cast<Polygon>().Where(part => part.Area > 0)
            .SelectMany(part => Rows(part, spacing, (int)Math.Round(Math.Sqrt(part.Area) / spacing)))
            .Select(piece => piece with { Area = piece.Area * stretch(piece.Y) })
            .Where(piece => piece.Area > 0).ToList();
        var count = pieces.Count == 0 ? 0 : side * side;
        double[] x = new double[count], y = new double[count];
        var (step, at, passed) = (pieces.Sum(piece => piece.Area) / count, 0, 0.0);
        for (var i = 0; i < count; i++)
        {
            for (; passed + pieces[at].Area < (i + 0.5) * step && at + 1 < pieces.Count; at++)
            {
                passed += pieces[at].Area;
            }

            var along = (((i + 0.5) * step) - passed) / pieces[at].Area;
            (x[i], y[i]) = (double.Lerp(pieces[at].West, pieces[at].East, along), pieces[at].Y);
        }

        return (x, y);
    }

    /// <summary>The pieces of evenly spaced rows that lie inside a polygon, with its exact area shared out.</summary>
    private static IEnumerable<Piece> Rows(Polygon part, double spacing, int fewest)
    {
        var box = part.EnvelopeInternal;
        var rows = (int)Math.Clamp(Math.Round(box.Height / spacing), Math.Max(1, fewest), MostRows);
        var crossings = new List<double>?[rows];
        var height = box.Height / rows;
        double Y(int row) => box.MinY + ((row + 0.5) * height);
        int FirstAbove(double y) => (int)Math.Ceiling(((y - box.MinY) / height) - 0.5);
        foreach (var corners in part.Holes.Prepend(part.Shell).Select(ring => ring.Coordinates))
        {
            foreach (var (a, b) in corners.Zip(corners.Skip(1)))
            {
                for (var row = FirstAbove(Math.Min(a.Y, b.Y)); row < FirstAbove(Math.Max(a.Y, b.Y)); row++)
                {
                    (crossings[row] ??= []).Add(double.Lerp(a.X, b.X, Math.Clamp((Y(row) - a.Y) / (b.Y - a.Y), 0, 1)));
                }
            }
        }

        var pieces = crossings.SelectMany((xs, row) => (xs ?? []).Order().Chunk(2)
            .Select(ends => new Piece(ends[0], ends[1], Y(row), ends[1] - ends[0]))).ToList();
        var perLength = part.Area / pieces.Sum(piece => piece.Area);
        return pieces.Select(piece => piece with { Area = piece.Area * perLength });
    }

    private readonly record struct Piece(double West, double East, double Y, double Area);
}
