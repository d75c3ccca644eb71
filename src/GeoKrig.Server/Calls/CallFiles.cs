using System.Text;
using GeoKrig.Data;
using GeoKrig.Data.Gdal;
using GeoKrig.Geostatistics;
using GeoKrig.Server.Limits;
using GeoKrig.Tools.Calls;
using Google.Protobuf;

namespace GeoKrig.Server.Calls;

/// <summary>The files of one call: where its inputs can be read, and where its outputs are drafted.</summary>
internal sealed class CallFiles(PathPolicy paths, IReadLimits limits) : IDisposable
{
    private const int ChunkBytes = 512 * 1024;
    private const int MaxNameBytes = 240;
    private const int MostSidecars = 32;

    private readonly Lazy<TempFolder> temp = new(() => new TempFolder());
    private readonly OutputStage stage = new();
    private readonly Dictionary<InputFile, SourceFile[]> inputs = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Output, OutputTarget> outputs = new(ReferenceEqualityComparer.Instance);
    private readonly List<OutputTarget> streamed = [];

    public string TempFolder => temp.Value.Path;

    /// <summary>The files that were asked for and have no draft.</summary>
    public IEnumerable<OutputTarget> Unwritten =>
        outputs.Values.Where(output => !output.IsTyped && !File.Exists(output.Path));

    public OutputTarget this[Output output] => outputs[output];

    /// <summary>The file that an input names, or the files of its folder.</summary>
    public IReadOnlyList<SourceFile> AllOf(InputFile input) => inputs[input];

    /// <summary>Checks every input and output, and spools the inputs that came as bytes.</summary>
    public void Prepare(IReadOnlyList<Argument> arguments, CancellationToken cancellation)
    {
        foreach (var argument in arguments)
        {
            var parameter = argument.Parameter.Name;
            foreach (var file in argument.Files)
            {
                cancellation.ThrowIfCancellationRequested();
                inputs[file] = !file.HasPath ? [Spool(file, parameter)]
                    : argument.Parameter.Options.Role == Role.Files ? LocateAll(file, parameter)
                    : [Locate(file, parameter)];
            }
        }

        foreach (var (parameter, values) in arguments)
        {
            if (values is [Output output])
            {
                var isTable = arguments.Any(
                    other => other.Parameter.Name == parameter.Options.TableWhen && other.Values.Count > 0);
                outputs[output] = Plan(output, parameter, isTable);
            }
        }
    }

    /// <summary>Streams the drafts that go back to the client, passing over any that were not written.</summary>
    public void Stream(Action<Event> send)
    {
        foreach (var output in streamed.Where(output => File.Exists(output.Path)))
        {
            using var file = File.OpenRead(output.Path!);
            do
            {
                var bytes = new byte[Math.Min(ChunkBytes, file.Length - file.Position)];
                file.ReadExactly(bytes);
                var content = UnsafeByteOperations.UnsafeWrap(bytes);
                send(new Event { File = new FileChunk { Output = output.Parameter, Content = content } });
            }
            while (file.Position < file.Length);
        }
    }

    /// <summary>Renames the drafts that stay on the server into place.</summary>
    public void Commit() => stage.Commit();

    /// <summary>Puts the user's names in place of the paths that stand for them.</summary>
    public string Reword(string message) => outputs.Values
        .Where(output => !output.IsTyped)
        .Select(output => new SourceFile(output.Path!, output.Name, limits))
        .Concat(inputs.Values.SelectMany(files => files))
        .Aggregate(message, (text, file) => text.Replace(file.Path, file.Name, StringComparison.Ordinal));

    public void Dispose()
    {
        stage.Dispose();
        if (temp.IsValueCreated)
        {
            temp.Value.Dispose();
        }
    }

    /// <summary>Each file of a folder is checked as if it had been named, since it may link to elsewhere.</summary>
    private SourceFile[] LocateAll(InputFile file, string parameter)
    {
        var path = paths.ForReading(file.Path, parameter);
        if (file.Path.Length == 0 || !Directory.Exists(path))
        {
            return [Locate(file, parameter)];
        }

        var name = file.Name.Length > 0 ? file.Name : file.Path;
        return Array.ConvertAll(
            InputFolder.FileNames(path, name, parameter),
            entry => Locate(new() { Name = Path.Join(name, entry), Path = Path.Join(file.Path, entry) }, parameter));
    }

    private SourceFile Locate(InputFile file, string parameter)
    {
        var name = file.Name.Length > 0 ? file.Name : file.Path;
        var path = paths.ForReading(file.Path, parameter);
        if (file.Path.Length == 0 || !Path.Exists(RealPath.Of(path, parameter)))
        {
            throw new InputException(parameter, $"There is no file '{name}'.");
        }

        stage.Protect(path, parameter);
        return new(path, name, limits, Trusted: paths == PathPolicy.Unrestricted) { IsConfined = paths.HidesFiles };
    }

    private SourceFile Spool(InputFile file, string parameter)
    {
        if (file.Sidecars.Count > MostSidecars)
        {
            throw new LimitException(parameter, $"'{file.Name}' is over the limit of {MostSidecars} sidecar files.");
        }

        var folder = NewFolder($"input-{inputs.Count}");
        foreach (var part in file.Sidecars.Prepend(file))
        {
            var path = Path.Join(folder, FileName(part.Name, parameter));
            if (!part.HasContent || File.Exists(path))
            {
                throw new InputException(parameter, part.HasContent
                    ? $"The file '{part.Name}' is sent twice."
                    : $"Give the content of the file '{part.Name}'.");
            }

            File.WriteAllBytes(path, part.Content.Span);
        }

        var name = file.Name.Length > 0 ? file.Name : parameter;
        return new(Path.Join(folder, FileName(name, parameter)), name, limits) { IsConfined = paths.HidesFiles };
    }

    private OutputTarget Plan(Output output, Parameter parameter, bool isTable)
    {
        var name = output.Name.Length > 0 ? output.Name : output.Path;
        if (name.Length + output.Format.Length == 0 && parameter.Options.Role is Role.RasterOutput or Role.TableOutput)
        {
            return new OutputTarget(parameter.Name, parameter.Name, "", null);
        }

        var isStreamed = output.Path.Length == 0;
        var format = OutputFormats.Choose(parameter, isStreamed ? name : output.Path, output.Format, isTable);
        var draftName = Path.ChangeExtension(FileName(name, parameter.Name), OutputFormats.ExtensionOf(format));
        var path = isStreamed
            ? Path.Join(NewFolder($"output-{parameter.Name}"), draftName)
            : stage.Add(parameter.Name, name, paths.ForWriting(output.Path, parameter.Name), draftName);
        if (parameter.Options.Role == Role.RasterOutput && format != "csv")
        {
            // GDAL takes a tenth of a second to start, which can pass while the data are read.
            GdalLibrary.WarmUp();
        }

        var target = new OutputTarget(parameter.Name, name.Length > 0 ? name : draftName, format, path);
        if (isStreamed)
        {
            streamed.Add(target);
        }

        return target;
    }

    private string NewFolder(string name) => Directory.CreateDirectory(Path.Join(TempFolder, name)).FullName;

    /// <summary>The last part of a name from any platform, made safe to create in a folder.</summary>
    private static string FileName(string name, string parameter)
    {
        var last = string.Join('_', name.Split('/', '\\')[^1].Split(Path.GetInvalidFileNameChars()));
        return Encoding.UTF8.GetByteCount(last) > MaxNameBytes
            ? throw new InputException(parameter, $"The name '{last}' is too long. Keep it to {MaxNameBytes} bytes.")
            : last.Trim('.').Length == 0 ? parameter : last;
    }
}
