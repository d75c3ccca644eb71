using System.Net;
using System.Net.Sockets;
using GeoKrig.Testing;

namespace GeoKrig.Cli.Tests;

public sealed class RemoteTests(ProbeServer server)
    : RunningTests($"--server {server.Address}"), IClassFixture<ProbeServer>
{
    [Fact]
    public void The_console_runs_a_tool_that_it_has_never_heard_of_and_uploads_sidecars()
    {
        Array.ForEach(["a.shp", "a.DBF", "a.shx", "a.prj", "a.txt", "b.dbf"], name => Files.Write(name, ""));

        var summary = Executable.GeoKrig.In(Files.Folder)
            .Run($"--server={server.Address}", "echo", "a.shp", "--value", "N", "--out", "a.csv", "--json").Json();

        var uploaded = summary.GetProperty("beside_input").EnumerateArray().Select(name => name.GetString());
        Assert.Equal(["a.DBF", "a.prj", "a.shp", "a.shx"], uploaded);
    }

    [Fact]
    public Task A_signal_cancels_the_work_on_the_server() => AssertStopsCleanly("TERM", 15, "wait", server.Temp);

    [Fact]
    public async Task The_token_is_sent_and_a_server_that_dies_is_reported()
    {
        var trusted = Probe.With("GEOKRIG_TOKEN", "sesame");
        using var guarded = RunningServer.Start(trusted);
        var command = Echo($"--out a.csv --ending wait --server {guarded.Address}");
        AssertFails(1, "GEOKRIG_TOKEN", Probe.Run(command));

        using var process = trusted.Start(command);
        await Waiting.Until(() => guarded.Temp.Entries is not []);
        guarded.Process.Signal("KILL");

        AssertFails(1, $"The connection to {guarded.Address} was lost", process.Finish());
        Assert.Equal(["in.csv"], Files.Entries);
    }

    [Fact]
    public void An_address_with_no_gRPC_server_gets_a_clear_message()
    {
        using var deaf = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        deaf.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        foreach (var address in new[] { $"{deaf.LocalEndPoint}", $"{server.Http.BaseAddress}" })
        {
            AssertFails(1, $"No GeoKrig server answers at {address}", Probe.Run(Echo($"--server {address}")));
        }
    }
}
