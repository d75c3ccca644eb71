using GeoKrig.Contracts.V1;
using GeoKrig.Server.Calls;
using Grpc.Core;

namespace GeoKrig.Server.Tools;

internal sealed class SimulationHandler(ToolRunner runner) : SimulationService.SimulationServiceBase
{
    public override Task Simulate(
        SimulateRequest request, IServerStreamWriter<SimulateResponse> responseStream, ServerCallContext context) =>
        runner.RunAsync(request, responseStream, context, SimulateTool.Run);
}
