using NetTopologySuite.Densify;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace GeoKrig.Data.Vectors;

/// <summary>The areas of polygons, in square metres.</summary>
internal static class GroundArea
{
    private const int PiecesPerSide = 64;

    /// <summary>The area on the map. Coordinates with no CRS are taken to be metres.</summary>
    public static double OnMap(Geometry polygons, Crs? crs) => polygons.Area * Math.Pow(crs?.UnitSize ?? 1, 2);

    /// <summary>The area on the ellipsoid of a geographic or projected CRS; NaN outside that CRS.</summary>
    public static double OnEllipsoid(Geometry polygons, Crs crs, CancellationToken cancellation) =>
        PolygonExtracter.GetPolygons(polygons).Cast<Polygon>().Where(part => !part.IsEmpty).Sum(part =>
            Inside(part.Shell, crs, cancellation) - part.Holes.Sum(hole => Inside(hole, crs, cancellation)));

    /// <summary>The area from the equator to a latitude, for each radian of longitude.</summary>
    public static double FromEquator(double latitude, Crs geographic)
    {
        double b = geographic.SemiMinorAxis, e = Math.Sqrt(1 - Math.Pow(b / geographic.SemiMajorAxis, 2));
        var sine = Math.Sin(latitude * geographic.UnitSize);
        return b * b / 2 * ((sine / (1 - Math.Pow(e * sine, 2))) + (e > 0 ? Math.Atanh(e * sine) / e : sine));
    }

    private static double Inside(LinearRing ring, Crs crs, CancellationToken cancellation)
    {
        var line = Densifier.Densify(new LineString(ring.Coordinates), ring.EnvelopeInternal.MaxExtent / PiecesPerSide);
        double[] x = line.GetOrdinates(Ordinate.X), y = line.GetOrdinates(Ordinate.Y);
        var geographic = crs.IsGeographic ? crs : crs.Geographic;
        Crs.Transform(crs, geographic, x, y, cancellation);
        var heights = Array.ConvertAll(y, latitude => FromEquator(latitude, geographic));
        double sum = 0, turned = 0;
        for (var i = 1; i < x.Length; i++)
        {
            var step = Math.IEEERemainder((x[i] - x[i - 1]) * geographic.UnitSize, 2 * Math.PI);
            (sum, turned) = (sum + (step * (heights[i] + heights[i - 1]) / 2), turned + step);
        }

        // A ring that turns all the way round has a pole inside.
        var pole = FromEquator(Math.CopySign(Math.PI / 2 / geographic.UnitSize, y[0]), geographic);
        return Math.Abs(Math.Abs(turned) > Math.PI ? (turned * pole) - sum : sum);
    }
}
