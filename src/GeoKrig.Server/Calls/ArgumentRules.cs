using GeoKrig.Geostatistics;
using static System.FormattableString;

namespace GeoKrig.Server.Calls;

/// <summary>Holds an argument to what its parameter's options and type promise.</summary>
internal static class ArgumentRules
{
    public static void Check(Argument argument)
    {
        var parameter = argument.Parameter;
        if (parameter.Options.Required && argument.Values.Count == 0)
        {
            throw new InputException(parameter.Name, $"This is required. {parameter.Help}");
        }

        foreach (var value in argument.Values)
        {
            if (FaultOf(argument, value) is { } fault)
            {
                throw new InputException(parameter.Name, fault);
            }
        }
    }

    private static string? FaultOf(Argument argument, object value) => value switch
    {
        double or int or long => FaultOf(Convert.ToDouble(value, null), argument.Parameter.Options),
        Enum choice when argument.ChoiceOf(choice) is null =>
            $"{choice} is not one of {string.Join(", ", argument.Parameter.Choices.Select(known => known.Name))}.",
        Extent box when !(double.IsFinite(box.Xmax - box.Xmin) && double.IsFinite(box.Ymax - box.Ymin)) =>
            "The four edges must be finite numbers.",
        Output { Origin: { } origin } => DialogWording.FaultOf(origin),
        Layer layer => FaultOf(layer),
        Raster { BuiltIn.Length: > 0 } raster => FaultOf(raster, argument.Parameter.Options.BuiltIn),
        Raster raster => FaultOf(raster),
        Covariate { Raster: { } raster } => FaultOf(argument, raster),
        Covariate { Column: "" } => "Give a column, a raster or both.",
        _ => null,
    };

    private static string? FaultOf(double number, ParameterOptions options) => number switch
    {
        _ when !double.IsFinite(number) => Invariant($"It must be a finite number, not {number}."),
        <= 0 when options.Positive => Invariant($"It must be above zero, not {number}."),
        _ when options.HasMinimum && number < options.Minimum =>
            Invariant($"It must be at least {options.Minimum}{UnitOf(options)}, not {number}."),
        _ when options.HasMaximum && number > options.Maximum =>
            Invariant($"It must be at most {options.Maximum}{UnitOf(options)}, not {number}."),
        _ => null,
    };

    private static string UnitOf(ParameterOptions options) => options.Unit.Length > 0 ? $" ({options.Unit})" : "";

    private static string? FaultOf(Raster raster) => raster switch
    {
        { File: null } => "Give the raster's file.",
        { Band: > 0, BandName.Length: > 0 } => "Give the band's number or its name, not both.",
        { Band: < 0 } => Invariant($"Bands are counted from 1, so there is no band {raster.Band}."),
        _ => null,
    };

    private static string? FaultOf(Raster raster, IEnumerable<string> builtIn) =>
        raster.File is null && builtIn.Contains(raster.BuiltIn)
            ? null
            : $"Give {string.Join(" or ", builtIn.Prepend("the raster's file"))}, and nothing else.";

    private static string? FaultOf(Layer layer)
    {
        if ((layer.File is null) == (layer.Columns.Count == 0))
        {
            return layer.File is null ? "Give inline columns or a file." : "Give inline columns or a file, not both.";
        }

        foreach (var column in layer.Columns)
        {
            if (column.Numbers.Count > 0 && column.Texts.Count > 0)
            {
                return $"Column '{column.Name}' has both numbers and texts. Give one or the other.";
            }

            var first = layer.Columns[0];
            if (Length(column) != Length(first))
            {
                return $"Column '{column.Name}' has {Length(column)} cells and '{first.Name}' has {Length(first)}. "
                    + "Make them equally long.";
            }
        }

        return null;
    }

    private static int Length(Column column) => column.Numbers.Count + column.Texts.Count;
}
