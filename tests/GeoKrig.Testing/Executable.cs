using System.Collections.Immutable;
using System.Diagnostics;

namespace GeoKrig.Testing;

/// <summary>A real program to run. The test project must reference the project that builds it.</summary>
public sealed record Executable(string Name)
{
    public static Executable GeoKrig { get; } = new("geokrig");

    /// <summary>The same console and server around the test-only tool <c>echo</c>.</summary>
    public static Executable Probe { get; } = new("GeoKrig.Probe");

    private string Folder { get; init; } = Repository.Root;

    private string? Home { get; init; }

    // scripts/test gives the precompiled program, which starts much sooner.
    private string ProgramFolder => Home
        ?? (Name == GeoKrig.Name ? Environment.GetEnvironmentVariable("GEOKRIG_TEST_APP") : null)
        ?? AppContext.BaseDirectory;

    private ImmutableDictionary<string, string> Variables { get; init; } =
        ImmutableDictionary<string, string>.Empty.Add("GEOKRIG_TOKEN", "");

    /// <summary>The same, run in a folder other than the checkout's root.</summary>
    public Executable In(string folder) => this with { Folder = folder };

    /// <summary>The same, with an environment variable.</summary>
    public Executable With(string variable, string value) =>
        this with { Variables = Variables.SetItem(variable, value) };

    /// <summary>The same, installed in a new folder, where a test may put files beside it.</summary>
    public Executable InstalledIn(string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (var entry in new DirectoryInfo(ProgramFolder).GetFileSystemInfos())
        {
            // A link would lead the runtime back to the original folder.
            var path = Path.Join(folder, entry.Name);
            _ = entry is FileInfo file && file.Name.StartsWith($"{Name}.", StringComparison.Ordinal)
                ? file.CopyTo(path)
                : File.CreateSymbolicLink(path, entry.FullName);
        }

        return this with { Home = folder };
    }

    public Outcome Run(params string[] args)
    {
        using var process = Start(args);
        process.CloseStdin();
        return process.Finish();
    }

    public RunningProcess Start(params string[] args)
    {
        var program = Path.Join(ProgramFolder, $"{Name}.dll");
        var start = new ProcessStartInfo("dotnet", [program, .. args])
        {
            WorkingDirectory = Folder,
        };
        foreach (var (variable, value) in Variables)
        {
            start.Environment[variable] = value;
        }

        return new RunningProcess(start);
    }
}
