using Xunit;

namespace GeoKrig.Testing;

/// <summary>Finds the checkout and the data that tests read.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>A path under <c>samples/</c>, such as <c>tulum/control.csv</c>.</summary>
    public static string Sample(string name) => Path.Join(Root, "samples", name);

    /// <summary>A path under <c>../shared/</c>. Where that is absent, a skippable test is skipped.</summary>
    public static string Shared(string name)
    {
        var path = Path.GetFullPath(Path.Join(Root, "..", "shared", name));
        Skip.IfNot(Path.Exists(path), $"../shared/{name} is absent.");
        return path;
    }

    private static string FindRoot(string folder) => File.Exists(Path.Join(folder, "GeoKrigGrpc.sln"))
        ? folder
        : FindRoot(Path.GetDirectoryName(folder) ?? throw new DirectoryNotFoundException("No checkout was found."));
}
