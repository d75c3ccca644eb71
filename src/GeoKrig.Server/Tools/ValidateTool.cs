using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Validation;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Inputs;
using GeoKrig.Server.Models;
using GeoKrig.Server.Outputs;
using GeoKrig.Server.Reporting;
using Column = GeoKrig.Data.Tables.Column;

namespace GeoKrig.Server.Tools;

internal static class ValidateTool
{
    public static ValidateSummary Run(ValidateRequest request, ToolCall call)
    {
        var asked = new ModelRequest(request.Modelling, request.Search, request.Residual);
        var sources = new Sources(call, request.Reading);
        using var covariates = new Covariates(sources, request.Modelling?.Covariate);
        var what = new Measured(request.Value, request.Modelling?.Error ?? "", Covariates: covariates);
        var survey = Survey.Read(sources.Points(request.Points), what);
        var check = request.Check is null ? null : ReadCheck(sources, request, what, survey.Space);
        var (scheme, folds) = check is null
            ? Deal(request, survey)
            : ($"check points of {check.Source.ShortName}", null);

        var (kriger, model) = asked.Prepare(call, survey, covariates.Names);
        call.Progress("Validating", 0);
        var predictions = check is not null ? kriger.Predict(Targets.At(check.Samples), call.Cancellation)
            : folds?.CrossValidate(kriger, share => call.Progress("Validating", share), call.Cancellation)
            ?? kriger.LeaveOneOut(null, call.Cancellation);
        predictions.Incidents.ToNotices().ToList().ForEach(call.Warn);
        var held = check ?? survey;
        var assessment = Assessment.Of(scheme, held.Sites, held.Samples, predictions)
            ?? throw new InputException(
                "points", "No point can be predicted from the others. Add points, or widen the search.");
        assessment.WarnOfErrorBars(call);
        WriteRows(call, call.Output(request.Out), held, assessment, folds);
        model.Save(call.Output(request.SaveModel));

        Fact[] facts = [Facts.Data(survey), .. Facts.Model(model), Facts.Validation(assessment)];
        call.Digest(
            Facts.ToText(
                [.. facts, .. Facts.Scores(assessment.Scores).Select(score => new Fact(score.Name, score.Value))]));
        Report.Write(call, request.Report, () => KrigingReports.Validate(call, survey, model, assessment, facts));
        return new()
        {
            Data = survey.ToSummary(),
            Model = model.ToSummary(),
            Search = model.ToSearch(),
            Validation = assessment.ToMessage(),
            Scheme = scheme,
        };
    }

    private static Survey ReadCheck(Sources sources, ValidateRequest request, Measured what, Space space)
    {
        if (request.HasFolds || request.HasSpatialBlocks)
        {
            throw new InputException(
                "check", "Check points take the place of folds and blocks. Give one or the other.");
        }

        var points = sources.MorePoints(request.Check, "check", space.Crs);
        var measured = what.Error.Length > 0 && points.Table.Has(what.Error) ? what : what with { Error = "" };
        return Survey.Of(points, measured, points.Numbers(what.Value, "check"), space);
    }

    private static (string Scheme, Folds? Folds) Deal(ValidateRequest request, Survey survey)
    {
        var seed = request.HasSeed ? request.Seed : 1;
        if (request.HasSpatialBlocks)
        {
            var blocks = Folds.SpatialBlocks(
                survey.Samples.Points, request.SpatialBlocks, request.HasFolds ? request.Folds : 10, seed);
            return ($"{blocks.Count} folds of blocks of {request.SpatialBlocks}", blocks);
        }

        return request.HasFolds
            ? ($"{request.Folds}-fold", Folds.Random(survey.Samples.Count, request.Folds, seed))
            : ("leave-one-out", null);
    }

    private static void WriteRows(ToolCall call, OutputTarget? output, Survey held, Assessment assessment, Folds? folds)
    {
        if (output is null)
        {
            return;
        }

        // A merged row is compared with its own value, not with the mean that it went into.
        var predicted = held.ByRow(assessment.Predicted);
        double[] errors =
            [.. predicted.Zip(held.Source.Numbers(held.ValueName, "value"), (prediction, value) => prediction - value)];
        List<Column> added =
        [
            new("prediction", predicted),
            new("std_error", held.ByRow(assessment.StandardErrors)),
            new("error", errors),
            new(
                "z_score",
                [.. errors.Zip(held.ByRow(assessment.ErrorSds), (error, sd) => sd > 0 ? error / sd : double.NaN)]),
        ];
        if (folds is not null)
        {
            added.Add(new("fold", held.ByRow([.. folds.FoldOf.Select(fold => fold + 1.0)])) { MayBeIntegers = true });
        }

        TableOutput.Write(call, output, held.Source.Table.With(added), held.Source.Locations);
    }
}
