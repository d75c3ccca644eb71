namespace GeoKrig.Geostatistics;

/// <summary>Data, a setting or an argument that cannot be used. The message says why, and what to do.</summary>
/// <param name="parameter">The setting at fault, such as <c>model</c>; null where only the caller can tell.</param>
/// <param name="message">One or two sentences for the user.</param>
public class InputException(string? parameter, string message) : Exception(message)
{
    /// <summary>The setting at fault, by its name in the tools; null where only the caller can tell.</summary>
    public string? Parameter { get; } = parameter;
}
