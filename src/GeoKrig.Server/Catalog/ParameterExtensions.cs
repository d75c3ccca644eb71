namespace GeoKrig.Server.Catalog;

/// <summary>What follows from a parameter's description.</summary>
internal static class ParameterExtensions
{
    /// <summary>Its name on the command line: <c>--save-model</c>, or <c>POINTS</c> for a positional one.</summary>
    public static string Flag(this Parameter parameter) => parameter.Options.Positional
        ? parameter.Name.ToUpperInvariant()
        : $"--{parameter.Name.Replace('_', '-')}";

    /// <summary>The flag that picks an output's format.</summary>
    public static string FormatFlag(this Parameter output) =>
        output.Name == "out" ? "--format" : $"{output.Flag()}-format";

    /// <summary>Its field as a violation names it, such as <c>search.radius</c>.</summary>
    public static string FieldPath(this Parameter parameter) => string.Join('.', parameter.Path);

    public static bool IsOutput(this Parameter parameter) =>
        parameter.Options.Role is Role.RasterOutput or Role.TableOutput or Role.ReportOutput or Role.FileOutput;
}
