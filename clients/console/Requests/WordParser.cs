using System.Globalization;
using GeoKrig.Cli.Commands;
using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics;

namespace GeoKrig.Cli.Requests;

/// <summary>Reads the words typed for one parameter.</summary>
internal sealed class WordParser(Parameter parameter, FileTransfer files)
{
    private const int MaxModelBytes = 1 << 20;

    private static readonly string[] RasterExtensions = [".tif", ".tiff", ".vrt", ".asc", ".img", ".nc", ".gpkg"];

    public double Number(string word) => word switch
    {
        _ when IsZeroWord(word) => 0,
        _ when double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,
        _ => throw NotA("number", word, word.Contains(',') ? " Write decimals with a point." : ""),
    };

    public long Integer(string word, long greatest) => word switch
    {
        _ when IsZeroWord(word) => 0,
        _ when !Int128.TryParse(word, CultureInfo.InvariantCulture, out _) => throw NotA("whole number", word),
        _ when long.TryParse(word, CultureInfo.InvariantCulture, out var number)
            && number <= greatest && number >= ~greatest => number,
        _ => throw Fault($"{word} is too large."),
    };

    public Choice Choice(string word)
    {
        var known = parameter.Choices.Select(choice => choice.Word);
        return parameter.Choices.FirstOrDefault(choice => choice.Word.Equals(word, StringComparison.OrdinalIgnoreCase))
            ?? throw Fault($"'{word}' is not one of {string.Join(", ", known)}.{Usage.Suggestion(word, known)}");
    }

    public Extent Extent(string word)
    {
        var crs = TakeSuffix(ref word, "crs");
        return Array.ConvertAll(word.Split(','), Number) is [var xmin, var ymin, var xmax, var ymax]
            ? new Extent { Xmin = xmin, Ymin = ymin, Xmax = xmax, Ymax = ymax, Crs = crs }
            : throw Fault($"'{word}' is not four numbers. Give xmin,ymin,xmax,ymax.");
    }

    public Layer Layer(string word) => new()
    {
        Crs = TakeSuffix(ref word, "crs"),
        Name = TakeSuffix(ref word, "layername"),
        File = files.Input(word, parameter.Name),
    };

    public Raster Raster(string word)
    {
        if (IsBuiltIn(word))
        {
            return new() { BuiltIn = word.ToLowerInvariant() };
        }

        var band = TakeSuffix(ref word, "band");
        var isNumber = Int128.TryParse(band, CultureInfo.InvariantCulture, out _);
        return new()
        {
            Band = isNumber ? (int)Integer(band, int.MaxValue) : 0,
            BandName = isNumber ? "" : band,
            Variable = TakeSuffix(ref word, "variable"),
            File = files.Input(word, parameter.Name),
        };
    }

    /// <summary>Reads COLUMN, RASTER or COLUMN=RASTER. A column's name may hold a dot or an equals sign.</summary>
    public Covariate Covariate(string word)
    {
        var path = word;
        TakeSuffix(ref path, "band");
        TakeSuffix(ref path, "variable");
        if (IsRaster(path) && (Path.Exists(path) || !path.Contains('=')))
        {
            return new Covariate { Raster = Raster(word) };
        }

        return path.Split('=', 2) is [var column, var raster] && (IsRaster(raster) || IsBuiltIn(raster))
            ? new Covariate { Column = column, Raster = Raster(word[(column.Length + 1)..]) }
            : new Covariate { Column = word };
    }

    /// <summary>The text of the saved model that a word names; null where the word is model notation.</summary>
    public string? SavedModel(string word)
    {
        if (!File.Exists(word))
        {
            var isPath = word.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
            return isPath ? throw Fault($"There is no file '{word}'.") : null;
        }

        var text = new FileInfo(word).Length <= MaxModelBytes ? File.ReadAllText(word) : "";
        return string.IsNullOrWhiteSpace(text) ? throw Fault($"'{word}' is not a saved model.") : text;
    }

    private bool IsBuiltIn(string word) => parameter.Options.BuiltIn.Contains(word.ToLowerInvariant());

    private static bool IsRaster(string path) =>
        Path.GetExtension(path) is { Length: > 0 } extension
        && (Path.Exists(path) || RasterExtensions.Contains(extension.ToLowerInvariant()));

    /// <summary>Cuts <c>|key=value</c>, as QGIS writes it, out of a word, and returns the value.</summary>
    private static string TakeSuffix(ref string word, string key)
    {
        var start = word.LastIndexOf($"|{key}=", StringComparison.Ordinal);
        if (start < 0)
        {
            return "";
        }

        var value = word[(start + key.Length + 2)..].Split('|')[0];
        word = word.Remove(start, key.Length + 2 + value.Length);
        return value;
    }

    private bool IsZeroWord(string word) =>
        word.Length > 0 && word.Equals(parameter.Options.ZeroWord, StringComparison.OrdinalIgnoreCase);

    private InputException NotA(string kind, string word, string advice = "") =>
        Fault(parameter.Options.ZeroWord is { Length: > 0 } zero
            ? $"'{word}' is neither a {kind} nor '{zero}'.{advice}"
            : $"'{word}' is not a {kind}.{advice}");

    private InputException Fault(string message) => new(parameter.Name, message);
}
