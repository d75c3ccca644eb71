using GeoKrig.Testing;

namespace GeoKrig.Cli.Tests;

/// <summary>Runs the probe's console in a folder that holds <c>in.csv</c>.</summary>
public abstract class ConsoleTest : IDisposable
{
    protected ConsoleTest() => Files.Write("in.csv", "data");

    protected Scratch Files { get; } = new();

    protected Scratch Temp { get; } = new();

    protected Executable Probe => Executable.Probe.In(Files.Folder).With("TMPDIR", Temp.Folder);

    public void Dispose()
    {
        Files.Dispose();
        Temp.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static void AssertFails(int exitCode, string words, Outcome outcome)
    {
        var messages = outcome.Stderr.TrimEnd().Split('\n').Where(line => line != "warning: Saw N");
        Assert.Contains(words, Assert.Single(messages));
        Assert.Equal((exitCode, ""), (outcome.ExitCode, outcome.Stdout));
    }

    /// <summary>A command that has what is required, and then the given words.</summary>
    protected static string[] Echo(string more) =>
        ["echo", "in.csv", "--value", "N", .. more.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
}
