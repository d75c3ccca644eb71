using Google.Api;
using Google.Protobuf.Reflection;
using FieldType = Google.Protobuf.Reflection.FieldDescriptorProto.Types.Type;

namespace GeoKrig.Server.Catalog;

/// <summary>The tools of a contract, as its comments and options describe them.</summary>
internal sealed class ToolCatalog
{
    public ToolCatalog(Schema schema)
    {
        Schema = schema;
        Tools =
        [
            .. schema.Files.SelectMany(file => file.Service.SelectMany(service => service.Method
                .Where(method => method.Options?.HasExtension(OptionsExtensions.Tool) == true)
                .Select(method => Describe(method, Schema.MethodPath(file, service, method)))))
                .OrderBy(tool => tool.Options.Position),
        ];
    }

    public Schema Schema { get; }

    public IReadOnlyList<Tool> Tools { get; }

    private Tool Describe(MethodDescriptorProto method, string path)
    {
        var tool = new Tool
        {
            Name = method.Name.ToLowerInvariant(),
            Help = Schema.Comment(method),
            Options = method.Options.GetExtension(OptionsExtensions.Tool),
            Method = path,
            Route = method.Options.GetExtension(AnnotationsExtensions.Http)?.Post ?? "",
        };
        AddParameters(tool, method.InputType, []);
        return tool;
    }

    private void AddParameters(Tool tool, string group, string[] path)
    {
        foreach (var field in Schema.Message(group).Field)
        {
            var repeated = field.Label == FieldDescriptorProto.Types.Label.Repeated;
            if (field.Options?.GetExtension(OptionsExtensions.Parameter)?.Clone() is not { } options)
            {
                if (field.Type != FieldType.Message || repeated)
                {
                    throw new InvalidOperationException($"{group}.{field.Name} needs the parameter option.");
                }

                AddParameters(tool, field.TypeName, [.. path, field.Name]);
                continue;
            }

            if (tool.Parameters.Any(other => other.Name == field.Name))
            {
                throw new InvalidOperationException($"{tool.Name} has two parameters named {field.Name}.");
            }

            options.Role = options.Role == Role.Unspecified ? RoleOf(field) : options.Role;
            tool.Parameters.Add(new Parameter
            {
                Name = field.Name,
                Path = { path, field.Name },
                Help = Schema.Comment(field),
                Options = options,
                Repeated = repeated,
                Choices = { field.Type == FieldType.Enum ? ChoicesOf(Schema.Enum(field.TypeName)) : [] },
            });
        }
    }

    private IEnumerable<Choice> ChoicesOf(EnumDescriptorProto type)
    {
        var prefix = type.Value[0].Name.Length - "UNSPECIFIED".Length;

        // QGIS stores a choice as its index, which a new value must not shift, wherever it is declared.
        return type.Value.Skip(1).OrderBy(value => value.Number).Select(value => new Choice
        {
            Word = value.Name[prefix..].ToLowerInvariant().Replace('_', '-'),
            Name = value.Name,
            Help = Schema.Comment(value),
        });
    }

    private static Role RoleOf(FieldDescriptorProto field) => (field.Type, field.TypeName) switch
    {
        (FieldType.String, _) => Role.Text,
        (FieldType.Double, _) => Role.Number,
        (FieldType.Int32 or FieldType.Int64, _) => Role.Integer,
        (FieldType.Bool, _) => Role.Switch,
        (FieldType.Enum, _) => Role.Choice,
        (_, ".geokrig.v1.Layer") => Role.Points,
        (_, ".geokrig.v1.Raster") => Role.Raster,
        (_, ".geokrig.v1.Covariate") => Role.ColumnOrRaster,
        (_, ".geokrig.v1.Extent") => Role.Extent,
        (_, ".geokrig.v1.Output") => Role.FileOutput,
        _ => throw new InvalidOperationException($"The parameter {field.Name} has a type that no client can present."),
    };
}
