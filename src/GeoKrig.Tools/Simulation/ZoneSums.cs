using GeoKrig.Contracts.V1;
using GeoKrig.Data.Vectors;
using GeoKrig.Geostatistics.Simulation;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Outputs;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace GeoKrig.Tools.Simulation;

/// <summary>Sums each realisation over each zone, tile by tile. A cell counts for its part inside the zone.</summary>
internal sealed class ZoneSums(Zones zones, GridDestination destination, int realisations)
{
    // A mask drops the cells whose centres are outside it, which costs a zone on its edge a few hundredths.
    private const double EnoughCovered = 0.95;

    private readonly Polygon[][] parts = Array.ConvertAll(
        zones.In(destination.Crs), shape => PolygonExtracter.GetPolygons(shape).Cast<Polygon>().ToArray());

    private readonly ZoneAverages averages = new(zones.Count, realisations);
    private readonly double[] cells = new double[zones.Count];

    public void Add(Window tile, double[][] values)
    {
        var (grid, isGeographic) = (tile.Within(destination.Part), destination.Crs?.IsGeographic == true);
        var turns = (isGeographic ? [0, -360, 360] : (double[])[0]).Select(by => grid with { West = grid.West + by });
        double Below(int row) => GroundArea.FromEquator(grid.North - (row * grid.CellHeight), destination.Crs!);
        double AreaOf(int row) => Math.Abs(Below(row) - Below(row + 1));
        double[] rowSizes = [.. Enumerable.Range(0, tile.Rows).Select(row => isGeographic ? AreaOf(row) : 1)];
        for (var zone = 0; zone < parts.Length; zone++)
        {
            var cover = parts[zone].SelectMany(part => turns.SelectMany(turn => CellCover.Of(part, turn)))
                .Where(cell => !double.IsNaN(values[0][cell.Cell])).ToArray();
            foreach (ref var cell in cover.AsSpan())
            {
                cells[zone] += cell.Share;
                cell.Share *= rowSizes[cell.Cell / tile.Columns];
            }

            averages.Add(zone, cover, values);
        }
    }

    public ZoneTotals Finish(ToolCall call)
    {
        if (realisations < 20)
        {
            call.Warn(new(
                "few_realisations",
                $"{realisations} realisations cannot show P5 and P95, so the intervals are too narrow. Use 100."));
        }

        var (names, areas, shapes) = (zones.Names(), zones.Areas(destination.Crs), zones.In(destination.Crs));
        var cellArea = destination.Part.CellWidth * destination.Part.CellHeight;
        var each = new ZoneTotal[zones.Count];
        for (var zone = 0; zone < each.Length; zone++)
        {
            var covered = cells[zone] > 0 ? Math.Min(1, Math.Round(cells[zone] * cellArea / shapes[zone].Area, 6)) : 0;
            each[zone] = Describe(names[zone], areas[zone], covered, covered > 0 ? averages.Of(zone) : null);
        }

        Warn(
            call, "zones_empty", each.Where(zone => zone.Covered == 0 && zone.Area > 0),
            "have no simulated cell, and get no total. Check their CRS, the extent and the mask");
        Warn(
            call, "zones_partly_covered", each.Where(zone => zone.Covered is > 0 and < EnoughCovered),
            "are only partly simulated, so the mean of that part stands for their whole area. Widen the grid, or cut " +
            "from the polygons the ground that should not count");
        var valued = Array.FindAll(Indices.All(zones.Count), zone => each[zone].Covered > 0);
        var area = valued.Sum(zone => areas[zone]);
        var share = valued.Sum(zone => areas[zone] * each[zone].Covered) / area;
        var all = area > 0 ? Describe("all", area, share, averages.Of(valued, areas)) : null;
        return new(zones, shapes, destination.Crs ?? zones.OwnCrs, each, all);
    }

    private static ZoneTotal Describe(string name, double area, double covered, Distribution? spread)
    {
        Spread? Times(double factor) => spread is null ? null : new()
        {
            Mean = factor * spread.Mean,
            Sd = factor * spread.Sd,
            P5 = factor * spread.Quantile(0.05),
            P50 = factor * spread.Quantile(0.5),
            P95 = factor * spread.Quantile(0.95),
        };
        return new() { Name = name, Area = area, Covered = covered, Mean = Times(1), Total = Times(area) };
    }

    private static void Warn(ToolCall call, string code, IEnumerable<ZoneTotal> concerned, string problem)
    {
        if (concerned.Select(zone => zone.Name).ToList() is { Count: > 0 } names)
        {
            var listed = string.Join(", ", names.Take(4)) + (names.Count > 4 ? ", …" : "");
            call.Warn(new(code, $"Some zones ({listed}; {names.Count:N0} in all) {problem}.", names.Count));
        }
    }
}
