namespace GeoKrig.Server.Calls;

/// <summary>An input that can be opened, with any sidecars beside it.</summary>
/// <param name="Path">Its absolute path.</param>
/// <param name="Name">What messages call it.</param>
/// <param name="IsTrusted">Whether it may name other files: only where the caller could read any file anyway.</param>
internal sealed record LocalFile(string Path, string Name, bool IsTrusted = false);
