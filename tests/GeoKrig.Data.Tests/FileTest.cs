using System.Diagnostics;
using System.Text;
using GeoKrig.Data.Tables;
using GeoKrig.Geostatistics;

namespace GeoKrig.Data.Tests;

/// <summary>A test with a scratch folder, whose name has a space and an accent, and GDAL's own programs.</summary>
public abstract class FileTest : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("geokrig año ");

    internal static NoLimits Unlimited { get; } = new();

    internal List<Notice> Notices { get; } = [];

    internal IEnumerable<string> Codes => Notices.Select(notice => notice.Code);

    internal IEnumerable<string> Files => folder.GetFiles().Select(file => file.Name).Order();

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    internal static string InRepository(string path)
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(root.FullName, "GeoKrigGrpc.sln")))
        {
            root = root.Parent!;
        }

        return Path.Combine(root.FullName, path);
    }

    internal static InputException Refused(Func<object?> action, params string[] words)
    {
        var error = Assert.ThrowsAny<InputException>(action);
        Assert.All(words, word => Assert.Contains(word, error.Message));
        return error;
    }

    internal string PathOf(string name) => Path.Combine(folder.FullName, name);

    internal SourceFile Source(string name) => new(PathOf(name), Path.GetFileName(name), Unlimited);

    internal SourceFile Save(string name, string text, Encoding? encoding = null)
    {
        File.WriteAllText(PathOf(name), text, encoding ?? new UTF8Encoding(false));
        return Source(name);
    }

    internal Table Open(string name, ReadOptions? options = null) =>
        Table.Read(Source(name), options ?? new(), Notices.Add);

    internal Table Parse(string text, ReadOptions? options = null) => Open(Save("t.csv", text).Name, options);

    internal string Run(string program, string arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardOutput = true,
        })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return output;
    }
}
