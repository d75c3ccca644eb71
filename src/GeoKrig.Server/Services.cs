using GeoKrig.Server.Calls;
using GeoKrig.Server.Hosting;
using GeoKrig.Tools.Displacements;
using GeoKrig.Tools.Exploration;
using GeoKrig.Tools.Interpolation;
using GeoKrig.Tools.Kriging;
using GeoKrig.Tools.Simulation;
using GeoKrig.Tools.Surveying;
using GeoKrig.Tools.Validation;

namespace GeoKrig.Server;

/// <summary>The contract's services, each with a handler below that routes its RPCs to their tools.</summary>
internal static class Services
{
    public static ServiceSet All { get; } = new(typeof(Tool).Assembly, (host, runner) =>
    {
        host.Add(new ExplorationHandler(runner));
        host.Add(new DisplacementHandler(runner));
        host.Add(new KrigingHandler(runner));
        host.Add(new GeodesyHandler(runner));
        host.Add(new SimulationHandler(runner));
        host.Add(new InterpolationHandler(runner));
    });
}

internal sealed class KrigingHandler(ToolRunner runner) : KrigingService.KrigingServiceBase
{
    public override Task Krige(
        KrigeRequest request, IServerStreamWriter<KrigeResponse> responseStream, ServerCallContext context) =>
        runner.RunAsync(request, responseStream, context, KrigeTool.Run);

    public override Task Cokrige(
        CokrigeRequest request, IServerStreamWriter<CokrigeResponse> responseStream, ServerCallContext context) =>
        runner.RunAsync(request, responseStream, context, CokrigeTool.Run);

    public override Task Variogram(
        VariogramRequest request, IServerStreamWriter<VariogramResponse> responseStream, ServerCallContext context) =>
        runner.RunAsync(request, responseStream, context, VariogramTool.Run);

    public override Task Curve(
        CurveRequest request, IServerStreamWriter<CurveResponse> responseStream, ServerCallContext context) =>
        runner.RunAsync(request, responseStream, context, CurveTool.Run);

    public override Task Validate(
        ValidateRequest request, IServerStreamWriter<ValidateResponse> responseStream, ServerCallContext context) =>
        runner.RunAsync(request, responseStream, context, ValidateTool.Run);
}

internal sealed class InterpolationHandler(ToolRunner runner) : InterpolationService.InterpolationServiceBase
{
    public override Task Interpolate(
        InterpolateRequest request, IServerStreamWriter<InterpolateResponse> responseStream,
        ServerCallContext context) =>
        runner.RunAsync(request, responseStream, context, InterpolateTool.Run);

    public override Task Compare(
        CompareRequest request, IServerStreamWriter<CompareResponse> responseStream, ServerCallContext context) =>
        runner.RunAsync(request, responseStream, context, CompareTool.Run);
}

internal sealed class SimulationHandler(ToolRunner runner) : SimulationService.SimulationServiceBase
{
    public override Task Simulate(
        SimulateRequest request, IServerStreamWriter<SimulateResponse> responseStream, ServerCallContext context) =>
        runner.RunAsync(request, responseStream, context, SimulateTool.Run);
}

internal sealed class ExplorationHandler(ToolRunner runner) : ExplorationService.ExplorationServiceBase
{
    public override Task Explore(
        ExploreRequest request, IServerStreamWriter<ExploreResponse> responseStream, ServerCallContext context) =>
        runner.RunAsync(request, responseStream, context, ExploreTool.Run);

    public override Task Decluster(
        DeclusterRequest request, IServerStreamWriter<DeclusterResponse> responseStream, ServerCallContext context) =>
        runner.RunAsync(request, responseStream, context, DeclusterTool.Run);
}

internal sealed class GeodesyHandler(ToolRunner runner) : GeodesyService.GeodesyServiceBase
{
    public override Task Geoid(
        GeoidRequest request, IServerStreamWriter<GeoidResponse> responseStream, ServerCallContext context) =>
        runner.RunAsync(request, responseStream, context, GeoidTool.Run);

    public override Task Heights(
        HeightsRequest request, IServerStreamWriter<HeightsResponse> responseStream, ServerCallContext context) =>
        runner.RunAsync(request, responseStream, context, HeightsTool.Run);

    public override Task Level(
        LevelRequest request, IServerStreamWriter<LevelResponse> responseStream, ServerCallContext context) =>
        runner.RunAsync(request, responseStream, context, LevelTool.Run);

    public override Task Gravity(
        GravityRequest request, IServerStreamWriter<GravityResponse> responseStream, ServerCallContext context) =>
        runner.RunAsync(request, responseStream, context, GravityTool.Run);

    public override Task Convert(
        ConvertRequest request, IServerStreamWriter<ConvertResponse> responseStream, ServerCallContext context) =>
        runner.RunAsync(request, responseStream, context, ConvertTool.Run);
}

internal sealed class DisplacementHandler(ToolRunner runner) : DisplacementService.DisplacementServiceBase
{
    public override Task Displacement(
        DisplacementRequest request, IServerStreamWriter<DisplacementResponse> responseStream,
        ServerCallContext context) =>
        runner.RunAsync(request, responseStream, context, DisplacementTool.Run);
}
