using System.Diagnostics;
using System.Text.Json;
using Grpc.AspNetCore.Server;
using Grpc.Core.Interceptors;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace GeoKrig.Server.Hosting;

/// <summary>Records how each RPC ended, on either port: in the log, on its trace span and in the metrics.</summary>
internal sealed partial class CallLog(ILogger logger, Telemetry telemetry)
{
    public static void Note(HttpContext http, Status status) => http.Items[typeof(Status)] = status;

    public async Task Observe(HttpContext http, RequestDelegate next)
    {
        var start = Stopwatch.GetTimestamp();
        await next(http);
        if (MethodOf(http.GetEndpoint()) is not { } method || method.StartsWith("grpc.", StringComparison.Ordinal))
        {
            return;
        }

        var status = StatusOf(http);
        var (code, elapsed) = (NameOf(status.StatusCode), Stopwatch.GetElapsedTime(start));
        var protocol = Refusal.IsGrpc(http) ? "grpc" : "json";
        telemetry.Record(method, code, protocol, elapsed);

        // An operator should hear of a limit or a fault; the rest is the client's business.
        var level = status.StatusCode is StatusCode.ResourceExhausted or StatusCode.Internal or StatusCode.Unknown
            ? LogLevel.Warning
            : LogLevel.Information;
        if (logger.IsEnabled(level))
        {
            var (peer, trace) = (http.Connection.RemoteIpAddress?.ToString(), Activity.Current?.TraceId.ToString());
            var milliseconds = Math.Round(elapsed.TotalMilliseconds, 1);
            LogCall(logger, level, method, code, milliseconds, protocol, peer, trace, status.Detail);
        }
    }

    private static string? MethodOf(Endpoint? endpoint) =>
        endpoint?.Metadata.GetMetadata<GrpcJsonTranscodingMetadata>()?.MethodDescriptor is { } route
            ? $"{route.Service.FullName}/{route.Name}"
            : endpoint?.Metadata.GetMetadata<GrpcMethodMetadata>()?.Method.FullName[1..];

    private static Status StatusOf(HttpContext http)
    {
        var noted = http.Items[typeof(Status)] as Status?;
        if (int.TryParse(http.Response.Headers.GrpcStatus, out var code) && noted is null)
        {
            return new((StatusCode)code, Uri.UnescapeDataString(http.Response.Headers.GrpcMessage.ToString()));
        }

        return noted ?? (http.Response.StatusCode < StatusCodes.Status400BadRequest
            ? Status.DefaultSuccess
            : new(StatusCode.InvalidArgument, "The request could not be parsed."));
    }

    private static string NameOf(StatusCode code) => code == StatusCode.OK
        ? "OK"
        : JsonNamingPolicy.SnakeCaseUpper.ConvertName(code.ToString());

    [LoggerMessage(Message = "{Method} {Status} in {Milliseconds} ms, {Protocol} from {Peer}, trace {Trace}. {Detail}")]
    private static partial void LogCall(
        ILogger logger, LogLevel level, string method, string status, double milliseconds, string protocol,
        string? peer, string? trace, string detail);

    /// <summary>Sees a tool's status, which a JSON stream that has begun carries only in its body.</summary>
    internal sealed class StatusNoter : Interceptor
    {
        public override async Task ServerStreamingServerHandler<TRequest, TResponse>(
            TRequest request, IServerStreamWriter<TResponse> responseStream, ServerCallContext context,
            ServerStreamingServerMethod<TRequest, TResponse> continuation)
        {
            try
            {
                await continuation(request, responseStream, context);
            }
            catch (RpcException error)
            {
                var isLate = error.StatusCode == StatusCode.Cancelled && context.Deadline <= DateTime.UtcNow;
                Note(context.GetHttpContext(), isLate ? Refusal.Overdue().Status : error.Status);
                throw;
            }
        }
    }
}
