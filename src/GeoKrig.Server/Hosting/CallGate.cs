using GeoKrig.Server.Calls;
using GeoKrig.Server.Limits;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.AspNetCore.Server;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace GeoKrig.Server.Hosting;

/// <summary>Admits a call to a tool, or turns it away, before its request is read into memory.</summary>
/// <param name="capacity">The limits.</param>
/// <param name="drained">Fires when a server that is stopping can wait no longer for its calls.</param>
internal sealed class CallGate(Capacity capacity, CancellationToken drained)
{
    /// <summary>How long a call that was ended has to tell its client, which may have stopped reading.</summary>
    public static TimeSpan Grace { get; } = TimeSpan.FromSeconds(3);

    public async Task Guard(HttpContext http, RequestDelegate next)
    {
        // Nearly every client accepts gzip, but on a fast network it only slows tiles down.
        if (http.Request.Headers.GrpcEncoding != "gzip")
        {
            http.Request.Headers.GrpcAcceptEncoding = default;
        }

        try
        {
            await (IsTool(http.GetEndpoint()) ? Admit(http, next) : next(http));
        }
        catch (Exception error) when (!http.Response.HasStarted && StatusOf(error) is { } status)
        {
            await Refusal.Write(http, status.StatusCode, status.Detail);
        }
        catch (Exception error) when (error is IOException or OperationCanceledException)
        {
            // The client went, or stalled, in the middle of its request.
            CallLog.Note(http, new(StatusCode.Cancelled, "The request did not arrive whole."));
            http.Abort();
        }
    }

    private static Status? StatusOf(Exception error) => error switch
    {
        RpcException refusal => refusal.Status,
        InvalidProtocolBufferException => Refusal.Damaged().Status,
        LimitException or OutOfMemoryException => CallFailure.ToStatus(error, new(), message => message).Status,
        _ => null,
    };

    private static bool IsTool(Endpoint? endpoint) =>
        endpoint?.Metadata.GetMetadata<GrpcJsonTranscodingMetadata>()?.MethodDescriptor.IsServerStreaming
        ?? (endpoint?.Metadata.GetMetadata<GrpcMethodMetadata>()?.Method is { Type: MethodType.ServerStreaming } method
            && !method.ServiceName.StartsWith("grpc.", StringComparison.Ordinal));

    private static MessageDescriptor RequestTypeOf(IMethod method) =>
        ((IMessage)Activator.CreateInstance(method.GetType().GenericTypeArguments[0])!).Descriptor;

    /// <summary>The deadline of a JSON call, written as gRPC writes its own, such as <c>30S</c>.</summary>
    private static double JsonDeadlineSeconds(HttpContext http)
    {
        var text = Refusal.IsGrpc(http) ? "" : http.Request.Headers.GrpcTimeout.ToString();
        double[] seconds = [3600, 60, 1, 1e-3, 1e-6, 1e-9];
        return text.Length == 0 ? double.PositiveInfinity
            : "HMSmun".IndexOf(text[^1]) is >= 0 and var unit && uint.TryParse(text[..^1], out var count)
                ? count * seconds[unit]
            : throw new RpcException(new(
                StatusCode.InvalidArgument, "grpc-timeout is a whole number and a unit, such as 30S or 500m."));
    }

    private async Task Admit(HttpContext http, RequestDelegate next)
    {
        using var admission = new Admission(capacity);
        http.Items[typeof(Admission)] = admission;
        var (deadline, limit) = (JsonDeadlineSeconds(http), capacity[Quota.Time]);
        var time = TimeSpan.FromSeconds(Math.Min(deadline, limit));
        Exception overdue = deadline < limit
            ? Refusal.Overdue()
            : new LimitException(null, $"The call ran past {capacity.Describe(Quota.Time)}. Ask for less at a time.");
        await using var expiry = new Timer(_ => admission.End(overdue), null, time, Timeout.InfiniteTimeSpan);
        await using var cutOff = new Timer(_ => http.Abort(), null, time + Grace, Timeout.InfiniteTimeSpan);
        await using var stopping = drained.Register(() => admission.End(new RpcException(new(
            StatusCode.Unavailable,
            $"The server is stopping, and cannot wait for this call ({Setting.DrainSeconds.Flag}). Send it again."))));

        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = null;
        if (Refusal.IsGrpc(http) && http.GetEndpoint()!.Metadata.GetMetadata<GrpcMethodMetadata>() is { } rpc)
        {
            await RequestSize.CostGrpc(admission, http, RequestTypeOf(rpc.Method));
        }
        else
        {
            RequestSize.CostBytes(admission, http.Request.ContentLength ?? 0, isBuffered: false);
        }

        await next(http);

        // Tools give every failure a status, so this one came from parsing.
        if (!http.Response.HasStarted && http.Response.Headers.GrpcStatus == $"{StatusCode.Unknown:D}")
        {
            throw Refusal.Damaged();
        }
    }
}
