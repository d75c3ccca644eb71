using GeoKrig.Data.Vectors;
using GeoKrig.Geostatistics;
using NetTopologySuite.Geometries;

namespace GeoKrig.Data.Tests;

public class CellCoverTests
{
    [Fact]
    public void Each_share_is_the_area_of_the_intersection_with_the_cell()
    {
        var (random, grid) = (new Random(1), new Grid(-6, 5, 1.5, 2, 7, 6));
        for (var trial = 0; trial < 60; trial++)
        {
            // Whole-numbered corners put edges along the cells' own.
            var (east, north, digits) = (random.Next(-5, 6), random.Next(-5, 6), trial % 3 == 0 ? 0 : 9);
            LinearRing Star(double least, double most, int turn)
            {
                var corners = Enumerable.Range(0, 8).Select(i => double.SinCosPi(turn * i / 4.0))
                    .Select(way => (way, reach: double.Lerp(least, most, random.NextDouble())))
                    .Select(c => new Coordinate(
                        Math.Round(east + (c.reach * c.way.CosPi), digits),
                        Math.Round(north + (c.reach * c.way.SinPi), digits))).ToList();
                return new([.. corners, corners[0]]);
            }

            var polygon = new Polygon(Star(4, 9, trial % 2 == 0 ? 1 : -1), [Star(1.6, 2.4, trial % 4 < 2 ? 1 : -1)]);
            var shares = CellCover.Of(polygon, grid).ToDictionary();
            for (var cell = 0; cell < grid.Cells; cell++)
            {
                double x = grid.CentreX(cell % grid.Columns), y = grid.CentreY(cell / grid.Columns);
                var box = polygon.Factory.ToGeometry(new(x - 0.75, x + 0.75, y - 1, y + 1));
                Assert.Equal(polygon.Intersection(box).Area / box.Area, shares.GetValueOrDefault(cell), 1e-9);
            }
        }
    }
}
