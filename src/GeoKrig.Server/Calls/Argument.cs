using System.Collections;
using System.Reflection;
using GeoKrig.Server.Catalog;

namespace GeoKrig.Server.Calls;

/// <summary>What a request gives for one parameter.</summary>
/// <param name="Parameter">The parameter.</param>
/// <param name="Values">Its values, as the generated class holds them; none where it is unset.</param>
internal sealed record Argument(Parameter Parameter, IReadOnlyList<object> Values)
{
    private const int MostValues = 1000, MostFiles = 100_000;

    /// <summary>The files that it names.</summary>
    public IEnumerable<InputFile> Files => Values
        .Select(value => value switch
        {
            Layer layer => layer.File,
            Raster raster => raster.File,
            Covariate covariate => covariate.Raster?.File,
            _ => null,
        })
        .OfType<InputFile>();

    /// <summary>Reads every parameter, first setting each required output that is unset to typed values.</summary>
    public static List<Argument> ReadAll(Tool tool, object request) =>
        [.. tool.Parameters.Select(parameter => new Argument(parameter, Read(parameter, request)))];

    /// <summary>The choice that an enum value stands for; null for one that the contract lacks.</summary>
    public Choice? ChoiceOf(Enum value)
    {
        var member = value.GetType().GetField(value.ToString());
        var name = member?.GetCustomAttribute<Google.Protobuf.Reflection.OriginalNameAttribute>()?.Name;
        return Parameter.Choices.FirstOrDefault(choice => choice.Name == name);
    }

    private static List<object> Read(Parameter parameter, object request)
    {
        var isImplied = parameter.IsOutput() && parameter.Options.Required;
        var owner = request;
        object? value = request;
        foreach (var field in parameter.Path)
        {
            owner = value;
            var property = Property(owner, field) ?? throw new MissingMemberException(owner.GetType().Name, field);
            value = property.GetValue(owner);
            if (value is null && isImplied)
            {
                property.SetValue(owner, value = Activator.CreateInstance(property.PropertyType));
            }

            if (value is null)
            {
                return [];
            }
        }

        var most = parameter.Options.Role == Role.Files ? MostFiles : MostValues;
        return value switch
        {
            IList list when list.Count > most => throw new LimitException(
                parameter.Name, $"It has {list.Count:N0} values, over the limit of {most:N0}. Give fewer."),
            IList list => [.. list.Cast<object>()],
            _ when Property(owner, $"has_{parameter.Name}")?.GetValue(owner) is bool isSet => isSet ? [value] : [],
            "" or false or 0 or 0L or 0.0 => [],
            Enum when Convert.ToInt32(value, null) == 0 => [],
            _ => [value],
        };
    }

    private static PropertyInfo? Property(object message, string field)
    {
        const BindingFlags AnyCase = BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase;
        var name = field.Replace("_", "", StringComparison.Ordinal);
        return message.GetType().GetProperty(name, AnyCase) ?? message.GetType().GetProperty($"{name}_", AnyCase);
    }
}
