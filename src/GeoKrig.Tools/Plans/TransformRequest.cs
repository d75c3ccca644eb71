using GeoKrig.Contracts.V1;

namespace GeoKrig.Tools.Plans;

/// <summary>Settles a request's transform, which means the same in every tool.</summary>
internal static class TransformRequest
{
    /// <summary>
    /// The one asked for; else that of a saved model; else the tool's usual one. A λ implies Box–Cox.
    /// </summary>
    public static ValueTransform Of(Transform asked, double? lambda, string? model, Transform usual = Transform.None)
    {
        if (lambda is not null && asked is not (Transform.Unspecified or Transform.BoxCox))
        {
            throw new InputException("box_cox_lambda", "This goes with --transform box-cox. Leave one of them out.");
        }

        var saved = SavedModel.In(model)?.ToTransform();
        return (lambda is null ? asked : Transform.BoxCox) switch
        {
            Transform.Unspecified => saved ?? Of(usual, null, null),
            Transform.Log => ValueTransform.Log,
            Transform.BoxCox => ValueTransform.BoxCox(lambda ?? saved?.Lambda),
            Transform.NormalScore => ValueTransform.NormalScore(),
            _ => ValueTransform.None,
        };
    }

    /// <summary>For the tools that have no threshold for a saved model of indicators.</summary>
    public static ValueTransform OfValues(Transform asked, double? lambda, string? model) =>
        Of(asked, lambda, model) is { IsIndicator: false } transform ? transform : throw new InputException(
            "model", "The saved model describes indicators. Use it with krige --threshold, or fit a new model.");
}
