using System.IO.Compression;
using GeoKrig.Probe;
using GeoKrig.Testing;
using Grpc.Core;

namespace GeoKrig.Server.Tests.Hosting;

public sealed class TransportTests(ProbeServer server) : IClassFixture<ProbeServer>
{
    private static readonly EchoRequest Waits = Echo.Request("""{"ending": "ENDING_WAIT"}""");

    [Theory]
    [InlineData("gzip", "gzip")]
    [InlineData("identity", null)]
    public async Task A_gRPC_answer_is_compressed_if_its_request_was(string sent, string? answered)
    {
        var request = Echo.Request();
        request.Value = new('v', 100_000);
        var recorder = new EncodingRecorder { InnerHandler = new SocketsHttpHandler { UseProxy = false } };
        using var channel = Grpc.Net.Client.GrpcChannel.ForAddress(
            server.Address, new() { HttpHandler = recorder, DisposeHttpClient = true });

        var responses = await new ProbeService.ProbeServiceClient(channel)
            .Echo(request, new Metadata { { "grpc-internal-encoding-request", sent } }).ToListAsync();

        Assert.Equal($"Value: {request.Value}", responses[^2].Event.Digest);
        Assert.Equal(answered, recorder.Encoding);
    }

    [Fact]
    public async Task JSON_can_be_compressed_both_ways()
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/echo")
        {
            Content = JsonBody.Of(Echo.Request(), isCompressed: true),
            Headers = { { "Accept-Encoding", "gzip" } },
        };

        using var response = await server.Http.SendAsync(request);

        using var text = new StreamReader(
            new GZipStream(await response.Content.ReadAsStreamAsync(), CompressionMode.Decompress));
        Assert.Contains("Saw N", await text.ReadToEndAsync());
    }

    [Fact]
    public async Task A_deadline_stops_the_work_on_both_ports()
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/echo")
        {
            Content = JsonBody.Of(Waits),
            Headers = { { "grpc-timeout", "300m" } },
        };
        var client = new ProbeService.ProbeServiceClient(server.Channel);

        using var response = await server.Http.SendAsync(request);
        var error = await Assert.ThrowsAsync<RpcException>(
            () => client.Echo(Waits, deadline: DateTime.UtcNow.AddMilliseconds(300)).ToListAsync());

        Assert.Contains("deadline passed", await response.Content.ReadAsStringAsync());
        Assert.Equal(StatusCode.DeadlineExceeded, error.StatusCode);
        await Waiting.Until(() => server.Temp.Entries is []);
    }

    [Fact]
    public async Task A_call_cannot_outlast_the_limit_on_time()
    {
        using var brief = RunningServer.Start(Executable.Probe, "--max-seconds", "3", "--max-memory-mb", "300");

        var error = await brief.Failure(Waits);

        Assert.Contains("--max-seconds", error.Status.Detail);
        Assert.Equal(StatusCode.ResourceExhausted, error.StatusCode);
        Assert.Equal("Healthy", await brief.Http.GetStringAsync("/healthz"));
    }

    [Fact]
    public async Task SIGTERM_lets_a_running_call_finish_and_takes_no_new_one()
    {
        using var draining = RunningServer.Start(Executable.Probe, "--log-level", "info", "--drain-seconds", "200");
        var running = draining.Start(Echo.Request("""{"ending": "ENDING_FLOOD"}"""));
        await running.ResponseStream.MoveNext();

        draining.Process.Signal("TERM");
        await Waiting.Until(() => draining.Process.Stderr.Contains("Stopping once"));
        var health = await Record.ExceptionAsync(() => draining.Http.GetStringAsync("/healthz"));

        Assert.IsType<HttpRequestException>(health);
        Assert.NotNull((await running.ToListAsync())[^1].Summary);
        Assert.Equal(0, draining.Process.Finish().ExitCode);
    }

    [Fact]
    public async Task SIGTERM_gives_up_on_a_stuck_call_and_leaves_no_file()
    {
        using var draining = RunningServer.Start(Executable.Probe, "--drain-seconds", "1");
        using var stuck = draining.Start(Echo.Request("""{"ending": "ENDING_HANG"}"""));
        await Waiting.Until(() => draining.Temp.Entries is not []);

        draining.Process.Signal("TERM");

        Assert.Equal(0, draining.Process.Finish().ExitCode);
        Assert.Empty(draining.Temp.Entries);
    }

    [Theory]
    [InlineData("TERM", "1")]
    [InlineData("INT", "3600")]
    public async Task A_call_that_a_stopping_server_cannot_wait_for_is_told_to_try_again(string signal, string drain)
    {
        using var draining = RunningServer.Start(Executable.GeoKrig, "--drain-seconds", drain);
        using var endless = draining.Start(Krige.Request("""{"target": {"cell": 0.005}, "out": {"name": "a.tif"}}"""));
        await Waiting.Until(() => draining.Temp.Entries is not []);

        draining.Process.Signal(signal);
        var error = await Assert.ThrowsAsync<RpcException>(endless.ToListAsync);

        Assert.Equal(StatusCode.Unavailable, error.StatusCode);
        Assert.Contains("--drain-seconds", error.Status.Detail);
        Assert.Equal(0, draining.Process.Finish().ExitCode);
        Assert.Empty(draining.Temp.Entries);
    }

    private sealed class EncodingRecorder : DelegatingHandler
    {
        public string? Encoding { get; private set; }

        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request, CancellationToken cancellationToken)
        {
            var response = await base.SendAsync(request, cancellationToken);
            Encoding = response.Headers.TryGetValues("grpc-encoding", out var names) ? names.Single() : null;
            return response;
        }
    }
}
