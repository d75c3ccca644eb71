namespace GeoKrig.Testing;

/// <summary>An empty folder for one test, removed afterwards.</summary>
public sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("geokrig-test-").FullName;

    /// <summary>The names of everything directly in the folder, hidden entries too, in order.</summary>
    public string[] Entries =>
        [.. new DirectoryInfo(Folder).GetFileSystemInfos().Select(entry => entry.Name).Order(StringComparer.Ordinal)];

    /// <summary>The full path of a name in the folder.</summary>
    public string this[string name] => Path.Join(Folder, name);

    /// <summary>Writes a file, with any folders above it, and returns its full path.</summary>
    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public string Read(string name) => File.ReadAllText(this[name]);

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
