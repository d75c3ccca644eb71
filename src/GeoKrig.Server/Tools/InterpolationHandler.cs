using GeoKrig.Contracts.V1;
using GeoKrig.Server.Calls;
using Grpc.Core;

namespace GeoKrig.Server.Tools;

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
