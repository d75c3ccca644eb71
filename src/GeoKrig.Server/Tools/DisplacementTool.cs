using GeoKrig.Contracts.V1;
using GeoKrig.Geodesy.Gnss;
using GeoKrig.Geostatistics;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Displacements;
using GeoKrig.Server.Inputs;
using GeoKrig.Server.Models;
using GeoKrig.Server.Outputs;
using GeoKrig.Server.Reporting;

namespace GeoKrig.Server.Tools;

internal static class DisplacementTool
{
    public static DisplacementSummary Run(DisplacementRequest request, ToolCall call)
    {
        var timing = Timing.Of(request);
        var asked = new ModelRequest(ModellingOf(request))
        {
            Quantities = EnuEstimate.Axes * Math.Max(1, timing.Periods.Count),
        };
        var reading = request.Reading ?? new();
        var sources = new Sources(
            call, new() { Nodata = { reading.Nodata }, Decimal = reading.Decimal, Encoding = reading.Encoding });
        var crs = Sources.ParseCrs(reading.Crs, "crs");
        var network = Network.Read(sources, request, crs);
        var output = call.Output(request.Out);
        var sites = Network.SitesOf(network.Stations, call.Cancellation).To(crs is { IsProjected: true } ? crs : null);
        var destination = output is null ? null : Destination.Plan(sources, request.Target, sites.Unwrapped());
        destination?.Cost(bands: 2 * Field.Quantities * Math.Max(1, timing.Periods.Count));
        network.Cost(timing);
        asked.Cost(new Space(sites).TryPlace(sites).Points, covariates: 0);

        var measured = Measurements.Of(call, request, network, timing);
        Field[] fields = [.. measured.Mapped.Select(movement => Field.Krige(call, movement, asked)).OfType<Field>()];
        List<Fact> facts = [.. DisplacementFacts.Of(measured, fields)];
        if (call.Output(request.Stations) is { } stations)
        {
            var (table, locations) = StationTable.Of(measured, call);
            TableOutput.Write(call, stations, table, locations);
        }

        if (destination is not null)
        {
            RequireFields(measured, fields);
            var rendering = destination.Write(call, output!, Field.SurfaceOf(fields), "Kriging");
            fields[0].Components[0].Kriged.Warn(call, destination, rendering);
            facts.Add(Facts.Output(output!, destination));
        }

        call.Digest(Facts.ToText(facts));
        Report.Write(call, request.Report, () => DisplacementReport.Compose(call, measured, fields, [.. facts]));
        var summary = new DisplacementSummary
        {
            Stations = network.Stations.Count + network.Unused.Count,
            Periods =
                { measured.Movements.Select(one => one.ToSummary(Array.Find(fields, map => map.Movement == one))) },
            Grid = destination?.Geometry,
        };
        Optional.Set(measured.Event?.PostseismicDays, days => summary.PostseismicDays = days);
        return summary;
    }

    private static Modelling ModellingOf(DisplacementRequest request) =>
        request.HasTrend ? new() { Model = request.Model, Trend = request.Trend } : new() { Model = request.Model };

    private static void RequireFields(Measurements measured, Field[] fields)
    {
        if (measured.Mapped.Except(fields.Select(field => field.Movement)).FirstOrDefault() is { } lacking)
        {
            throw new InputException(
                "out",
                $"A map needs stations at two places or more, and {lacking.Name} has them at one. Add stations, or " +
                "ask only for --stations.");
        }
    }
}
