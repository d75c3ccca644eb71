using System.Reflection;
using Google.Api;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace GeoKrig.Server.Catalog;

/// <summary>
/// A descriptor set, indexed by name. It holds plain descriptor messages, because linking the generated
/// <see cref="FileDescriptor"/>s is slow to start and cannot describe another server's tools.
/// </summary>
internal sealed class Schema
{
    private readonly FileDescriptorSet set;
    private readonly Dictionary<string, DescriptorProto> messages = [];
    private readonly Dictionary<string, EnumDescriptorProto> enums = [];
    private readonly Dictionary<object, string> comments = new(ReferenceEqualityComparer.Instance);

    /// <summary>Reads a serialised <see cref="FileDescriptorSet"/>.</summary>
    public Schema(ByteString descriptors)
    {
        ExtensionRegistry options = [OptionsExtensions.Tool, OptionsExtensions.Parameter, AnnotationsExtensions.Http];
        set = FileDescriptorSet.Parser.WithExtensionRegistry(options).ParseFrom(descriptors);
        foreach (var file in set.File)
        {
            Index($".{file.Package}", file.MessageType, file.EnumType);
            TakeComments(file);
        }
    }

    public IEnumerable<FileDescriptorProto> Files => set.File;

    public static Schema EmbeddedIn(Assembly assembly)
    {
        using var stream = assembly.GetManifestResourceStream("descriptors.binpb")
            ?? throw new InvalidOperationException($"{assembly.GetName().Name} embeds no descriptors.");
        return new Schema(ByteString.FromStream(stream));
    }

    /// <summary>The descriptor set without its comments.</summary>
    public ByteString ToByteString() => set.ToByteString();

    /// <summary>A message by its full name, such as <c>.geokrig.v1.Layer</c>.</summary>
    public DescriptorProto Message(string name) => messages[name];

    /// <summary>An enum by its full name.</summary>
    public EnumDescriptorProto Enum(string name) => enums[name];

    /// <summary>The comment above a method, field or enum value, on one line.</summary>
    public string Comment(object element) => comments.GetValueOrDefault(element, "");

    /// <summary>The RPC of a tool.</summary>
    public MethodDescriptorProto Method(Tool tool) => set.File
        .SelectMany(file => file.Service
            .SelectMany(service => service.Method.Where(method => MethodPath(file, service, method) == tool.Method)))
        .First();

    /// <summary>The fields that lead from a request to one of its parameters.</summary>
    public List<FieldDescriptorProto> Fields(MethodDescriptorProto method, Parameter parameter)
    {
        var fields = new List<FieldDescriptorProto>();
        foreach (var name in parameter.Path)
        {
            var owner = Message(fields.Count == 0 ? method.InputType : fields[^1].TypeName);
            fields.Add(owner.Field.First(field => field.Name == name));
        }

        return fields;
    }

    public static string MethodPath(
        FileDescriptorProto file, ServiceDescriptorProto service, MethodDescriptorProto method) =>
        $"/{file.Package}.{service.Name}/{method.Name}";

    private void Index(string scope, IEnumerable<DescriptorProto> types, IEnumerable<EnumDescriptorProto> enumTypes)
    {
        foreach (var type in enumTypes)
        {
            enums[$"{scope}.{type.Name}"] = type;
        }

        foreach (var type in types)
        {
            messages[$"{scope}.{type.Name}"] = type;
            Index($"{scope}.{type.Name}", type.NestedType, type.EnumType);
        }
    }

    private void TakeComments(FileDescriptorProto file)
    {
        foreach (var location in file.SourceCodeInfo?.Location ?? [])
        {
            // A path is pairs of a field number in descriptor.proto and an index; 2 holds each kind's members.
            object? element = location.Path switch
            {
                [FileDescriptorProto.MessageTypeFieldNumber, var i, 2, var j] => file.MessageType[i].Field[j],
                [FileDescriptorProto.EnumTypeFieldNumber, var i, 2, var j] => file.EnumType[i].Value[j],
                [FileDescriptorProto.ServiceFieldNumber, var i, 2, var j] => file.Service[i].Method[j],
                _ => null,
            };
            if (element is not null)
            {
                const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
                comments[element] = string.Join(' ', location.LeadingComments.Split('\n', Tidy));
            }
        }

        file.SourceCodeInfo = null;
    }
}
