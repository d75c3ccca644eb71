using System.IO.Compression;
using System.Net;
using System.Text;
using GeoKrig.Contracts.V1;
using GeoKrig.Testing;
using Grpc.Core;

namespace GeoKrig.Server.Tests.Calls;

/// <summary>A server whose runtime may allocate 300 MB, as in a small container, and whose limits are low.</summary>
public sealed class CappedServer() : RunningServer(
    Executable.GeoKrig.With("DOTNET_GCHeapHardLimit", $"{300_000_000:X}").With("DOTNET_PROCESSOR_COUNT", "2"),
    "--log-level", "info", "--max-calls", "3", "--max-message-mb", "8", "--max-file-mb", "20", "--max-points", "100000",
    "--max-cells", "200000000", "--max-values", "300000000", "--max-realisations", "1000", "--max-gigaflop", "50000");

public sealed class LimitTests(CappedServer server) : IClassFixture<CappedServer>
{
    private const string LargeGrid = """{"target": {"cell": 0.01}}""";

    [Theory]
    [InlineData("""{"target": {"cell": 0.005}}""", 9, "--max-cells")]
    [InlineData("""{"target": {"cell": 0.008}}""", 9, "--max-values")]
    [InlineData("""{"target": {"cell": 0.01}, "search": {"neighbours": 0}}""", 2000, "--max-gigaflop")]
    [InlineData("""{"search": {"neighbours": 0}}""", 10_000, "--max-memory-mb")]
    [InlineData("""{"search": {"neighbours": 0}}""", 20_001, "limit is 20,000 points")]
    [InlineData("""{"search": {"neighbours": 1600}}""", 2000, "at most 1,500")]
    [InlineData("{}", 100_001, "--max-points")]
    [InlineData("{}", 400_000, "--max-message-mb")]
    public Task A_request_past_a_limit_is_refused_by_name(string json, int points, string limit) =>
        AssertExhausted(Krige.Request(json, points), limit);

    [Theory]
    [InlineData(1001, 9, 25, "--max-realisations")]
    [InlineData(1_000_000, 9, 25, "--max-realisations")]
    [InlineData(1000, 9, 0.02, "--max-gigaflop")]
    [InlineData(1000, 15_000, 25, "--max-memory-mb")]
    public async Task A_simulation_is_costed_by_its_realisations(int count, int points, double cell, string limit)
    {
        var kriging = Krige.Request(points: points);
        kriging.Target.Cell = cell;
        var request = new SimulateRequest
        {
            Points = kriging.Points,
            Value = kriging.Value,
            Target = kriging.Target,
            Realisations = count,
        };

        var error = await Assert.ThrowsAsync<RpcException>(
            () => new SimulationService.SimulationServiceClient(server.Channel).Simulate(request).ToListAsync());

        Assert.Contains(limit, error.Status.Detail);
        Assert.Equal(StatusCode.ResourceExhausted, error.StatusCode);
        await AssertUnharmed();
    }

    [Fact]
    public async Task A_grid_is_refused_before_a_model_is_chosen()
    {
        var request = Krige.Request("""{"target": {"cell": 0.008}}""", 400);
        request.Modelling = null;
        using var call = server.Start(request);

        var error = await Assert.ThrowsAsync<RpcException>(() => call.ResponseStream.MoveNext());

        Assert.Contains("--max-values", error.Status.Detail);
    }

    [Fact]
    public Task The_rows_of_a_file_are_counted() =>
        AssertExhausted(Krige.Upload("a.csv", Csv("x,y,z", "1,2,3", 150_000)), "--max-points");

    [Fact]
    public Task A_zip_is_judged_by_what_it_unpacks_to() =>
        AssertExhausted(Krige.Upload("a.zip", Zip(Csv("x,y,z", "1,2,3", 4_000_000))), "--max-file-mb");

    [Fact]
    public Task A_small_file_of_many_cells_is_costed_before_it_is_held()
    {
        var header = string.Join(',', Enumerable.Range(0, 200).Select(i => $"c{i}"));
        return AssertExhausted(
            Krige.Upload("a.zip", Zip(Csv(header, "1,2" + new string(',', 198), 90_000))), "--max-memory-mb");
    }

    [Fact]
    public Task A_compressed_message_is_judged_by_what_it_unpacks_to() => AssertExhausted(
        Krige.Upload("a.csv", new byte[50_000_000]),
        "--max-message-mb",
        new(new Metadata { { "grpc-internal-encoding-request", "gzip" } }));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_JSON_routes_have_the_same_limit_on_a_message(bool isCompressed)
    {
        var body = Encoding.ASCII.GetBytes($"{{{new string(' ', 9_000_000)}}}");
        using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/krige")
        {
            Content = JsonBody.Of(body, isCompressed),
            Headers = { ExpectContinue = true },
        };

        using var response = await server.Http.SendAsync(request);

        Assert.Equal(HttpStatusCode.TooManyRequests, response.StatusCode);
        Assert.Contains("--max-message-mb", await response.Content.ReadAsStringAsync());
        await AssertUnharmed();
    }

    [Fact]
    public async Task Large_calls_that_are_not_read_leave_room_for_a_small_one_until_the_limit_on_calls()
    {
        var earlier = Cancelled();
        using (await Running(Krige.Request(LargeGrid)))
        using (await Running(Krige.Request("""{"target": {"cell": 0.01}, "out": {"name": "a.tif"}}""", 400)))
        {
            await server.AssertServes();
            using var third = await Running(Krige.Request(LargeGrid));
            var error = await server.Failure(Krige.Request());
            Assert.Equal(StatusCode.ResourceExhausted, error.StatusCode);
            Assert.Contains("--max-calls", error.Status.Detail);
            Assert.Equal("Healthy", await server.Http.GetStringAsync("/healthz"));
            Assert.NotEmpty(server.Temp.Entries);
        }

        await Waiting.Until(() => Cancelled() == earlier + 3);
        await AssertUnharmed();
    }

    [Fact]
    public async Task Memory_is_shared_between_calls_and_comes_back_when_one_is_cancelled()
    {
        var earlier = Cancelled();
        var large = Krige.Request("""{"target": {"cell": 0.2}, "search": {"neighbours": 0}}""", 5400);
        using (await Running(large, "Choosing the model", "Preparing"))
        {
            var error = await server.Failure(large);
            Assert.Equal(StatusCode.ResourceExhausted, error.StatusCode);
            Assert.Contains("others hold too much", error.Status.Detail);
            await server.AssertServes();
        }

        await Waiting.Until(() => Cancelled() == earlier + 1);
        (await Running(large, "Choosing the model", "Preparing")).Dispose();
        await Waiting.Until(() => Cancelled() == earlier + 2);
        await AssertUnharmed();
    }

    private static byte[] Csv(string header, string row, int rows) =>
        Encoding.ASCII.GetBytes(new StringBuilder().Insert(0, $"{row}\n", rows).Insert(0, $"{header}\n").ToString());

    private static byte[] Zip(byte[] table)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        using (var entry = zip.CreateEntry("a.csv").Open())
        {
            entry.Write(table);
        }

        return bytes.ToArray();
    }

    /// <summary>Starts a call, and reads it until it reaches one of some stages, or else that of kriging.</summary>
    private async Task<IDisposable> Running(KrigeRequest request, params string[] stages)
    {
        var call = server.Start(request);
        string[] awaited = [.. stages, "Kriging"];
        while (await call.ResponseStream.MoveNext()
            && !awaited.Contains(call.ResponseStream.Current.Event?.Progress?.Stage))
        {
        }

        return call;
    }

    private int Cancelled() => server.Process.Stderr.Split("\"Status\":\"CANCELLED\"").Length - 1;

    private async Task AssertExhausted(KrigeRequest request, string limit, CallOptions options = default)
    {
        var error = await server.Failure(request, options);
        Assert.Contains(limit, error.Status.Detail);
        Assert.Equal(StatusCode.ResourceExhausted, error.StatusCode);
        await AssertUnharmed();
    }

    private async Task AssertUnharmed()
    {
        await server.AssertServes();
        Assert.Empty(server.Temp.Entries);
        Assert.InRange(server.Process.PeakBytes, 1, 600_000_000);
    }
}
