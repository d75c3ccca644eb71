using System.Text;
using GeoKrig.Geostatistics;
using GeoKrig.Server.Catalog;
using GeoKrig.Server.Limits;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;

namespace GeoKrig.Server.Calls;

/// <summary>Turns what a tool threw into a status that its user can act on.</summary>
internal static class CallFailure
{
    // A status travels in trailers, escaped and repeated, and many clients refuse trailers over 8 kB.
    private const int MaxMessageBytes = 1200;

    /// <param name="error">What was thrown.</param>
    /// <param name="tool">The tool, whose parameters give the field paths.</param>
    /// <param name="reword">Replaces the server's own paths in a message with the user's names.</param>
    public static RpcException ToStatus(Exception error, Tool tool, Func<string, string> reword)
    {
        error = Cause(error);
        var reason = reword(error.Message);
        return error switch
        {
            RpcException status => status,
            LimitException limit => Violation(Code.ResourceExhausted, tool, limit.Parameter, reason),
            InputException input => Violation(Code.InvalidArgument, tool, input.Parameter, reason),
            OutOfMemoryException => Plain(
                StatusCode.ResourceExhausted,
                $"The limit on memory (on a server, --{Quota.Memory.Name}) was reached. Use fewer points, neighbours "
                + "or cells."),
            OperationCanceledException => Plain(StatusCode.Cancelled, "The call was cancelled."),
            IOException or UnauthorizedAccessException => Plain(
                StatusCode.FailedPrecondition, $"A file could not be read or written: {reason}"),
            DllNotFoundException => Plain(StatusCode.FailedPrecondition, reason),
            _ => Plain(
                StatusCode.Internal, $"GeoKrig itself failed; please report this. {error.GetType().Name}: {reason}"),
        };
    }

    /// <summary>Cuts the middle out of a long text, since its end often says what to do.</summary>
    public static string Shorten(string text)
    {
        var shortened = text;
        for (var keep = MaxMessageBytes / 2; Encoding.UTF8.GetByteCount(shortened) > MaxMessageBytes; keep -= 20)
        {
            shortened = keep * 2 < text.Length ? $"{text[..keep]} … {text[^keep..]}" : text;
        }

        return shortened;
    }

    private static Exception Cause(Exception error) => error switch
    {
        AggregateException many => Cause(
            many.InnerExceptions.FirstOrDefault(inner => inner is not OperationCanceledException)
            ?? many.InnerExceptions[0]),
        TypeInitializationException { InnerException: { } inner } => Cause(inner),

        // How .NET reports a file that outgrows its file system or the user's limit.
        ArgumentOutOfRangeException when error.Message.Contains("too large for the file", StringComparison.Ordinal) =>
            new IOException("it is larger than this disk allows. Write it elsewhere, or make it smaller.", error),
        _ => error,
    };

    private static RpcException Plain(StatusCode code, string message) =>
        new(new Grpc.Core.Status(code, Shorten(message)));

    private static RpcException Violation(Code code, Tool tool, string? name, string reason)
    {
        reason = Shorten(reason);
        var field = tool.Parameters.FirstOrDefault(parameter => parameter.Name == name)?.FieldPath() ?? name ?? "";
        var violation = new BadRequest.Types.FieldViolation { Field = field, Description = reason };
        return new Google.Rpc.Status
        {
            Code = (int)code,
            Message = name is null ? reason : $"{name}: {reason}",
            Details = { Any.Pack(new BadRequest { FieldViolations = { violation } }) },
        }.ToRpcException();
    }
}
