using GeoKrig.Contracts.V1;
using GeoKrig.Server.Calls;
using Grpc.Core;

namespace GeoKrig.Server.Tools;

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
