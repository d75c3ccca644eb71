using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Limits;
using Google.Protobuf;

namespace GeoKrig.Cli.Requests;

/// <summary>Gets files to and from the server: by path in this process, and as bytes to a remote one.</summary>
internal sealed class FileTransfer(bool isRemote) : IDisposable
{
    private readonly OutputStage stage = new();
    private readonly Dictionary<string, string> drafts = [];
    private long uploadedBytes;

    /// <summary>What to send for a name that may be a folder's: a remote server needs its files one by one.</summary>
    public IEnumerable<string> Expand(string name, string parameter) => isRemote && Directory.Exists(name)
        ? InputFolder.FileNames(name, name, parameter).Select(file => Path.Join(name, file))
        : [name];

    public InputFile Input(string name, string parameter)
    {
        // A pipe, such as /dev/stdin, can be read only once, and readers need to look ahead.
        if (!isRemote && !RealPath.IsDevice(name))
        {
            return new InputFile { Name = name, Path = name };
        }

        if (!File.Exists(name))
        {
            throw new InputException(parameter, Directory.Exists(name)
                ? $"'{name}' is a folder, which cannot be sent to a server. Name a file."
                : $"There is no file '{name}'.");
        }

        stage.Protect(name, parameter);
        var file = Upload(name, parameter);
        file.Sidecars.AddRange(Sidecars.Beside(name).Select(sidecar => Upload(sidecar, parameter)));
        return file;
    }

    public Output Output(string name, string format, string parameter)
    {
        if (isRemote)
        {
            drafts[parameter] = stage.Add(parameter, name, name, "draft");
        }

        return new Output { Name = name, Path = isRemote ? "" : name, Format = format };
    }

    /// <summary>Adds to the draft of an output. A server cannot write anything that was not asked for.</summary>
    public void Receive(FileChunk chunk)
    {
        if (drafts.TryGetValue(chunk.Output, out var draft))
        {
            File.AppendAllBytes(draft, chunk.Content.Span);
        }
    }

    /// <summary>Puts the received files in place.</summary>
    public void Commit() => stage.Commit();

    public void Dispose() => stage.Dispose();

    private InputFile Upload(string name, string parameter)
    {
        try
        {
            using var file = File.OpenRead(name);
            using var bytes = new MemoryStream();
            var block = new byte[1 << 16];
            for (int count; (count = file.Read(block)) > 0; bytes.Write(block, 0, count))
            {
                if ((uploadedBytes += count) > Quota.Message.Ceiling * Quota.Megabyte)
                {
                    var limit = Quota.Message.Ceiling;
                    throw new InputException(parameter, $"'{name}' takes the request past the limit of {limit} MB.");
                }
            }

            var content = UnsafeByteOperations.UnsafeWrap(bytes.GetBuffer().AsMemory(0, (int)bytes.Length));
            return new InputFile { Name = name, Content = content };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(parameter, $"'{name}' cannot be read. {error.Message}");
        }
    }
}
