using System.Buffers;
using System.Buffers.Binary;
using GeoKrig.Geostatistics.Numerics;
using GeoKrig.Server.Calls;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace GeoKrig.Server.Hosting;

/// <summary>Admits a call to a tool, or turns it away, before its request is read into memory.</summary>
internal sealed class CallGate(Capacity capacity)
{
    /// <summary>The largest request to anything but a tool, such as the catalog or a health check.</summary>
    public const int SmallRequestBytes = 64 * 1024;

    // A gRPC message starts with a flag and its length.
    private const int PrefixBytes = 5;

    // The bytes, the parsed message and its growing lists; and a doubling buffer where the length was not known.
    private const int MemoryPerByte = 3, MemoryPerBufferedByte = 6;

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    /// <summary>Declares that the current call's request has at least so many bytes.</summary>
    public static void CostMessage(long bytes, bool isBuffered)
    {
        const string Advice = "Send less, or name a file on the server by its path";
        if (Allowance.Current is Admission admission)
        {
            var memory = bytes * (isBuffered ? MemoryPerBufferedByte : MemoryPerByte);
            admission.Check(Quota.Message, bytes / Quota.Megabyte, "The request holds at least", null, Advice);
            admission.Claim(Quota.Message, memory, "The request", null, Advice);
        }
        else if (bytes > SmallRequestBytes)
        {
            throw new LimitException(null, $"The request is over the limit of {SmallRequestBytes:N0} bytes.");
        }
    }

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
            CallLog.Note(http, Status.DefaultCancelled);
            http.Abort();
        }
    }

    private static Status? StatusOf(Exception error) => error switch
    {
        RpcException refusal => refusal.Status,
        LimitException or OutOfMemoryException => CallFailure.ToStatus(error, new(), message => message).Status,
        _ => null,
    };

    private static bool IsTool(Endpoint? endpoint) =>
        endpoint?.Metadata.GetMetadata<GrpcJsonTranscodingMetadata>()?.MethodDescriptor.IsServerStreaming
        ?? (endpoint?.Metadata.GetMetadata<GrpcMethodMetadata>()?.Method is { Type: MethodType.ServerStreaming } method
            && !method.ServiceName.StartsWith("grpc.", StringComparison.Ordinal));

    private static async Task<long> AnnouncedLength(HttpContext http)
    {
        if (!Refusal.IsGrpc(http))
        {
            return http.Request.ContentLength ?? 0;
        }

        var start = (await http.Request.BodyReader.ReadAtLeastAsync(PrefixBytes, http.RequestAborted)).Buffer;
        var length = start.Length < PrefixBytes ? 0 : BinaryPrimitives.ReadUInt32BigEndian(start.Slice(1, 4).ToArray());
        http.Request.BodyReader.AdvanceTo(start.Start);
        return length;
    }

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
        var (deadline, limit) = (JsonDeadlineSeconds(http), capacity[Quota.Time]);
        var time = TimeSpan.FromSeconds(Math.Min(deadline, limit));
        admission.ExpireAfter(time, deadline < limit
            ? new RpcException(new(StatusCode.DeadlineExceeded, "The call's deadline passed."))
            : new LimitException(null, $"The call ran past {capacity.Describe(Quota.Time)}. Ask for less at a time."));

        // A client that has stopped reading cannot be told.
        await using var cutOff = new Timer(_ => http.Abort(), null, time + Grace, Timeout.InfiniteTimeSpan);
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = null;
        CostMessage(await AnnouncedLength(http), isBuffered: false);
        await next(http);

        // Tools give every failure a status, so this one came from parsing.
        if (!http.Response.HasStarted && http.Response.Headers.GrpcStatus == $"{StatusCode.Unknown:D}")
        {
            throw new RpcException(new(StatusCode.InvalidArgument, "The request is damaged, or too large to parse."));
        }
    }
}
