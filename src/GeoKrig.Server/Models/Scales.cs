using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics;
using GeoKrig.Server.Inputs;

namespace GeoKrig.Server.Models;

/// <summary>The scales that a model can be on, by their names in saved models. Null is the values' own.</summary>
internal static class Scales
{
    public const string Log = "log", NormalScore = "normal-score", Indicator = "indicator";

    /// <summary>The scale asked for; else that of a saved model; else the tool's usual one.</summary>
    public static string? Of(Transform asked, Modelling? modelling, string? usual = null) => asked switch
    {
        Transform.None => null,
        Transform.Log => Log,
        Transform.NormalScore => NormalScore,
        _ when modelling is null || !SavedModel.IsOne(modelling.Model) => usual,
        _ => SavedModel.Parse(modelling.Model).Transform switch
        {
            (null or Log or NormalScore or Indicator) and var known => known,
            var other => throw new InputException("model", $"'{other}' is not a transform. Save the model again."),
        },
    };

    public static string Describe(string? scale) => scale switch
    {
        null => "the values themselves",
        Log => "the logarithms",
        NormalScore => "the normal scores",
        Indicator => "indicators",
        _ => $"'{scale}'",
    };

    /// <summary>Refuses a saved model of another scale.</summary>
    public static void Check(SavedModel? saved, string? scale)
    {
        if (saved is not null && saved.Transform != scale)
        {
            throw new InputException(
                "model",
                $"The saved model describes {Describe(saved.Transform)}, but this run works on {Describe(scale)}. " +
                "Use it with the transform that it was saved with, or fit a new model.");
        }
    }

    /// <summary>Refuses a value that has no place on a scale.</summary>
    public static void CheckValues(Survey survey, string? scale)
    {
        var (values, table) = (survey.Samples.Z, survey.Source.Table);
        if (scale == Log && Array.FindIndex(values, value => value <= 0) is >= 0 and var first)
        {
            throw table.Fault(
                survey.Sites.Rows![first], table.Column(survey.ValueName),
                $"{values[first]} has no logarithm. Use --transform normal-score, which takes any values.",
                "transform");
        }
    }
}
