namespace GeoKrig.Geostatistics;

/// <summary>Input that is sound, but larger than a limit allows.</summary>
/// <param name="parameter">The setting to change, if one stands out.</param>
/// <param name="message">The limit, what was asked for, and what to do.</param>
public sealed class LimitException(string? parameter, string message) : InputException(parameter, message);
