namespace GeoKrig.Cli.Tests;

public sealed class InProcessTests() : RunningTests("")
{
    [Theory]
    [InlineData("INT", 2)]
    [InlineData("TERM", 15)]
    public Task A_signal_stops_even_work_that_ignores_cancellation(string signal, int number) =>
        AssertStopsCleanly(signal, number, "hang", Temp);
}
