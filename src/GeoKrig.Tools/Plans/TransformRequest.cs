using GeoKrig.Contracts.V1;

namespace GeoKrig.Tools.Plans;

/// <summary>Settles a request's transform, which means the same in every tool.</summary>
internal static class TransformRequest
{
    /// <summary>The one asked for; else that of a saved model; else the tool's usual one.</summary>
    public static ValueTransform Of(Transform asked, string? model, Transform usual = Transform.None) =>
        (asked == Transform.Unspecified && SavedModel.In(model) is { } saved ? saved.ToTransform() : null)
        ?? (asked == Transform.Unspecified ? usual : asked) switch
        {
            Transform.Log => ValueTransform.Log,
            Transform.NormalScore => ValueTransform.NormalScore(),
            _ => ValueTransform.None,
        };
}
