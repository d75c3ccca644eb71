using System.Diagnostics.CodeAnalysis;

namespace GeoKrig.Tools.Calls;

/// <summary>An output that the request asks for.</summary>
/// <param name="Parameter">Its parameter's name, which typed events carry.</param>
/// <param name="Name">What messages call it.</param>
/// <param name="Format">One of the parameter's formats; empty for typed values.</param>
/// <param name="Path">
/// The file to create, which has the format's extension and a folder of its own; null for typed values. The runner
/// delivers it once the whole call has succeeded.
/// </param>
internal sealed record OutputTarget(string Parameter, string Name, string Format, string? Path)
{
    /// <summary>Whether to send tiles or rows instead of writing a file.</summary>
    [MemberNotNullWhen(false, nameof(Path))]
    public bool IsTyped => Path is null;
}
