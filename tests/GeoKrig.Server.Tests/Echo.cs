using GeoKrig.Contracts.V1;
using GeoKrig.Probe;
using GeoKrig.Testing;
using Google.Protobuf;
using Google.Rpc;
using Grpc.Core;

namespace GeoKrig.Server.Tests;

/// <summary>Calls the probe's tool.</summary>
internal static class Echo
{
    /// <summary>A good request, with any fields given in JSON merged in.</summary>
    public static EchoRequest Request(string json = "{}")
    {
        var changes = EchoRequest.Parser.ParseJson(json);
        var request = new EchoRequest { Value = "N" };
        request.MergeFrom(changes);
        request.Points ??= new Layer { Columns = { new Column { Name = "N", Numbers = { 1, double.NaN } } } };
        return request;
    }

    public static InputFile Upload(string name, string text) =>
        new() { Name = name, Content = ByteString.CopyFromUtf8(text) };

    public static AsyncServerStreamingCall<EchoResponse> Start(this RunningServer server, EchoRequest request) =>
        new ProbeService.ProbeServiceClient(server.Channel).Echo(request);

    public static async Task<EchoSummary> Summary(this RunningServer server, EchoRequest request) =>
        (await server.Start(request).ToListAsync())[^1].Summary;

    public static Task<RpcException> Failure(this RunningServer server, EchoRequest request) =>
        Assert.ThrowsAsync<RpcException>(() => server.Start(request).ToListAsync());

    public static async Task AssertRefused(this RunningServer server, EchoRequest request, string field, string words)
    {
        var error = await server.Failure(request);
        Assert.Equal(StatusCode.InvalidArgument, error.StatusCode);
        var violation = Assert.Single(error.GetRpcStatus()!.GetDetail<BadRequest>().FieldViolations);
        Assert.Equal(field, violation.Field);
        Assert.Contains(words, violation.Description);
        Assert.Equal($"{field.Split('.')[^1]}: {violation.Description}", error.Status.Detail);
    }
}
