using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics.Fitting;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Outputs;
using GeoKrig.Tools.Plans;
using GeoKrig.Tools.Reporting;
using Rank = GeoKrig.Geostatistics.Fitting.RankedModel;

namespace GeoKrig.Tools.Displacements;

/// <summary>East, north or up of one motion, ready to krige.</summary>
/// <param name="Survey">The stations' values, with their errors as measurement errors.</param>
/// <param name="Model">The model used.</param>
/// <param name="Validation">Of the stations that were observed.</param>
/// <param name="Surface">Its predictions and their standard errors.</param>
internal sealed record FieldComponent(Survey Survey, ChosenModel Model, Assessment? Validation, Surface Surface)
{
    // The first is said again in this tool's words, and the second is no news beside it.
    private static readonly string[] Reworded = [PureNoise.Code, "constant_values"];

    public string Name => Survey.ValueName;

    public IReadOnlyList<Rank> Ranking => Model.Fit.Ranking;

    public bool IsStructured => Model.Model.TrendDegree > 0 || !Model.Model.Variogram.IsNoise();

    public static FieldComponent Krige(ToolCall call, Movement movement, Survey survey, KrigingPlan plan)
    {
        var field = plan.Fit(survey.Samples, call.Job with { Progress = (_, _) => { } });
        var subject = $"{movement.Name}, {survey.ValueName}";

        // An imputed value is no test of a prediction.
        int[] observed = [.. Enumerable.Range(0, survey.Samples.Count)
            .Where(sample => !movement.Motion.Stations[survey.Sites.Rows![sample]].IsImputed)];
        var component = new FieldComponent(
            survey,
            ChosenModel.Of(field, survey),
            observed is [] ? null : Assessment.Of(field, survey.Sites, call, observed),
            new FieldSurface(field, survey.Space, [Band.Prediction, Band.StdError], call.Cancellation)
            {
                Tally = new(subject),
            }.Surface);
        call.WarnOfEach(field.Notices.Where(one => !Reworded.Contains(one.Code)).Select(one => one.About(subject)));
        if (!component.IsStructured && field.Notices.All(notice => notice.Code != ModelSelection.TooFewPoints))
        {
            call.Warn(new(
                PureNoise.Code,
                $"{subject}: there is no spatial structure. Nearby stations moved no more alike than distant ones, " +
                "so the map is their mean."));
        }

        return component;
    }

    public ComponentSummary ToSummary() => new()
    {
        Name = Name,
        Structured = IsStructured,
        Model = Model.ToSummary(),
        Validation = Validation?.ToMessage(),
        Ranking =
        {
            Ranking.Where(rank => double.IsFinite(rank.Rmse)).Select(rank => new Contracts.V1.RankedModel
            {
                Notation = rank.Model.Variogram.ToString(),
                Trend = rank.Model.TrendDegree,
                Rmse = rank.Rmse,
                Chosen = rank.IsChosen,
            }),
        },
    };
}
