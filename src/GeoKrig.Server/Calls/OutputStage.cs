using GeoKrig.Geostatistics;
using GeoKrig.Server.Limits;

namespace GeoKrig.Server.Calls;

/// <summary>
/// Output files that appear whole or not at all: each is drafted in a hidden folder beside its destination, and
/// renamed into place once all are done.
/// </summary>
internal sealed class OutputStage : IDisposable
{
    // Statistics, overviews and journals of an earlier file, which GDAL would apply to the new one.
    private static readonly string[] StaleEndings = [".aux.xml", ".ovr", "-wal", "-shm"];

    private readonly List<string> inputs = [];
    private readonly List<Draft> drafts = [];

    /// <summary>Keeps later outputs from replacing an input or its sidecars.</summary>
    public void Protect(string input, string parameter) =>
        inputs.AddRange(Sidecars.Beside(input).Prepend(input).Select(file => RealPath.Of(file, parameter)));

    /// <summary>Checks that a destination can be written, and returns the path of its draft.</summary>
    /// <param name="parameter">The output parameter.</param>
    /// <param name="name">What the user calls the file.</param>
    /// <param name="path">The destination.</param>
    /// <param name="draftName">The draft's file name.</param>
    public string Add(string parameter, string name, string path, string draftName)
    {
        var destination = RealPath.Of(path, parameter);
        if (FaultOf(path, destination) is { } fault)
        {
            throw new InputException(parameter, $"'{name}' {fault}");
        }

        try
        {
            if (File.Exists(destination))
            {
                using var earlier = File.Open(destination, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
                if (!earlier.CanSeek)
                {
                    throw new InputException(parameter, $"'{name}' is a pipe. Name an ordinary file.");
                }
            }

            var folder = new TempFolder(Path.GetDirectoryName(destination));
            var draft = new Draft(folder, Path.Join(folder.Path, draftName), destination);
            drafts.Add(draft);
            return draft.Path;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var reason = error is IOException ? error.Message.Split(" : ")[0].TrimEnd('.') : "permission is denied";
            throw new InputException(parameter, $"'{name}' cannot be written: {reason}. Choose another place.");
        }
    }

    /// <summary>Renames every draft that was written into place.</summary>
    public void Commit() => TempFolder.WithoutInterruption(() =>
    {
        foreach (var (_, path, destination) in drafts.Where(draft => File.Exists(draft.Path)))
        {
            if (File.Exists(destination) && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(path, File.GetUnixFileMode(destination));
            }

            File.Move(path, destination, overwrite: true);
            foreach (var stale in StaleEndings.Select(ending => destination + ending).Where(File.Exists))
            {
                File.Delete(stale);
            }
        }
    });

    public void Dispose() => drafts.ForEach(draft => draft.Folder.Dispose());

    private string? FaultOf(string path, string destination) => destination switch
    {
        _ when RealPath.IsDevice(path) || RealPath.IsDevice(destination) => "is a device. Name an ordinary file.",
        _ when Directory.Exists(destination) || Path.EndsInDirectorySeparator(path) => "is a folder. Name a file.",
        _ when !Directory.Exists(Path.GetDirectoryName(destination)) =>
            "is in a folder that does not exist. Make the folder first.",
        _ when inputs.Any(input => RealPath.IsWithin(destination, input)) =>
            "is also an input, which would be lost. Choose another name.",
        _ when drafts.Any(draft => draft.Destination.Equals(destination, RealPath.Comparison)) =>
            "is named for two outputs. Give each its own file.",
        _ => null,
    };

    private sealed record Draft(TempFolder Folder, string Path, string Destination);
}
