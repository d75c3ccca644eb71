using System.Text;
using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Catalog;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using FieldType = Google.Protobuf.Reflection.FieldDescriptorProto.Types.Type;

namespace GeoKrig.Cli.Requests;

/// <summary>Writes a request in wire format, since C# has no message that can be built from a descriptor.</summary>
internal sealed class RequestBuilder(Schema schema, MethodDescriptorProto method, FileTransfer files, Metadata headers)
{
    // Protobuf merges messages that follow one another, so each value is written as a request of its own.
    private readonly List<byte[]> pieces = [];

    /// <summary>Adds the words typed for a parameter, and the format typed for an output.</summary>
    public void Add(Parameter parameter, List<string> words, string format)
    {
        if (words.Count == 0)
        {
            if (format.Length > 0)
            {
                throw new InputException(parameter.FormatFlag(), $"Give {parameter.Flag()} too.");
            }

            return;
        }

        if (parameter.Options.Role == Role.Files)
        {
            words = [.. words.SelectMany(word => files.Expand(word, parameter.Name))];
        }

        var fields = schema.Fields(method, parameter);
        var isList = parameter.Repeated && parameter.Options.Role is Role.Number or Role.Integer or Role.Choice;
        foreach (var word in isList ? words.SelectMany(word => word.Split(',', StringSplitOptions.TrimEntries)) : words)
        {
            var piece = Encode(fields[^1].Number, Parse(parameter, fields[^1], word, format));
            for (var group = fields.Count - 2; group >= 0; group--)
            {
                piece = Encode(fields[group].Number, UnsafeByteOperations.UnsafeWrap(piece));
            }

            pieces.Add(piece);
        }
    }

    public byte[] ToBytes()
    {
        using var request = new MemoryStream();
        pieces.ForEach(piece => request.Write(piece));
        return request.ToArray();
    }

    private static byte[] Encode(int number, object value)
    {
        using var bytes = new MemoryStream();
        using (var output = new CodedOutputStream(bytes))
        {
            switch (value)
            {
                case double real:
                    output.WriteTag(number, WireFormat.WireType.Fixed64);
                    output.WriteDouble(real);
                    break;
                case long whole:
                    output.WriteTag(number, WireFormat.WireType.Varint);
                    output.WriteInt64(whole);
                    break;
                default:
                    output.WriteTag(number, WireFormat.WireType.LengthDelimited);
                    output.WriteBytes(value switch
                    {
                        string text => ByteString.CopyFromUtf8(text),
                        IMessage message => message.ToByteString(),
                        _ => (ByteString)value,
                    });
                    break;
            }
        }

        return bytes.ToArray();
    }

    private object Parse(Parameter parameter, FieldDescriptorProto field, string word, string format)
    {
        var parser = new WordParser(parameter, files);
        switch (field.Type, field.TypeName)
        {
            case (FieldType.Bool, _):
                return 1L;
            case (FieldType.Double, _):
                return parser.Number(word);
            case (FieldType.Int32 or FieldType.Int64, _):
                return parser.Integer(word, field.Type == FieldType.Int32 ? int.MaxValue : long.MaxValue);
            case (FieldType.Enum, _):
                var name = parser.Choice(word).Name;
                return (long)schema.Enum(field.TypeName).Value.First(value => value.Name == name).Number;
            case (_, _) when word.Length == 0:
                throw new InputException(parameter.Name, "Its value is empty.");
            case (FieldType.String, _) when parameter.Options.Role == Role.Model && parser.SavedModel(word) is { } text:
                headers.Add(RepeatCommand.SourceHeader(parameter), Encoding.UTF8.GetBytes(word));
                return text;
            case (FieldType.String, _):
                return word;
            default:
                return parameter.Options.Role switch
                {
                    Role.Points or Role.Polygons or Role.Files => parser.Layer(word),
                    Role.Raster => parser.Raster(word),
                    Role.ColumnOrRaster => parser.Covariate(word),
                    Role.Extent => parser.Extent(word),
                    _ when parameter.IsOutput() => files.Output(word, format, parameter.Name),
                    _ => throw new InputException(parameter.Name, "This option needs a newer geokrig."),
                };
        }
    }
}
