using System.Globalization;
using System.Text.Json;
using GeoKrig.Geostatistics;

namespace GeoKrig.Server.Hosting;

/// <summary>The value of each setting: from its flag, or else the environment, or else the file.</summary>
internal sealed class Settings
{
    private const string NoSuchSetting = "There is no such setting. See 'geokrig serve --help'.";

    private readonly Dictionary<Setting, (string Source, string[] Values)> given = [];

    /// <param name="flags">The values that the command line gives a setting; none where it is silent.</param>
    public Settings(Func<Setting, string[]> flags)
    {
        var unknown = Environment.GetEnvironmentVariables().Keys.Cast<string>()
            .Where(name => name.StartsWith(Setting.VariablePrefix, StringComparison.Ordinal))
            .Except(Setting.All.Select(setting => setting.Variable));
        if (unknown.FirstOrDefault() is { } misspelt)
        {
            throw new InputException(misspelt, NoSuchSetting);
        }

        foreach (var setting in Setting.All)
        {
            if (flags(setting) is { Length: > 0 } values)
            {
                given[setting] = (setting.Flag, values);
            }
            else if (Environment.GetEnvironmentVariable(setting.Variable) is { Length: > 0 } text)
            {
                var parts = text.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
                given[setting] = (setting.Variable, setting.IsRepeated ? parts : [text]);
            }
        }

        FromFile(Setting.Config, AddFile);
    }

    public string? Text(Setting setting) => given.TryGetValue(setting, out var found) ? found.Values[0] : null;

    public bool IsOn(Setting setting) => Choice(setting, "true", "false", "1", "0") is "true" or "1";

    public string? Choice(Setting setting, params string[] choices) => Text(setting) is not { } text
        ? null
        : Array.Find(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw Fault(setting, $"'{text}' is not one of {string.Join(", ", choices)}.");

    public double? WholeNumber(Setting setting, double least, double most, string kind = "a whole number in range") =>
        Text(setting) switch
        {
            null => null,
            var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                && double.IsInteger(number) && number >= least && number <= most => number,
            var text => throw Fault(setting, $"'{text}' is not {kind}. Give {least} to {most}."),
        };

    public string[] Folders(Setting setting)
    {
        var folders = given.GetValueOrDefault(setting).Values ?? [];
        return Array.Find(folders, folder => !Directory.Exists(folder)) is { } missing
            ? throw Fault(setting, $"There is no folder '{missing}'.")
            : folders;
    }

    /// <summary>Reads the file that a setting names, if it names one.</summary>
    public T? FromFile<T>(Setting setting, Func<string, T> read) =>
        Text(setting) is { } path ? Read(given[setting].Source, path, read) : default;

    /// <summary>Reads a file, and blames the flag or variable that named it for any failure.</summary>
    public static T Read<T>(string source, string path, Func<string, T> read)
    {
        try
        {
            return read(path);
        }
        catch (Exception error) when (error is not InputException)
        {
            throw new InputException(source, $"'{path}' cannot be used: {error.Message}");
        }
    }

    /// <summary>An error that names the flag, variable or key that the value came from.</summary>
    public InputException Fault(Setting setting, string message) =>
        new(given.GetValueOrDefault(setting).Source ?? setting.Flag, message);

    private bool AddFile(string path)
    {
        JsonDocumentOptions lax = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
        foreach (var key in JsonElement.Parse(File.ReadAllText(path), lax).EnumerateObject())
        {
            var source = $"{path}: {key.Name}";
            var setting = Setting.All.FirstOrDefault(known => known.Name == key.Name && known != Setting.Config)
                ?? throw new InputException(source, NoSuchSetting);
            JsonElement[] values = key.Value.ValueKind switch
            {
                JsonValueKind.Array when setting.IsRepeated => [.. key.Value.EnumerateArray()],
                JsonValueKind.Array or JsonValueKind.Object => throw new InputException(source, "Give one value."),
                JsonValueKind.Null => [],
                _ => [key.Value],
            };
            if (values.Length > 0)
            {
                given.TryAdd(setting, (source, Array.ConvertAll(values, value => value.ToString())));
            }
        }

        return true;
    }
}
