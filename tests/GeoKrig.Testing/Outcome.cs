using System.Text.Json;

namespace GeoKrig.Testing;

/// <summary>How a program ended, and what it printed.</summary>
public sealed record Outcome(int ExitCode, string Stdout, string Stderr)
{
    /// <summary>The summary that <c>--json</c> printed. It throws if the run failed.</summary>
    public JsonElement Json() => JsonElement.Parse(Succeeded().Stdout);

    /// <summary>Throws, with the program's message, if the run failed.</summary>
    public Outcome Succeeded() =>
        ExitCode == 0 ? this : throw new InvalidOperationException($"Exit code {ExitCode}: {Stderr}");

    public override string ToString() => $"Exit code {ExitCode}; stdout: {Stdout}; stderr: {Stderr}";
}
