using System.IO.Compression;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Limits;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.AspNetCore.Http;

namespace GeoKrig.Server.Hosting;

/// <summary>Unpacks, costs and checks a JSON request before it is transcoded.</summary>
internal static class JsonRequest
{
    public static async Task Guard(HttpContext http, RequestDelegate next)
    {
        if (http.GetEndpoint()?.Metadata.GetMetadata<GrpcJsonTranscodingMetadata>() is not { } rpc)
        {
            await next(http);
            await ExplainMissingRoute(http);
            return;
        }

        using var body = new MemoryStream();
        var admission = http.Items[typeof(Admission)] as Admission;
        await using var source = new MeteredStream(Unpacked(http.Request), admission);
        await source.CopyToAsync(body, http.RequestAborted);
        var text = body.GetBuffer().AsMemory(0, (int)body.Length);
        RequestSize.CostJson(admission, text.Span);
        if (JsonFaults.FirstIn(text.Span, rpc.MethodDescriptor.InputType) is { } fault)
        {
            await Refusal.Write(http, StatusCode.InvalidArgument, CallFailure.Shorten(fault));
            return;
        }

        body.Position = 0;
        http.Request.Body = body;
        await next(http);
    }

    private static Stream Unpacked(HttpRequest request) => request.Headers.ContentEncoding.ToString() switch
    {
        "" or "identity" => request.Body,
        "gzip" => new GZipStream(request.Body, CompressionMode.Decompress),
        _ => throw new RpcException(new(StatusCode.InvalidArgument, "Content-Encoding must be gzip, or left out.")),
    };

    private static Task ExplainMissingRoute(HttpContext http)
    {
        const string Advice = "There is no such route. GET /v1/tools lists the tools, which take POST.";
        var isMissing = http.Response.StatusCode is StatusCodes.Status404NotFound
            or StatusCodes.Status405MethodNotAllowed;
        return isMissing && !http.Response.HasStarted && !Refusal.IsGrpc(http)
            ? Refusal.Write(http, StatusCode.Unimplemented, Advice)
            : Task.CompletedTask;
    }
}
