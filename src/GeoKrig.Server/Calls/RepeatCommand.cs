using System.Text;
using GeoKrig.Server.Catalog;
using static System.FormattableString;

namespace GeoKrig.Server.Calls;

/// <summary>Writes a request as the console command that repeats it, quoted for a POSIX shell.</summary>
internal static class RepeatCommand
{
    /// <summary>The header in which a client may name the file whose text it sent for a parameter.</summary>
    public static string SourceHeader(Parameter parameter) => $"geokrig-source-{parameter.Name}-bin";

    public static string Of(Tool tool, IEnumerable<Argument> arguments, Metadata headers)
    {
        List<string> words = ["geokrig", tool.Name];
        foreach (var argument in arguments.Where(argument => argument.Values.Count > 0))
        {
            var parameter = argument.Parameter;

            // The headers name the files of the saved models among the values, in order.
            var files = new Queue<string>(headers.GetAll(SourceHeader(parameter))
                .Select(header => Encoding.UTF8.GetString(header.ValueBytes)));
            var texts = argument.Values.Select(value =>
                files.Count > 0 && (argument.Values.Count == 1 || value is string text && text.Contains('{'))
                    ? files.Dequeue()
                    : Spell(argument, value));
            var isNumeric = parameter.Options.Role is Role.Number or Role.Integer;
            foreach (var text in isNumeric ? [string.Join(',', texts)] : texts)
            {
                words.AddRange(parameter.Options switch
                {
                    { Positional: true } => [text.StartsWith('-') ? $"./{text}" : text],
                    { Role: Role.Switch } => argument.Values is [true] ? [parameter.Flag()] : [],
                    _ => [parameter.Flag(), text],
                });
            }

            if (argument.Values is [Output { Format.Length: > 0 } output] && parameter.Options.Formats.Count > 1)
            {
                words.AddRange([parameter.FormatFlag(), output.Format]);
            }
        }

        return string.Join(' ', words.Select(Quote));
    }

    private static string Spell(Argument argument, object value) => value switch
    {
        0 or 0L or 0.0 when argument.Parameter.Options.ZeroWord is { Length: > 0 } word => word,
        Enum choice => argument.ChoiceOf(choice)!.Word,
        Layer layer => (layer.File is null ? $"{argument.Parameter.Name}.csv" : Spell(argument, layer.File))
            + Suffix("layername", layer.Name) + Suffix("crs", layer.Crs),
        Raster { File: null } raster => raster.BuiltIn,
        Raster raster => Spell(argument, raster.File) + Suffix("variable", raster.Variable)
            + Suffix("band", raster.Band > 0 ? $"{raster.Band}" : raster.BandName),
        InputFile file => FirstGiven(file.Name, file.Path, argument.Parameter.Name),
        Covariate { Raster: null } covariate => covariate.Column,
        Covariate { Column: "" } covariate => Spell(argument, covariate.Raster),
        Covariate covariate => $"{covariate.Column}={Spell(argument, covariate.Raster)}",
        Extent box => Invariant($"{box.Xmin},{box.Ymin},{box.Xmax},{box.Ymax}") + Suffix("crs", box.Crs),
        Output output => FirstGiven(output.Name, output.Path, StandInName(argument.Parameter, output)),
        _ => Invariant($"{value}"),
    };

    private static string StandInName(Parameter parameter, Output output)
    {
        var formats = parameter.Options.Formats;
        var servesBoth = parameter.Options.TableWhen.Length > 0 && formats.Contains("csv");
        var format = FirstGiven(output.Format, servesBoth ? "csv" : formats[0]);
        return $"{parameter.Name}.{OutputFormats.ExtensionOf(format)}";
    }

    private static string FirstGiven(params string[] texts) => texts.First(text => text.Length > 0);

    private static string Suffix(string key, string value) => value.Length > 0 ? $"|{key}={value}" : "";

    private static string Quote(string word) =>
        word.Length > 0 && word.All(letter => char.IsLetterOrDigit(letter) || "-_./:,=+@%".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
