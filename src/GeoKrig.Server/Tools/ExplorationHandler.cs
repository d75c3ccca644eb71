using GeoKrig.Contracts.V1;
using GeoKrig.Server.Calls;
using Grpc.Core;

namespace GeoKrig.Server.Tools;

internal sealed class ExplorationHandler(ToolRunner runner) : ExplorationService.ExplorationServiceBase
{
    public override Task Explore(
        ExploreRequest request, IServerStreamWriter<ExploreResponse> responseStream, ServerCallContext context) =>
        runner.RunAsync(request, responseStream, context, ExploreTool.Run);

    public override Task Decluster(
        DeclusterRequest request, IServerStreamWriter<DeclusterResponse> responseStream, ServerCallContext context) =>
        runner.RunAsync(request, responseStream, context, DeclusterTool.Run);
}
