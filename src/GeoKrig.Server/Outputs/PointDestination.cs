using GeoKrig.Data.Tables;
using GeoKrig.Data.Vectors;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Inputs;

namespace GeoKrig.Server.Outputs;

/// <summary>The rows of a table, which are all kept, in order, with a surface's bands as new columns.</summary>
internal sealed class PointDestination(PointTable points, IReadOnlyList<Area> masks)
    : Destination(points.Locations.Crs, masks)
{
    private const int RowsAtOnce = 1 << 15;

    public override PointTable Points => points;

    public override long Count => points.Table.RowCount;

    public override Rendering Write(ToolCall call, OutputTarget output, Surface surface, string stage)
    {
        _ = points.CompleteRows([], "no value");
        var count = points.Table.RowCount;
        var rendering = new Rendering
        {
            Sites = new(points.Locations.X, points.Locations.Y, Crs),
            Bands = [.. surface.Bands.Select(_ => new double[count])],
        };
        for (var first = 0; first < count; first += RowsAtOnce)
        {
            call.Progress(stage, first / (double)count);
            var sites = points.SitesOf([.. Enumerable.Range(first, Math.Min(RowsAtOnce, count - first))]);
            var wanted = Wanted(sites)!;
            rendering.Excluded += sites.Count - wanted.Length;
            foreach (var (band, values) in surface.At(sites, wanted).Index())
            {
                values.CopyTo(rendering.Bands[band], first);
            }
        }

        call.Progress(stage, 1);
        rendering.Count(rendering.Bands[0]);
        TableOutput.Write(
            call, output,
            points.Table.With([.. surface.Bands.Zip(rendering.Bands, (name, values) => new Column(name, values))]),
            points.Locations);
        return rendering;
    }
}
