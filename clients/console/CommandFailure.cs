using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Catalog;
using Google.Rpc;
using Grpc.Core;

namespace GeoKrig.Cli;

/// <summary>The one message and the exit code that end a failed command.</summary>
internal sealed class CommandFailure(int exitCode, string message) : Exception(message)
{
    public const int BadInput = 2;
    public const int Other = 1;

    public int ExitCode { get; } = exitCode;

    /// <summary>Words an exception for the user, naming the flag of a tool's parameter where one is at fault.</summary>
    public static CommandFailure From(Exception error, Tool? tool = null) => error switch
    {
        CommandFailure failure => failure,
        InputException input => About(input.Parameter, input.Message, tool),
        RpcException { StatusCode: StatusCode.InvalidArgument or StatusCode.ResourceExhausted } refusal =>
            refusal.GetRpcStatus()?.GetDetail<BadRequest>()?.FieldViolations is [var violation, ..]
                ? About(violation.Field, violation.Description, tool)
                : new(BadInput, refusal.Status.Detail),
        RpcException { Status.Detail.Length: > 0 } status => new(Other, status.Status.Detail),
        RpcException status => new(Other, $"The server answered {status.StatusCode}. It may not have this tool."),
        _ => new(Other, CallFailure.ToStatus(error, tool ?? new Tool(), message => message).Status.Detail),
    };

    private static CommandFailure About(string? field, string reason, Tool? tool)
    {
        var parameter = tool?.Parameters.FirstOrDefault(known => known.Name == field || known.FieldPath() == field);
        return new(BadInput, (parameter?.Flag() ?? field) is { Length: > 0 } flag ? $"{flag}: {reason}" : reason);
    }
}
