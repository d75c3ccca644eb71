using System.CommandLine;
using System.CommandLine.Help;
using GeoKrig.Contracts.V1;

namespace GeoKrig.Cli.Commands;

/// <summary>Words the catalog as help.</summary>
internal static class Help
{
    private const int Width = 120;

    public static HelpOption NewOption() => new("--help", "-h");

    /// <summary>What a line with <c>--help</c> or <c>--version</c> asks for.</summary>
    public static string Text(ParseResult line, string version)
    {
        if (line.Action is not HelpAction help)
        {
            return version;
        }

        help.MaxWidth = Console.IsOutputRedirected || Console.WindowWidth < 40 ? Width : Console.WindowWidth;
        var command = line.CommandResult.Command;
        foreach (var listed in command.Subcommands)
        {
            listed.Description = FirstSentence(listed.Description!);
        }

        using var text = new StringWriter();
        line.Invoke(new InvocationConfiguration { Output = text });
        var ending = command switch
        {
            ToolCommand { Tool.Options.Example: { Length: > 0 } example } => $"\n\nExample:\n  {example}",
            { Subcommands.Count: > 0 } => "\n\nRun 'geokrig COMMAND --help' for a command's options.",
            _ => "",
        };
        return text.ToString().TrimEnd() + ending;
    }

    public static string Describe(Parameter parameter)
    {
        var options = parameter.Options;
        var text = parameter.Help;
        foreach (var choice in parameter.Choices)
        {
            text += $"\n{choice.Word}: {choice.Help}";
        }

        var endings = options.Formats.Count == 0 ? "" : string.Join(", ", options.Formats);
        return text + Note("unit", options.Unit) + Note("format", endings) + Note("default", options.DefaultText);
    }

    public static string Placeholder(Parameter parameter) => parameter.Options.Role switch
    {
        Role.Number or Role.Integer => (parameter.Options.Role == Role.Number ? "X" : "N")
            + (parameter.Repeated ? ",..." : "")
            + (parameter.Options.ZeroWord.Length > 0 ? $"|{parameter.Options.ZeroWord}" : ""),
        Role.Choice => string.Join('|', parameter.Choices.Select(choice => choice.Word)),
        Role.Column => "COL",
        Role.ColumnOrRaster => string.Join('|', parameter.Options.BuiltIn.Prepend("COL|RASTER")),
        Role.Model => "TEXT|FILE",
        Role.Extent => "W,S,E,N",
        Role.Raster => string.Join('|', parameter.Options.BuiltIn.Append("RASTER")),
        Role.Points or Role.Polygons or Role.Crs => parameter.Options.Role.ToString().ToUpperInvariant(),
        Role.RasterOutput or Role.TableOutput or Role.ReportOutput or Role.FileOutput => "FILE",
        _ => "TEXT",
    };

    private static string Note(string label, string text) => text.Length > 0 ? $" [{label}: {text}]" : "";

    private static string FirstSentence(string text) =>
        text.IndexOf(". ", StringComparison.Ordinal) is > 0 and var end ? text[..(end + 1)] : text;
}
