using Microsoft.AspNetCore.Http;

namespace GeoKrig.Server.Hosting;

/// <summary>Answers a request that never reaches its service, in the protocol that it came in.</summary>
internal static class Refusal
{
    public static bool IsGrpc(HttpContext http) =>
        http.Request.ContentType?.StartsWith("application/grpc", StringComparison.OrdinalIgnoreCase) == true;

    public static RpcException Damaged() =>
        new(new(StatusCode.InvalidArgument, "The request is damaged, or too large to parse."));

    public static RpcException Overdue() => new(new(StatusCode.DeadlineExceeded, "The call's deadline passed."));

    public static Task Write(HttpContext http, StatusCode code, string message)
    {
        CallLog.Note(http, new Status(code, message));
        if (IsGrpc(http))
        {
            http.Response.ContentType = "application/grpc";
            http.Response.Headers.GrpcStatus = $"{code:D}";
            http.Response.Headers.GrpcMessage = Uri.EscapeDataString(message);
            return Task.CompletedTask;
        }

        http.Response.StatusCode = code switch
        {
            StatusCode.Unauthenticated => StatusCodes.Status401Unauthorized,
            StatusCode.ResourceExhausted => StatusCodes.Status429TooManyRequests,
            StatusCode.Unimplemented => StatusCodes.Status404NotFound,
            _ => StatusCodes.Status400BadRequest,
        };
        return http.Response.WriteAsJsonAsync(new { Code = (int)code, Message = message });
    }
}
