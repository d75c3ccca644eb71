using System.Text;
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
    private static readonly string[] StaleEndings =
        [".aux.xml", ".ovr", ".ovr.aux.xml", ".msk", ".msk.ovr", "-wal", "-shm", "-journal"];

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
            using (var earlier = FileLocks.OpenToReplace(destination))
            {
                if (earlier is { CanSeek: false })
                {
                    throw new InputException(parameter, $"'{name}' is a pipe. Name an ordinary file.");
                }
            }

            var folder = new TempFolder(Path.GetDirectoryName(destination));
            var draft = new Draft(folder, Path.Join(folder.Path, draftName), destination, name, Path.GetFullPath(path));
            drafts.Add(draft);
            return draft.Path;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(parameter, FileLocks.IsCauseOf(error)
                ? $"'{name}' is open in another program. Close it there (in QGIS, remove its layer), or choose "
                    + "another name."
                : $"'{name}' cannot be written: {ReasonOf(error)}. Choose another place.");
        }
    }

    /// <summary>Renames every draft that was written into place. On failure, the rest get other names.</summary>
    public void Commit() => TempFolder.WithoutInterruption(() =>
    {
        var written = drafts.FindAll(draft => File.Exists(draft.Path));
        void Each(Action<Draft> step) => written.ForEach(draft =>
        {
            try
            {
                step(draft);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                var outcomes = written.Select(each => File.Exists(each.Path)
                    ? $"The result for '{each.Name}' is kept {Rescue(each)}."
                    : $"'{each.Name}' was written.");
                throw new IOException(
                    $"'{draft.Name}' could not be replaced, and is as it was: {ReasonOf(error)}. "
                    + string.Join(' ', outcomes),
                    error);
            }
        });

        // A file that was opened during the work stops every renaming, so that old and new results do not mix.
        Each(draft => FileLocks.OpenToReplace(draft.Destination)?.Dispose());
        Each(Replace);
    });

    public void Dispose() => drafts.ForEach(draft => draft.Folder.Dispose());

    private static string ReasonOf(Exception error) =>
        FileLocks.IsCauseOf(error) ? "it is open in another program"
        : error is IOException ? error.Message.Split(" : ")[0].TrimEnd('.')
        : "permission is denied";

    // The earlier file's sidecars wait in the draft's folder, since it needs them back if it cannot be replaced.
    private static void Replace(Draft draft)
    {
        if (File.Exists(draft.Destination) && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(draft.Path, File.GetUnixFileMode(draft.Destination));
        }

        List<(string Own, string Aside)> moved = [];
        try
        {
            foreach (var stale in StaleBeside(draft.Destination).Union(StaleBeside(draft.Link)).Where(File.Exists))
            {
                var aside = Path.Join(draft.Folder.Path, $"{Guid.NewGuid():N}");
                File.Move(stale, aside);
                moved.Add((stale, aside));
            }

            File.Move(draft.Path, draft.Destination, overwrite: true);
        }
        catch
        {
            moved.ForEach(sidecar => File.Move(sidecar.Aside, sidecar.Own));
            throw;
        }
    }

    private static IEnumerable<string> StaleBeside(string path) =>
        StaleEndings.Select(ending => path + ending)
            .Concat(new[] { Path.ChangeExtension(path, ".aux"), path + ".aux" }.Where(aux => IsPyramidOf(path, aux)));

    // QGIS can build overviews in Imagine's format. Such a file names its raster, since map.tif and map.img share it.
    private static bool IsPyramidOf(string raster, string aux)
    {
        if (new FileInfo(aux) is not { Exists: true, Length: > 0 })
        {
            return false;
        }

        using var file = File.OpenHandle(aux, share: FileShare.ReadWrite);
        var start = new byte[1 << 16].AsSpan();
        RandomAccess.Read(file, start, 0);
        return start.StartsWith("EHFA_HEADER_TAG"u8)
            && start.IndexOf(Encoding.UTF8.GetBytes($"\0{Path.GetFileName(raster)}\0")) >= 0;
    }

    /// <summary>Saves a draft from removal, and says where it is.</summary>
    private static string Rescue(Draft draft)
    {
        var (stem, extension) = (Path.ChangeExtension(draft.Destination, null), Path.GetExtension(draft.Destination));
        var free = Enumerable.Range(1, int.MaxValue)
            .Select(number => $"{stem}-new{(number > 1 ? number : null)}{extension}").First(path => !Path.Exists(path));
        try
        {
            File.Move(draft.Path, free);
            return $"as '{free}'";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            draft.Folder.Keep();
            return $"in the folder '{draft.Folder.Path}'";
        }
    }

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

    /// <summary>An output on its way. Its link is the path as given, beside which GDAL puts sidecars too.</summary>
    private sealed record Draft(TempFolder Folder, string Path, string Destination, string Name, string Link);
}
