using System.Diagnostics;
using GeoKrig.Testing;

namespace GeoKrig.Cli.Tests;

public sealed class InProcessTests() : RunningTests("")
{
    [Theory]
    [InlineData("INT", 2)]
    [InlineData("TERM", 15)]
    public Task A_signal_stops_even_work_that_ignores_cancellation(string signal, int number) =>
        AssertStopsCleanly(signal, number, "hang", Temp);

    [Fact]
    public void A_terminal_gets_a_progress_bar_that_makes_way_for_messages()
    {
        var command = $"dotnet '{AppContext.BaseDirectory}{Probe.Name}.dll' echo in.csv --value N --out a.csv";
        var start = new ProcessStartInfo("script", ["-qec", command, "/dev/null"]) { WorkingDirectory = Files.Folder };
        using var terminal = new RunningProcess(start);

        Assert.Matches(@"\r  0% \[\.+\] Copying\r +\rwarning: Saw N\r\nValue: N", terminal.Finish().Succeeded().Stdout);
    }
}
