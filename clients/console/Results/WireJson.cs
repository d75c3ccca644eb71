using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using GeoKrig.Server.Catalog;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using FieldType = Google.Protobuf.Reflection.FieldDescriptorProto.Types.Type;

namespace GeoKrig.Cli.Results;

/// <summary>
/// Writes a serialised message as JSON for scripts: the proto's field names, zero values included, and 64-bit
/// integers as numbers. Optional fields and messages that are unset are left out.
/// </summary>
internal sealed class WireJson(Schema schema, Utf8JsonWriter json)
{
    public static string Format(Schema schema, string type, ByteString message)
    {
        using var text = new MemoryStream();
        var layout = new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(text, layout))
        {
            new WireJson(schema, json).WriteMessage(schema.Message(type), message);
        }

        return Encoding.UTF8.GetString(text.ToArray());
    }

    private static Dictionary<FieldDescriptorProto, List<object>> ReadFields(DescriptorProto type, ByteString message)
    {
        var values = type.Field.ToDictionary(field => field, _ => new List<object>());
        using var input = message.CreateCodedInput();
        for (uint tag; (tag = input.ReadTag()) != 0;)
        {
            var number = WireFormat.GetTagFieldNumber(tag);
            if (type.Field.FirstOrDefault(known => known.Number == number) is not { } field)
            {
                input.SkipLastField();
            }
            else if (WireFormat.GetTagWireType(tag) == WireFormat.WireType.LengthDelimited
                && field.Type is not (FieldType.String or FieldType.Bytes or FieldType.Message))
            {
                using var packed = input.ReadBytes().CreateCodedInput();
                while (!packed.IsAtEnd)
                {
                    values[field].Add(ReadValue(field, packed));
                }
            }
            else
            {
                values[field].Add(ReadValue(field, input));
            }
        }

        return values;
    }

    private static object ReadValue(FieldDescriptorProto field, CodedInputStream input) => field.Type switch
    {
        FieldType.Double => input.ReadDouble(),
        FieldType.Float => (double)input.ReadFloat(),
        FieldType.Int32 or FieldType.Int64 or FieldType.Uint32 or FieldType.Enum or FieldType.Bool => input.ReadInt64(),
        FieldType.String or FieldType.Bytes or FieldType.Message => input.ReadBytes(),
        _ => throw new NotSupportedException($"The summary's {field.Name} has the type {field.Type}."),
    };

    /// <summary>The value of a field that was left off the wire, which is what zero bytes decode to.</summary>
    private static object ZeroOf(FieldDescriptorProto field)
    {
        using var zeros = new CodedInputStream(new byte[sizeof(double)]);
        return ReadValue(field, zeros);
    }

    private void WriteMessage(DescriptorProto type, ByteString message)
    {
        var values = ReadFields(type, message);
        json.WriteStartObject();
        foreach (var field in type.Field)
        {
            if (field.Label == FieldDescriptorProto.Types.Label.Repeated)
            {
                json.WriteStartArray(field.Name);
                values[field].ForEach(value => WriteValue(field, value));
                json.WriteEndArray();
            }
            else if (values[field].Count > 0 || !(field.HasOneofIndex || field.Type == FieldType.Message))
            {
                json.WritePropertyName(field.Name);
                WriteValue(field, values[field].LastOrDefault() ?? ZeroOf(field));
            }
        }

        json.WriteEndObject();
    }

    private void WriteValue(FieldDescriptorProto field, object value)
    {
        switch (field.Type, value)
        {
            case (FieldType.Message, ByteString message):
                WriteMessage(schema.Message(field.TypeName), message);
                break;
            case (_, ByteString bytes):
                json.WriteStringValue(field.Type == FieldType.String ? bytes.ToStringUtf8() : bytes.ToBase64());
                break;
            case (FieldType.Bool, long flag):
                json.WriteBooleanValue(flag != 0);
                break;
            case (FieldType.Enum, long number)
                when schema.Enum(field.TypeName).Value.FirstOrDefault(known => known.Number == number) is { } choice:
                json.WriteStringValue(choice.Name);
                break;
            case (_, long whole):
                json.WriteNumberValue(whole);
                break;
            case (_, double real) when double.IsFinite(real):
                json.WriteNumberValue(real);
                break;
            default:
                json.WriteStringValue(FormattableString.Invariant($"{value}"));
                break;
        }
    }
}
