namespace GeoKrig.Server.Calls;

/// <summary>A request that asks for more than the server gives. It ends the call with RESOURCE_EXHAUSTED.</summary>
/// <param name="parameter">The parameter to change, if one stands out.</param>
/// <param name="message">The limit, what was asked for, and what to do.</param>
internal sealed class LimitException(string? parameter, string message) : Exception(message)
{
    public string? Parameter { get; } = parameter;
}
