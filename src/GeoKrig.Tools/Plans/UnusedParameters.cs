using System.Collections;
using Google.Protobuf;

namespace GeoKrig.Tools.Plans;

/// <summary>Finds parameters that the chosen method has no use for, so that none is passed over in silence.</summary>
internal static class UnusedParameters
{
    /// <summary>The names of the parameters that a group sets.</summary>
    public static IEnumerable<string> SetIn(IMessage? group) => group is null || group.CalculateSize() == 0
        ? []
        : group.Descriptor.Fields.InDeclarationOrder()
            .Where(field => field.HasPresence
                ? field.Accessor.HasValue(group)
                : field.Accessor.GetValue(group) is var value
                    && value is not ("" or false or IList { Count: 0 })
                    && !(value is Enum && Convert.ToInt32(value, null) == 0))
            .Select(field => field.Name);

    public static void Refuse(IMessage? group, string message)
    {
        if (SetIn(group).FirstOrDefault() is { } name)
        {
            throw new InputException(name, message);
        }
    }
}
