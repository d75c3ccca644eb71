namespace GeoKrig.Tools.Calls;

/// <summary>Says which parameter a fault belongs to, where the code that found it could not know.</summary>
internal static class ParameterErrors
{
    public static T On<T>(string parameter, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException fault) when (fault.Parameter is null)
        {
            throw fault is LimitException
                ? new LimitException(parameter, fault.Message)
                : new InputException(parameter, fault.Message);
        }
    }

    public static void On(string parameter, Action work) => On(parameter, () =>
    {
        work();
        return 0;
    });
}
