using GeoKrig.Contracts.V1;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Outputs;
using GeoKrig.Tools.Reporting;

namespace GeoKrig.Tools.Simulation;

internal static class SimulateTool
{
    public static SimulateSummary Run(SimulateRequest request, ToolCall call)
    {
        var asked = new SimulationRequest(request);
        using var inputs = new InputReader(call, request.Reading);
        var survey = request.Points is null
            ? null
            : inputs.ReadSurvey(request.Points, request.Value, request.Modelling, request.Weight);
        var sites = survey?.Sites ?? new([], [], InputReader.ParseCrs(request.Reading?.Crs ?? "", "crs"), default);
        var zones = request.Zones is null ? null : new Zones(inputs, request.Zones, sites.Crs, request.Per);
        var destination = Destination.Plan(inputs, request.Target, sites, zones is null ? null : zones.BoundsIn);
        var covariatesAt = survey?.What.Covariates!.AtTargets(destination.Points) ?? (_ => []);
        asked.CheckSize(call, survey, destination, zones);
        var sums = zones is null ? null : new ZoneSums(zones, (GridDestination)destination, asked.Options.Realisations);

        var simulation = PreparedSimulation.Of(asked, survey, destination, call);
        var simulated = new SimulatedSurface(call, simulation, asked, destination, covariatesAt);
        var rendering = simulated.Write(call.Output(request.Out), call.Output(request.Statistics), sums);
        var totals = sums?.Finish(call);
        totals?.Write(call, call.Output(request.Totals));
        simulation.Model.Save(call.Output(request.SaveModel));

        var facts = SimulationFacts.Of(simulation, asked.Options, rendering, simulated);
        call.Digest(Facts.ToText(facts) + (totals is null ? "" : $"\n\n{SimulationFacts.ToText(totals)}"));
        Report.Write(
            call, request.Report,
            () => SimulationReport.Compose(call, simulation, simulated, rendering, totals, facts));
        var summary = new SimulateSummary
        {
            Data = survey?.ToSummary(),
            Model = simulation.Model.ToSummary(),
            Search = simulation.Model.ToSearch(),
            Validation = simulation.Assessment?.ToMessage(),
            ValueValidation = simulation.OfValues?.ToMessage(),
            Grid = destination.Geometry,
            Simulated = rendering.Valued,
            Realisations = asked.Options.Realisations,
            Seed = asked.Options.Seed,
            Zones = { totals?.Each.Take(Zones.MostInSummary) ?? [] },
            AllZones = totals?.All,
        };
        Optional.Set(simulated.Minimum, value => summary.Minimum = value);
        Optional.Set(simulated.Maximum, value => summary.Maximum = value);
        Optional.Set(simulation.Field.Histogram?.Mean, value => summary.DeclusteredMean = value);
        return summary;
    }
}
