using GeoKrig.Contracts.V1;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Inputs;
using GeoKrig.Server.Outputs;
using GeoKrig.Server.Reporting;
using GeoKrig.Server.Simulation;

namespace GeoKrig.Server.Tools;

internal static class SimulateTool
{
    public static SimulateSummary Run(SimulateRequest request, ToolCall call)
    {
        var output = call.Output(request.Out);
        RasterOutput.WarmUpFor(output);
        var asked = new SimulationRequest(request);
        var sources = new Sources(call, request.Reading);
        using var covariates = new Covariates(sources, request.Modelling?.Covariate);
        var survey = request.Points is null ? null : Survey.Read(
            sources.Points(request.Points),
            new(request.Value, request.Modelling?.Error ?? "", request.Weight, covariates));
        var sites = survey?.Sites ?? new([], [], Sources.ParseCrs(request.Reading?.Crs ?? "", "crs"), default);
        var zones = request.Zones is null ? null : new Zones(sources, request.Zones, sites.Crs, request.Per);
        var destination = Destination.Plan(sources, request.Target, sites, zones is null ? null : zones.BoundsIn);
        var covariatesAt = covariates.AtTargets(destination.Points);
        asked.CheckSize(survey, destination, zones);
        var sums = zones is null ? null : new ZoneSums(zones, (GridDestination)destination, asked.Options.Realisations);

        var scenarios = survey is null
            ? Scenarios.OfModel(call, asked, destination)
            : Scenarios.OfData(call, asked, survey, covariates.Names, destination);
        var simulated = new SimulatedSurface(call, scenarios, asked, destination, covariatesAt);
        var rendering = simulated.Write(output, call.Output(request.Statistics), sums);
        var totals = sums?.Finish(call);
        totals?.Write(call, call.Output(request.Totals));
        scenarios.Model.Save(call.Output(request.SaveModel));

        var facts = SimulationFacts.Of(scenarios, asked.Options, output, destination, simulated);
        call.Digest(Facts.ToText(facts) + (totals is null ? "" : $"\n\n{SimulationFacts.ToText(totals)}"));
        Report.Write(
            call, request.Report,
            () => SimulationReport.Compose(call, scenarios, simulated, destination, rendering, totals, facts));
        var summary = new SimulateSummary
        {
            Data = survey?.ToSummary(),
            Model = scenarios.Model.ToSummary(),
            Search = scenarios.IsConditional ? scenarios.Model.ToSearch() : null,
            Validation = scenarios.Assessment?.ToMessage(),
            Grid = destination.Geometry,
            Simulated = rendering.Valued,
            Realisations = asked.Options.Realisations,
            Seed = asked.Options.Seed,
            Zones = { totals?.Each.Take(Zones.MostInSummary) ?? [] },
            AllZones = totals?.All,
        };
        Optional.Set(simulated.Minimum, value => summary.Minimum = value);
        Optional.Set(simulated.Maximum, value => summary.Maximum = value);
        Optional.Set(scenarios.Histogram?.Mean, value => summary.DeclusteredMean = value);
        return summary;
    }
}
