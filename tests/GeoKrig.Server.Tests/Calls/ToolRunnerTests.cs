using GeoKrig.Contracts.V1;
using GeoKrig.Probe;
using GeoKrig.Testing;
using Grpc.Core;

namespace GeoKrig.Server.Tests.Calls;

public sealed class ToolRunnerTests(ProbeServer server) : IClassFixture<ProbeServer>
{
    [Fact]
    public async Task Events_come_first_and_the_summary_repeats_the_warnings()
    {
        var responses = await server.Start(Echo.Request()).ToListAsync();

        var kinds = responses.SkipLast(1).Select(response => response.Event.KindCase.ToString());
        Assert.Equal(["Progress", "Warning", "Rows", "Digest"], kinds);
        Assert.Equal([new Warning { Code = "echoed", Message = "Saw N", Count = 3 }], responses[^1].Summary.Warnings);
        Assert.Empty(server.Temp.Entries);
    }

    [Theory]
    [InlineData("""{"points": {}}""", "points", "inline columns or a file")]
    [InlineData("""{"points": {"columns": [{"numbers": [1]}, {"texts": []}]}}""", "points", "equally long")]
    [InlineData("""{"points": {"columns": [{"numbers": [1], "texts": ["a"]}]}}""", "points", "both numbers and")]
    [InlineData("""{"points": {"file": {"name": "a.csv"}}}""", "points", "content of the file 'a.csv'")]
    [InlineData("""{"search": {"radius": 0}}""", "search.radius", "above zero, not 0")]
    [InlineData("""{"modelling": {"mean": "NaN"}}""", "modelling.mean", "finite")]
    [InlineData("""{"modelling": {"trend": 3}}""", "modelling.trend", "at most 2, not 3")]
    [InlineData("""{"modelling": {"fit": 9}}""", "modelling.fit", "9 is not one of FIT_METHOD_REML")]
    [InlineData("""{"modelling": {"covariate": [{}]}}""", "modelling.covariate", "a column, a raster")]
    [InlineData("""{"target": {"window": [0, -1]}}""", "target.window", "at least 0, not -1")]
    [InlineData("""{"target": {"extent": {"xmax": "Infinity"}}}""", "target.extent", "finite")]
    [InlineData("""{"target": {"like": {"band": 1}}}""", "target.like", "raster's file")]
    [InlineData("""{"out": {"name": "a.png"}}""", "out", "'a.png' must end in .tif or .csv")]
    [InlineData("""{"out": {"name": "a.csv", "format": "cog"}}""", "out", "End it in .tif")]
    [InlineData("""{"out": {"name": "a.tif"}, "target": {"at": {"columns": [{}]}}}""", "out", "a table, not a raster")]
    [InlineData("""{"ending": "ENDING_BAD_INPUT"}""", "search.radius", "N: none in")]
    public Task Bad_input_names_its_field(string json, string field, string words) =>
        server.AssertRefused(Echo.Request(json), field, words);

    [Fact]
    public Task A_required_parameter_must_be_set() =>
        server.AssertRefused(new EchoRequest { Points = Echo.Request().Points }, "value", "required");

    [Theory]
    [InlineData(Ending.Limit, StatusCode.ResourceExhausted, "cell: Too many cells.")]
    [InlineData(Ending.FullDisk, StatusCode.FailedPrecondition, "No space left on device")]
    [InlineData(Ending.Bug, StatusCode.Internal, "A slip.")]
    public async Task Other_failures_have_their_own_codes_and_no_stack_trace(Ending how, StatusCode code, string words)
    {
        var error = await server.Failure(Echo.Request($$"""{"ending": {{how:D}}}"""));

        Assert.Equal(code, error.StatusCode);
        Assert.Contains(words, error.Status.Detail);
        Assert.DoesNotContain(nameof(GeoKrig.Probe), error.Status.Detail);
        Assert.Empty(server.Temp.Entries);
    }

    [Fact]
    public async Task A_long_message_is_cut_to_fit_the_trailers_and_names_the_file_as_its_user_does()
    {
        var points = new Layer { File = Echo.Upload("field/day 1.csv", "") };
        var request = new EchoRequest { Points = points, Value = new('é', 100_000), Ending = Ending.BadInput };

        var error = await server.Failure(request);

        Assert.InRange(error.Status.Detail.Length, 100, 1200);
        Assert.EndsWith("none in field/day 1.csv.", error.Status.Detail);
    }

    [Fact]
    public async Task A_flood_arrives_whole_in_small_messages()
    {
        var responses = await server.Start(Echo.Request("""{"ending": "ENDING_FLOOD"}""")).ToListAsync();

        var events = responses.SkipLast(1).Select(response => response.Event).ToList();
        var tiles = events.Select(item => item.Tile).OfType<RasterTile>().ToList();
        var rows = events.Where(item => item.Rows?.Output == "large").SelectMany(item => item.Rows.Columns[0].Numbers);
        Assert.All(responses, response => Assert.InRange(response.CalculateSize(), 1, 2_100_000));
        Assert.All(tiles, tile => Assert.Equal(tile.Row * 1001, tile.Values[0]));
        Assert.True(tiles.SelectMany(tile => tile.Values).SequenceEqual(Enumerable.Sequence(0.0, 601_600, 1)));
        Assert.True(rows.SequenceEqual(Enumerable.Sequence(0.0, 600_000, 1)));
        Assert.InRange(events.Count(item => item.Progress is not null), 1, 500);
        Assert.Equal(52, responses[^1].Summary.Warnings.Count);
        Assert.Equal(9_950, responses[^1].Summary.Warnings[^1].Count);
    }

    [Fact]
    public async Task A_client_that_does_not_read_holds_the_tool_back_and_cancelling_cleans_up()
    {
        using (server.Start(Echo.Request("""{"ending": "ENDING_ENDLESS"}""")))
        {
            await Waiting.Until(() => TilesSent() > 16);
            await Task.Delay(500);
            Assert.InRange(TilesSent(), 16, 400);
        }

        await Waiting.Until(() => server.Temp.Entries is []);

        long TilesSent() => new DirectoryInfo(server.Temp.Folder)
            .GetFiles("running", SearchOption.AllDirectories).Sum(marker => marker.Length);
    }

    [Fact]
    public async Task The_command_line_is_quoted_and_has_stand_ins_for_what_had_no_name()
    {
        var summary = await server.Summary(Echo.Request("""
            {"value": "it's $N", "search": {"neighbours": 0}, "target": {"hull": true, "window": [0, 0, 2, 3]}}
            """));

        Assert.Equal(
            @"geokrig echo points.csv --value 'it'\''s $N' --hull --window 0,0,2,3 --neighbours all --out out.csv",
            summary.CommandLine);
    }
}
