using System.Net;
using System.Text;
using GeoKrig.Contracts.V1;
using GeoKrig.Testing;
using Grpc.Core;

namespace GeoKrig.Server.Tests.Calls;

/// <summary>Requests that are small as bytes, and would be large once parsed.</summary>
public sealed class RequestSizeTests(CappedServer server) : IClassFixture<CappedServer>
{
    private static readonly Marshaller<byte[]> Bytes = Marshallers.Create(bytes => bytes, bytes => bytes);

    private static readonly Method<byte[], byte[]> RawKrige =
        new(MethodType.ServerStreaming, "geokrig.v1.KrigingService", "Krige", Bytes, Bytes);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Millions_of_empty_messages_are_refused_before_they_are_parsed(bool isCompressed)
    {
        // Field 1, the points, holding field 1, an empty column; a repeated message field merges into one.
        var error = await Send(Repeat([0x0A, 2, 0x0A, 0], 1_900_000), isCompressed);

        Assert.Equal(StatusCode.ResourceExhausted, error.StatusCode);
        Assert.Matches("^The request.* brings the memory needed.*--max-memory-mb", error.Status.Detail);
        await server.AssertServes();
    }

    [Fact]
    public async Task So_are_millions_of_empty_objects_in_JSON()
    {
        var columns = new StringBuilder().Insert(0, "{},", 2_000_000);
        using var response = await server.Http.PostAsync(
            "/v1/krige", JsonBody.Of($"{{\"points\": {{\"columns\": [{columns}{{}}]}}}}"));

        Assert.Equal(HttpStatusCode.TooManyRequests, response.StatusCode);
        Assert.Matches("number of parts.*--max-memory-mb", await response.Content.ReadAsStringAsync());
        await server.AssertServes();
    }

    [Theory]
    [InlineData(0xFF, 0xFF)]
    [InlineData(0x0A, 0x7F)]
    [InlineData(0x0B, 0x0C)]
    public async Task A_large_damaged_request_is_the_client_s_fault(byte first, byte second)
    {
        var error = await Send(Repeat([first, second], 50_000), isCompressed: false);

        Assert.Equal(StatusCode.InvalidArgument, error.StatusCode);
        await server.AssertServes();
    }

    [Fact]
    public async Task A_small_damaged_request_is_no_error_of_the_server_s()
    {
        int Refusals() => server.Process.Stderr.Split("INVALID_ARGUMENT\"").Length;
        var earlier = Refusals();

        Assert.Equal(StatusCode.InvalidArgument, (await Send([0xFF, 0xFF], isCompressed: false)).StatusCode);

        await Waiting.Until(() => Refusals() > earlier);
        Assert.DoesNotContain("Exception", server.Process.Stderr);
    }

    [Fact]
    public async Task A_sound_request_of_several_megabytes_is_served()
    {
        var request = Krige.Request("""{"search": {"neighbours": 8}}""", 99_856);
        var summary = (await server.Start(request).ToListAsync())[^1].Summary;

        Assert.Equal(99_856, summary.Data.Points);
        Assert.Equal(87.5, summary.Maximum, 1e-6);
    }

    [Fact]
    public async Task A_list_has_a_limit()
    {
        var request = Krige.Request();
        request.Reading = new() { Nodata = { Enumerable.Repeat(-1.0, 1001) } };

        var error = await server.Failure(request);

        Assert.Equal(StatusCode.ResourceExhausted, error.StatusCode);
        Assert.StartsWith("nodata: It has 1,001 values, over the limit of 1,000", error.Status.Detail);
    }

    [Fact]
    public async Task So_have_the_sidecars_of_a_file()
    {
        var request = Krige.Upload("a.shp", [0]);
        request.Points.File.Sidecars.Add(Enumerable.Range(0, 33).Select(i => new InputFile { Name = $"a.{i}" }));

        var error = await server.Failure(request);

        Assert.Equal(StatusCode.ResourceExhausted, error.StatusCode);
        Assert.Contains("limit of 32 sidecar files", error.Status.Detail);
    }

    private static byte[] Repeat(byte[] part, int count) => [.. Enumerable.Repeat(part, count).SelectMany(all => all)];

    private Task<RpcException> Send(byte[] request, bool isCompressed)
    {
        Metadata headers = isCompressed ? new() { { "grpc-internal-encoding-request", "gzip" } } : [];
        return Assert.ThrowsAsync<RpcException>(() => server.Channel.CreateCallInvoker()
            .AsyncServerStreamingCall(RawKrige, null, new(headers), request).ToListAsync());
    }
}
