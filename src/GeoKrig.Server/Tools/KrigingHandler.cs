using GeoKrig.Contracts.V1;
using GeoKrig.Server.Calls;
using Grpc.Core;

namespace GeoKrig.Server.Tools;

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

    public override Task Validate(
        ValidateRequest request, IServerStreamWriter<ValidateResponse> responseStream, ServerCallContext context) =>
        runner.RunAsync(request, responseStream, context, ValidateTool.Run);
}
