using System.Globalization;
using System.Text.RegularExpressions;

namespace GeoKrig.Geostatistics.Variography;

/// <summary>Reads and writes <c>sill Family(range, azimuth, ratio, kappa=K, zonal=AZIMUTH) + …</c>.</summary>
internal static partial class ModelNotation
{
    private const int MostTerms = 16;
    private const string Example = "Write it like \"0.05 Nug + 0.59 Sph(897)\", with decimal points.";
    private static readonly string[] Positions = ["range", "azimuth", "ratio"];

    /// <summary>The format that keeps so many digits.</summary>
    public static string Rounded(int significantDigits) => $"G{Math.Clamp(significantDigits, 1, 17)}";

    // Rounding and then writing in full keeps 12345 from turning into 1.235E+04.
    public static string Write(double value, string format) =>
        double.Parse(value.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            .ToString("R", CultureInfo.InvariantCulture).Replace("E+", "e").Replace('E', 'e');

    public static string Write(VariogramTerm term, string format)
    {
        string Number(double value) => Write(value, format);

        var head = $"{Number(term.Sill)} {term.Family.Code}";
        if (term.Family == Family.Nugget)
        {
            return head;
        }

        List<string> arguments = [Number(term.Range)];
        if (term.Anisotropy.Ratio < 1)
        {
            arguments.AddRange(Number(term.Anisotropy.AzimuthDegrees), Number(term.Anisotropy.Ratio));
        }

        if (term.Kappa is { } kappa)
        {
            arguments.Add($"kappa={Number(kappa)}");
        }

        if (term.Anisotropy.IsZonal)
        {
            arguments.Add($"zonal={Number(term.Anisotropy.AzimuthDegrees)}");
        }

        return $"{head}({string.Join(", ", arguments)})";
    }

    public static ModelTemplate Read(string notation)
    {
        if (notation.Length < 200 && FileEnding().IsMatch(notation))
        {
            throw Fault($"There is no saved model '{notation}', and it is not model notation. {Example}");
        }

        if (notation.Length > 200 * MostTerms)
        {
            throw Fault($"The model is {notation.Length:N0} characters long. {Example}");
        }

        var terms = TermSeparator().Split(notation).Select(ReadTerm).ToList();
        return terms.Count <= MostTerms ? new(terms) : throw Fault($"A model can nest at most {MostTerms} terms.");
    }

    private static TemplateTerm ReadTerm(string text)
    {
        var match = Term().Match(text = text.Trim());
        if (!match.Success)
        {
            throw Fault($"\"{text}\" is not a term of a variogram model. {Example}");
        }

        var word = match.Groups["family"].Value.Trim();
        var family = Family.Find(word) ?? throw Fault(
            $"\"{word}\" is not a variogram family. Use one of {string.Join(", ", Family.All)}.");
        var term = new TemplateTerm(family) { Sill = ReadNumber(match.Groups["sill"].Value, text) };
        var arguments = match.Groups["arguments"].Value;
        var given = new HashSet<string>();
        foreach (var argument in string.IsNullOrWhiteSpace(arguments) ? [] : arguments.Split(','))
        {
            var parts = argument.Split('=', 2, StringSplitOptions.TrimEntries);
            var name = parts.Length == 2 ? parts[0].ToLowerInvariant() : Positions.ElementAtOrDefault(given.Count);
            var value = ReadNumber(parts[^1], text);
            term = (name is not null && given.Add(name) ? name : null) switch
            {
                "range" => term with { Range = value },
                "azimuth" => term with { Azimuth = value },
                "ratio" => term with { Ratio = value },
                "kappa" when family.Kappa is not null => term with { Kappa = value },
                "zonal" => term with { Azimuth = value, IsZonal = true },
                _ => throw Fault(
                    $"\"{argument.Trim()}\" is out of place in \"{text}\". The brackets take the range, then the " +
                    "azimuth and ratio or zonal=AZIMUTH, and kappa=K for Mat, Exc, Rqu and Jbe."),
            };
        }

        if (given.Contains("azimuth") != given.Contains("ratio") || (term.IsZonal && given.Contains("ratio")))
        {
            throw Fault(
                $"In \"{text}\", anisotropy takes both an azimuth and a ratio, as in Sph(900, 45, 0.5), or else " +
                "zonal=AZIMUTH. A smoothness is written kappa=1.5, and decimals take a point.");
        }

        if (family == Family.Nugget && (term.Range is null || term.Ratio is null))
        {
            throw Fault("A nugget has no range or direction: write Nug.");
        }

        _ = term.Example();
        return term;
    }

    private static double? ReadNumber(string text, string term) =>
        text is "" or "?" ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
            ? value
            : throw Fault($"\"{text}\" in \"{term}\" is not a number. {Example}");

    private static InputException Fault(string message) => new("model", message);

    [GeneratedRegex(@"[\p{L}_]\d*\.\p{L}+$")]
    private static partial Regex FileEnding();

    // A plus that is not an exponent's sign.
    [GeneratedRegex(@"(?<![\d.][eE])\+")]
    private static partial Regex TermSeparator();

    [GeneratedRegex(
        @"^(?>(?<sill>\?|-?[\d.]+([eE][-+]?\d+)?)?\s*\*?\s*)" +
        @"(?>(?<family>\p{L}[\p{L} -]*))(\((?<arguments>[^()]*)\))?$")]
    private static partial Regex Term();
}
