using GeoKrig.Contracts.V1;
using Google.Rpc;
using Grpc.Core;

namespace GeoKrig.Tools.Tests;

/// <summary>The tools as a program in any language sees them, on a real server.</summary>
public sealed class WireTests(RunningServer server) : ToolTest, IClassFixture<RunningServer>
{
    private readonly KrigingService.KrigingServiceClient client = new(server.Channel);

    [Fact]
    public async Task Inline_columns_come_back_as_tiles_that_cover_the_grid()
    {
        var request = Plane();
        request.Target = new() { Extent = new() { Xmax = 300, Ymax = 270 }, Cell = 1 };
        using var call = client.Krige(request);
        var responses = await call.ToListAsync();
        var tiles = responses.Select(response => response.Event?.Tile).OfType<RasterTile>()
            .Where(tile => tile.Band == 0).ToList();
        Assert.Equal(300 * 270, tiles.Sum(tile => tile.Values.Count));
        Assert.All(tiles, tile => Assert.Equal(270 - tile.Row - tile.Rows + 0.5, tile.Values[^1], 1e-9));
        Assert.Contains(responses, response => response.Event?.Progress?.Stage == "Kriging");
        Assert.Equal(300 * 270, responses[^1].Summary.Predicted);
    }

    [Fact]
    public async Task Bad_input_is_an_invalid_argument_with_its_field()
    {
        var request = Plane();
        request.Modelling.Model = "1 Nope(3)";
        using var call = client.Krige(request);
        var fault = await Assert.ThrowsAsync<RpcException>(() => call.ToListAsync());
        Assert.Equal(StatusCode.InvalidArgument, fault.StatusCode);
        Assert.Equal("modelling.model", fault.GetRpcStatus()!.GetDetail<BadRequest>().FieldViolations.Single().Field);
    }

    [Fact]
    public void A_remote_run_writes_the_same_file()
    {
        const string Krige = "krige samples/tulum/control.csv --value N --crs EPSG:22192";
        Run($"{Krige} --out local.tif").Succeeded();
        Run($"{Krige} --out remote.tif --server {server.Address}").Succeeded();
        Assert.Equal(File.ReadAllBytes(Files["local.tif"]), File.ReadAllBytes(Files["remote.tif"]));
    }

    private static KrigeRequest Plane() => new()
    {
        Points = new()
        {
            Columns =
            {
                new Column { Name = "x", Numbers = { 0, 300, 0, 300 } },
                new Column { Name = "y", Numbers = { 0, 0, 270, 270 } },
                new Column { Name = "z", Numbers = { 0, 0, 270, 270 } },
            },
        },
        Value = "z",
        Modelling = new() { Model = "1 Exp(100)", Trend = 1 },
    };
}
