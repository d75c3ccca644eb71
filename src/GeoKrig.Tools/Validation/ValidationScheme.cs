using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics.Validation;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Reporting;

namespace GeoKrig.Tools.Validation;

/// <summary>The points that methods are scored on, and how they are kept from them.</summary>
/// <param name="Name">That in words, such as "leave-one-out".</param>
/// <param name="Check">Separate points; null to cross-validate.</param>
/// <param name="Folds">The groups that are left out; null for one point at a time.</param>
/// <param name="Seed">Fixes whatever is random.</param>
internal sealed record ValidationScheme(string Name, Survey? Check, Folds? Folds, long Seed)
{
    public HoldOut HoldOut => new() { Check = Check?.Samples, Folds = Folds };

    public static ValidationScheme Plan(InputReader inputs, HoldingOut? asked, Survey survey)
    {
        var plan = Choose(inputs, asked ?? new(), survey);

        // As many folds as points are worked as leave-one-out, with nothing prepared again.
        var folds = plan.Folds?.Count < survey.Samples.Count ? plan.Folds.Count : 0;
        inputs.Call.Limits.Expect((plan.Check ?? survey).Samples.Count, folds);
        return plan;
    }

    private static ValidationScheme Choose(InputReader inputs, HoldingOut asked, Survey survey)
    {
        var seed = asked.HasSeed ? asked.Seed : 1;
        if (asked.Check is not null)
        {
            var check = ReadCheck(inputs, asked, survey.What, survey.Space);
            return new($"check points of {check.Source.ShortName}", check, null, seed);
        }

        if (asked.HasSpatialBlocks)
        {
            var blocks = Folds.SpatialBlocks(
                survey.Samples.Points, asked.SpatialBlocks, asked.HasFolds ? asked.Folds : 10, seed);
            return new($"{blocks.Count} folds of blocks of {asked.SpatialBlocks}", null, blocks, seed);
        }

        return asked.HasFolds
            ? new($"{asked.Folds}-fold", null, Folds.Random(survey.Samples.Count, asked.Folds, seed), seed)
            : new(Assessment.LeaveOneOut, null, null, seed);
    }

    private static Survey ReadCheck(InputReader inputs, HoldingOut asked, Measured what, Space space)
    {
        if (asked.HasFolds || asked.HasSpatialBlocks)
        {
            throw new InputException(
                "check", "Check points take the place of folds and blocks. Give one or the other.");
        }

        var points = inputs.MorePoints(asked.Check, "check", space.Crs);
        var error = what.Error.Length > 0 && points.Table.Has(what.Error) ? what.Error : "";
        return Survey.Of(
            points, new(what.Value, error, Covariates: what.Covariates), points.Numbers(what.Value, "check"), space);
    }
}
