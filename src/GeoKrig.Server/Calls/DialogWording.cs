using System.Text.RegularExpressions;
using GeoKrig.Server.Catalog;

namespace GeoKrig.Server.Calls;

/// <summary>Turns a text about flags and files into one about the dialog and layers that a user saw.</summary>
internal static class DialogWording
{
    private const int MostEntries = 200, LongestName = 1000, LongestText = 100_000;

    /// <summary>Why an origin is too large to take; null where it is not.</summary>
    public static string? FaultOf(Origin origin) =>
        origin.Files.Count > MostEntries || origin.CalculateSize() > LongestText
        || origin.Files.Any(file => file.Name.Length is 0 or > LongestName || file.Text.Length > LongestName)
            ? $"Keep its origin to {LongestText:N0} bytes, and to {MostEntries} files with names of 1 to " +
                $"{LongestName:N0} characters."
            : null;

    /// <summary>Advice may name another tool's flag. Where labels differ, the first tool's is taken.</summary>
    public static Func<string, string> Of(IEnumerable<Tool> tools, Origin origin)
    {
        Dictionary<string, string> words = [];
        var flagged = tools.SelectMany(tool => tool.Parameters).Where(parameter => !parameter.Options.Positional);
        foreach (var parameter in flagged.DistinctBy(parameter => parameter.Name))
        {
            var label = words[parameter.Flag()] = $"“{parameter.Options.Label}”";
            foreach (var choice in parameter.Choices)
            {
                words[$"{parameter.Flag()} {choice.Word}"] = $"{choice.Word} in {label}";
            }
        }

        foreach (var file in origin.Files)
        {
            words[file.Name] = file.Text;
        }

        var longestFirst = words.Keys.OrderByDescending(word => word.Length).Select(Regex.Escape);
        var pattern = new Regex($@"(?<![\w-])({string.Join('|', longestFirst)})(?![\w-])(?: (-?\d+(?:\.\d+)?)\b)?");
        return text => pattern.Replace(text, match => (words[match.Groups[1].Value], match.Groups[2].Value) switch
        {
            (var name, "") => name,
            (var label, var number) when match.Value.StartsWith("--", StringComparison.Ordinal) =>
                $"{number} in {label}",
            (var name, var number) => $"{name} {number}",
        });
    }
}
