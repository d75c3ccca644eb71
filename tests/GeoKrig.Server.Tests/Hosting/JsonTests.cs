using System.Net;
using System.Text;
using System.Text.Json;
using GeoKrig.Testing;

namespace GeoKrig.Server.Tests.Hosting;

public sealed class JsonTests(ProbeServer server) : IClassFixture<ProbeServer>
{
    private const string Good = """ "points": {"columns": [{"name": "N", "numbers": [1, "NaN"]}]}, "value": "N" """;

    [Fact]
    public async Task Each_response_is_a_line_and_NaN_survives_both_ways()
    {
        using var response = await Post(Good);

        var lines = await Lines(response);
        var column = lines[2].GetProperty("event").GetProperty("rows").GetProperty("columns")[0];
        Assert.Equal("""[1,"NaN"]""", column.GetProperty("numbers").GetRawText());
        Assert.Equal("NaN", lines[^1].GetProperty("summary").GetProperty("notANumber").GetString());
    }

    [Fact]
    public async Task An_error_in_the_middle_of_a_stream_is_its_last_line()
    {
        using var response = await Post($""" {Good}, "ending": "ENDING_BAD_INPUT" """);

        var lines = await Lines(response);
        var violation = lines[^1].GetProperty("details")[0].GetProperty("fieldViolations")[0];
        Assert.True(lines[0].TryGetProperty("event", out _));
        Assert.Equal(3, lines[^1].GetProperty("code").GetInt32());
        Assert.StartsWith("radius: N: none", lines[^1].GetProperty("message").GetString());
        Assert.Equal("search.radius", violation.GetProperty("field").GetString());
    }

    [Theory]
    [InlineData(""" "value": "N" """, "points: This is required")]
    [InlineData(""" "value": """, "line 1, byte 12")]
    [InlineData(""" "value": 3 """, "value: Give text")]
    [InlineData(""" "search": {"radius": "far"} """, "radius: Give a number")]
    [InlineData(""" "search": {"neighbours": 2.5} """, "neighbours: Give a whole number")]
    [InlineData(""" "search": [] """, "search: Give an object")]
    [InlineData(""" "ending": "wait" """, "ending: Give one of ENDING_")]
    [InlineData(""" "points": {"columns": {}} """, "columns: Give a list")]
    [InlineData(""" "points": {"columns": [{"numbers": [1, null]}]} """, "NaN")]
    [InlineData($$""" {{Good}}, "search": {"neigbours": 8} """, "neigbours")]
    public async Task A_bad_request_is_refused_at_the_start(string fields, string words)
    {
        using var response = await Post(fields);

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains(words, Assert.Single(await Lines(response)).GetProperty("message").GetString());
    }

    [Theory]
    [InlineData(""" "search": {"radius": 2.5, "neighbours": 8, "sectors": null} """, HttpStatusCode.OK)]
    [InlineData(""" "search": {"neigbours": 8} """, HttpStatusCode.BadRequest)]
    public async Task A_byte_order_mark_changes_nothing(string fields, HttpStatusCode status)
    {
        using var response = await server.Http.PostAsync("/v1/echo", JsonBody.Of($"\uFEFF{{{Good}, {fields}}}"));

        Assert.Equal(status, response.StatusCode);
    }

    [Theory]
    [InlineData("/v1/nothing")]
    [InlineData("/v1/echo")]
    public async Task A_wrong_route_points_to_the_catalog(string route)
    {
        using var response = await server.Http.GetAsync(route);

        Assert.Equal(HttpStatusCode.NotFound, response.StatusCode);
        Assert.Contains("/v1/tools", await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task Disconnecting_cancels_silent_work()
    {
        using (await Post($""" {Good}, "ending": "ENDING_WAIT" """))
        {
            await Waiting.Until(() => server.Temp.Entries is not []);
        }

        await Waiting.Until(() => server.Temp.Entries is []);
    }

    private static async Task<List<JsonElement>> Lines(HttpResponseMessage response) =>
        [.. (await response.Content.ReadAsStringAsync()).TrimEnd().Split('\n').Select(line => JsonElement.Parse(line))];

    private async Task<HttpResponseMessage> Post(string fields)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/echo");
        request.Content = new StringContent($"{{{fields}}}", Encoding.UTF8, "application/json");
        return await server.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
    }
}
