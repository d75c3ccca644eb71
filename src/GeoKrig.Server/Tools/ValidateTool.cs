using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics;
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
        var method = MethodOf(request);
        var sources = new Sources(call, request.Reading);
        using var covariates = new Covariates(sources, request.Modelling?.Covariate);
        var what = new Measured(request.Value, request.Modelling?.Error ?? "", Covariates: covariates);
        var survey = Survey.Read(
            sources.Points(request.Points),
            method == Method.Cokriging ? what with { Fate = Secondary.FateWithoutValue } : what);
        var heldOut = HeldOut.Plan(sources, request.HoldingOut, survey, what);
        var summary = new ValidateSummary { Data = survey.ToSummary(), Scheme = heldOut.Scheme };

        var (fitted, account) = method switch
        {
            Method.Kriging => Krige(),
            Method.Cokriging => Cokrige(),
            _ => Interpolate(),
        };
        call.Progress("Validating", 0);
        var predictions = heldOut.Predict(fitted, share => call.Progress("Validating", share), call.Cancellation);
        call.WarnOfEach(predictions.Incidents.ToNotices());
        var held = heldOut.Check ?? survey;
        var assessment = Assessment.Of(heldOut.Scheme, held.Sites, held.Samples, predictions)
            ?? throw new InputException(
                "points", "No point can be predicted from the others. Add points, or widen the search.");
        assessment.WarnOfErrorBars(call);
        WriteRows(call, call.Output(request.Out), held, assessment, heldOut.Folds);

        Fact[] facts = [Facts.Data(survey), .. account.Lines, Facts.Validation(assessment)];
        var scores = Facts.Scores(assessment.Scores).Select(score => new Fact(score.Name, score.Value));
        call.Digest(Facts.ToText([.. facts, .. scores]));
        Report.Write(call, request.Report, () => account.Validation(call, survey, assessment, facts));
        summary.Validation = assessment.ToMessage();
        return summary;

        (IPredictor, MethodAccount) Krige()
        {
            var (kriger, model) = new ModelRequest(request.Modelling, request.Search, request.Residual)
                .Prepare(call, survey, covariates.Names);
            model.Save(call.Output(request.SaveModel));
            (summary.Model, summary.Search) = (model.ToSummary(), model.ToSearch());
            return (kriger, MethodAccount.Of(model, survey, call.Cancellation));
        }

        (IPredictor, MethodAccount) Cokrige()
        {
            var chosen = new CokrigingRequest(request.Modelling, request.Secondaries, request.Search, request.Residual)
                .Prepare(
                    call, survey, Secondary.Read(sources, request.Secondaries, survey, heldOut.Check?.Sites),
                    covariates.Names);
            chosen.WarnOfUnusedData(call, heldOut.Check?.Source);
            chosen.Save(call.Output(request.SaveModel));
            summary.Cokriging = chosen.ToSummary();
            return (chosen.Cokriger, CokrigingAccount.Of(chosen));
        }

        (IPredictor, MethodAccount) Interpolate()
        {
            var surface = new InterpolatorRequest(method, request.Settings, request.Search).Fit(call, survey.Samples);
            summary.Interpolator = InterpolatorRequest.ToSummary(surface);
            return (surface, InterpolatorAccount.Of(surface, survey.Space));
        }
    }

    /// <summary>The method, once it is known that no parameter belongs to another.</summary>
    private static Method MethodOf(ValidateRequest request)
    {
        var method = request.Method != Method.Unspecified ? request.Method
            : UnusedParameters.SetIn(request.Secondaries).Any() ? Method.Cokriging
            : Method.Kriging;
        var unused = $"--method {InterpolatorRequest.Word(method)} has no use for this. Leave one of them out.";
        InterpolatorRequest.RefuseOthers(method, request.Settings);
        UnusedParameters.Refuse(method == Method.Cokriging ? null : request.Secondaries, unused);
        if (method is Method.Kriging or Method.Cokriging)
        {
            return method;
        }

        UnusedParameters.Refuse(request.Modelling, unused);
        return request.Residual || request.SaveModel is not null
            ? throw new InputException(request.Residual ? "residual" : "save_model", unused)
            : method;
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
