using System.Text;
using System.Text.Json;
using Google.Protobuf.Reflection;

namespace GeoKrig.Server.Hosting;

/// <summary>
/// Says what is wrong with a JSON request, and where. Transcoding does neither, and it passes over an unknown field,
/// so that a mistyped setting would quietly give a different map.
/// </summary>
internal static class JsonFaults
{
    /// <summary>Null where the text fits the message.</summary>
    public static string? FirstIn(ReadOnlySpan<byte> text, MessageDescriptor type)
    {
        var json = new Utf8JsonReader(text.StartsWith(Encoding.UTF8.Preamble) ? text[3..] : text);
        try
        {
            return text.IsEmpty ? null
                : json.Read() && json.TokenType != JsonTokenType.StartObject ? "The request must be a JSON object."
                : InMessage(ref json, type) ?? (json.Read() ? "The request must be one JSON object." : null);
        }
        catch (JsonException error)
        {
            return $"The JSON is not valid at line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}. "
                + "Look for a missing or extra comma, quote or bracket.";
        }
        catch (InvalidOperationException)
        {
            return "The JSON is not in UTF-8.";
        }
    }

    private static string? InMessage(ref Utf8JsonReader json, MessageDescriptor type)
    {
        var fields = type.Fields.InDeclarationOrder();
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var name = json.GetString();
            if (fields.FirstOrDefault(known => known.Name == name || known.JsonName == name) is not { } field)
            {
                var known = string.Join(", ", fields.Select(each => each.Name));
                return $"{name}: {type.Name} has no such field. It has {known}.";
            }

            json.Read();
            if (json.TokenType != JsonTokenType.Null && InField(ref json, field) is { } fault)
            {
                return fault;
            }
        }

        return null;
    }

    private static string? InField(ref Utf8JsonReader json, FieldDescriptor field)
    {
        if (!field.IsRepeated)
        {
            return InValue(ref json, field);
        }

        var fault = json.TokenType == JsonTokenType.StartArray ? null : $"{field.Name}: Give a list, in [ ].";
        while (fault is null && json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            fault = InValue(ref json, field);
        }

        return fault;
    }

    private static string? InValue(ref Utf8JsonReader json, FieldDescriptor field)
    {
        var token = json.TokenType;
        if (field.FieldType == FieldType.Message && token == JsonTokenType.StartObject)
        {
            return InMessage(ref json, field.MessageType);
        }

        var isNumber = token == JsonTokenType.Number;
        var isText = token == JsonTokenType.String;
        var (fits, wanted) = field.FieldType switch
        {
            FieldType.Message => (false, "an object, in { }"),
            FieldType.String or FieldType.Bytes => (isText, "text, in quotes"),
            FieldType.Bool => (token is JsonTokenType.True or JsonTokenType.False, "true or false"),
            FieldType.Enum => (
                isNumber || (isText && field.EnumType.FindValueByName(json.GetString()) is not null),
                $"one of {string.Join(", ", field.EnumType.Values.Skip(1).Select(value => value.Name))}"),
            FieldType.Double => (
                isNumber || (isText && json.GetString() is "NaN" or "Infinity" or "-Infinity"),
                "a number, without quotes, or \"NaN\" for a missing one"),
            FieldType.Int32 => (isNumber && json.TryGetInt32(out _), "a whole number, without quotes or a point"),
            _ => ((isNumber || isText) && long.TryParse(json.ValueSpan, out _), "a whole number"),
        };
        return fits ? null : $"{field.Name}: Give {wanted}.";
    }
}
