using GeoKrig.Geostatistics;

namespace GeoKrig.Server.Calls;

/// <summary>Settles an output's format from its name and its <c>format</c> field.</summary>
internal static class OutputFormats
{
    public static string ExtensionOf(string format) => format == "cog" ? "tif" : format;

    /// <summary>One of the parameter's formats.</summary>
    /// <param name="parameter">The output parameter.</param>
    /// <param name="name">The file's name; empty where the request gives none.</param>
    /// <param name="format">The format asked for; empty to go by the name.</param>
    /// <param name="isTable">Whether another parameter has turned this raster into a table.</param>
    public static string Choose(Parameter parameter, string name, string format, bool isTable)
    {
        var isRaster = parameter.Options.Role == Role.RasterOutput;
        var allowed = parameter.Options.Formats
            .Where(known => isTable ? !IsOnlyRaster(known) : !isRaster || known != "geojson").ToList();
        var extension = Usual(Path.GetExtension(name));
        var choice = format.Length > 0 ? Usual(format) : extension;
        if (choice.Length == 0 && (name.Length == 0 || allowed.Count == 1))
        {
            return allowed[0];
        }

        if (!allowed.Contains(choice))
        {
            var why = isTable && IsOnlyRaster(choice)
                ? $"With '{parameter.Options.TableWhen}' the output is a table, not a raster. "
                : "";
            var endings = allowed.Select(known => $".{ExtensionOf(known)}").Distinct();
            throw new InputException(parameter.Name, why + (format.Length > 0
                ? $"The format '{format}' is not one of {string.Join(", ", allowed)}."
                : $"'{name}' must end in {string.Join(" or ", endings)}."));
        }

        return extension == ExtensionOf(choice) || !parameter.Options.Formats.Contains(extension) || extension == choice
            ? choice
            : throw new InputException(
                parameter.Name, $"'{name}' is not a name for the format {choice}. End it in .{ExtensionOf(choice)}.");
    }

    private static bool IsOnlyRaster(string format) => ExtensionOf(format) is "tif" or "gtx";

    private static string Usual(string spelling) => spelling.TrimStart('.').ToLowerInvariant() switch
    {
        "tiff" or "gtiff" or "geotiff" => "tif",
        "htm" => "html",
        var other => other,
    };
}
