using GeoKrig.Contracts.V1;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Outputs;
using NetTopologySuite.Geometries;

namespace GeoKrig.Tools.Simulation;

/// <summary>What the realisations say of the zones.</summary>
/// <param name="Zones">Their table.</param>
/// <param name="Shapes">Their polygons.</param>
/// <param name="Crs">That of the polygons.</param>
/// <param name="Each">The result for each row.</param>
/// <param name="All">That for those with values together; null where there are none.</param>
internal sealed record ZoneTotals(Zones Zones, Geometry[] Shapes, Crs? Crs, ZoneTotal[] Each, ZoneTotal? All)
{
    private static readonly (string Suffix, Func<Spread, double> Read)[] Figures =
        [("", s => s.Mean), ("_sd", s => s.Sd), ("_p5", s => s.P5), ("_p50", s => s.P50), ("_p95", s => s.P95)];

    /// <summary>The first so many zones, then all together if there are several.</summary>
    public IEnumerable<ZoneTotal> Listed(int most) =>
        Each.Take(most).Concat(Each.Length > 1 && All is not null ? [All] : []);

    public void Write(ToolCall call, OutputTarget? output)
    {
        if (output is null)
        {
            return;
        }

        Column Of(string name, Func<ZoneTotal, double> read) => new(name, [.. Each.Select(read)]);
        IEnumerable<Column> Spreads(string name, Func<ZoneTotal, Spread?> pick) => Figures.Select(figure =>
            Of(name + figure.Suffix, zone => pick(zone) is { } spread ? figure.Read(spread) : double.NaN));
        var table = Zones.Table.With(
        [
            Of(Zones.AreaColumn, zone => zone.Area), Of("covered", zone => zone.Covered),
            .. Spreads("mean", zone => zone.Mean), .. Spreads("total", zone => zone.Total),
        ]);
        TableOutput.WritePolygons(call, output, table, Shapes, Crs);
    }
}
