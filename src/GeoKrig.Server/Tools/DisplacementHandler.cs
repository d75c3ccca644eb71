using GeoKrig.Contracts.V1;
using GeoKrig.Server.Calls;
using Grpc.Core;

namespace GeoKrig.Server.Tools;

internal sealed class DisplacementHandler(ToolRunner runner) : DisplacementService.DisplacementServiceBase
{
    public override Task Displacement(
        DisplacementRequest request, IServerStreamWriter<DisplacementResponse> responseStream,
        ServerCallContext context) =>
        runner.RunAsync(request, responseStream, context, DisplacementTool.Run);
}
