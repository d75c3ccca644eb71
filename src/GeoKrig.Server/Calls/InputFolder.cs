using GeoKrig.Geostatistics;

namespace GeoKrig.Server.Calls;

/// <summary>What a folder stands for, where a parameter takes several files.</summary>
internal static class InputFolder
{
    /// <summary>The names of the files directly in it, in order, without the hidden ones.</summary>
    /// <param name="path">The folder.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="parameter">The parameter that names it.</param>
    public static string[] FileNames(string path, string name, string parameter)
    {
        try
        {
            string[] names =
            [
                .. new DirectoryInfo(path).EnumerateFiles().Select(file => file.Name)
                    .Where(file => !file.StartsWith('.')).Order(StringComparer.Ordinal),
            ];
            return names.Length > 0 ? names : throw new InputException(
                parameter, $"The folder '{name}' has no files. Folders inside it are not searched: name those.");
        }
        catch (UnauthorizedAccessException)
        {
            throw new InputException(parameter, $"Permission to read the folder '{name}' was denied.");
        }
    }
}
