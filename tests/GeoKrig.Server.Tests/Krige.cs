using GeoKrig.Contracts.V1;
using GeoKrig.Testing;
using Google.Protobuf;
using Grpc.Core;

namespace GeoKrig.Server.Tests;

/// <summary>Calls a real tool.</summary>
internal static class Krige
{
    /// <summary>Points on the plane z = y, kriged on a small grid, with any fields given in JSON merged in.</summary>
    public static KrigeRequest Request(string json = "{}", int points = 9)
    {
        var side = (int)Math.Ceiling(Math.Sqrt(points));
        var request = KrigeRequest.Parser.ParseJson("""
            {"value": "z", "modelling": {"model": "0.1 Nug + 1 Exp(30)", "trend": 1},
             "target": {"extent": {"xmax": 100, "ymax": 100}, "cell": 25}}
            """);
        request.Points = new()
        {
            Columns = { Column("x", i => i % side), Column("y", i => i / side), Column("z", i => i / side) },
        };
        request.MergeFrom(KrigeRequest.Parser.ParseJson(json));
        return request;

        Column Column(string name, Func<int, int> step) =>
            new() { Name = name, Numbers = { Enumerable.Range(0, points).Select(i => step(i) * 100.0 / side) } };
    }

    public static KrigeRequest Upload(string name, byte[] content)
    {
        var request = Request();
        request.Points = new() { File = new() { Name = name, Content = ByteString.CopyFrom(content) } };
        return request;
    }

    public static AsyncServerStreamingCall<KrigeResponse> Start(
        this RunningServer server, KrigeRequest request, CallOptions options = default) =>
        new KrigingService.KrigingServiceClient(server.Channel).Krige(request, options);

    public static Task<RpcException> Failure(
        this RunningServer server, KrigeRequest request, CallOptions options = default) =>
        Assert.ThrowsAsync<RpcException>(() => server.Start(request, options).ToListAsync());

    /// <summary>Asserts that a small call gets the right answer.</summary>
    public static async Task AssertServes(this RunningServer server, CallOptions options = default)
    {
        var summary = (await server.Start(Request(), options).ToListAsync())[^1].Summary;
        Assert.Equal(12.5, summary.Minimum, 1e-9);
        Assert.Equal(87.5, summary.Maximum, 1e-9);
    }
}
