using System.Text.Json;
using GeoKrig.Server.Calls;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.AspNetCore.Http;

namespace GeoKrig.Server.Hosting;

/// <summary>
/// Refuses a JSON request with a field that the contract lacks. Transcoding would pass over it, and a mistyped
/// setting would quietly give a different map.
/// </summary>
internal static class UnknownJsonFields
{
    public static async Task Guard(HttpContext http, RequestDelegate next)
    {
        if (http.GetEndpoint()?.Metadata.GetMetadata<GrpcJsonTranscodingMetadata>() is not { } rpc)
        {
            await next(http);
            return;
        }

        using var body = new MemoryStream();
        await using var source = Unpacked(http.Request);
        await source.CopyToAsync(body, http.RequestAborted);
        var text = body.GetBuffer().AsMemory(0, (int)body.Length);
        RequestSize.CostJson(text.Span);
        if (FaultOf(text.Span, rpc.MethodDescriptor.InputType) is { } fault)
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
        "" or "identity" => new MeteredStream(request.Body),
        "gzip" => new Gzip().CreateDecompressionStream(request.Body),
        _ => throw new RpcException(new(StatusCode.InvalidArgument, "Content-Encoding must be gzip, or left out.")),
    };

    private static string? FaultOf(ReadOnlySpan<byte> body, MessageDescriptor type)
    {
        var json = new Utf8JsonReader(body);
        try
        {
            return json.Read() ? FaultOf(ref json, type) : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // Transcoding has the last word on syntax and encodings.
            return null;
        }
    }

    private static string? FaultOf(ref Utf8JsonReader json, MessageDescriptor type)
    {
        var isNested = json.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray;
        while (isNested && json.Read() && json.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
        {
            var inner = type;
            if (json.TokenType == JsonTokenType.PropertyName)
            {
                var name = json.GetString();
                var fields = type.Fields.InDeclarationOrder();
                if (fields.FirstOrDefault(known => known.Name == name || known.JsonName == name) is not { } field)
                {
                    return $"{name}: {type.Name} has no such field. It has {string.Join(", ", fields.Select(NameOf))}.";
                }

                if (field.FieldType != FieldType.Message || field.IsMap)
                {
                    json.Skip();
                    continue;
                }

                inner = field.MessageType;
                json.Read();
            }

            if (FaultOf(ref json, inner) is { } fault)
            {
                return fault;
            }
        }

        return null;
    }

    private static string NameOf(FieldDescriptor field) => field.Name;
}
