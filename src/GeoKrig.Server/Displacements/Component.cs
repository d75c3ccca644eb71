using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics.Fitting;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Inputs;
using GeoKrig.Server.Models;
using Rank = GeoKrig.Geostatistics.Fitting.RankedModel;

namespace GeoKrig.Server.Displacements;

/// <summary>East, north or up of one motion, ready to krige.</summary>
/// <param name="Survey">The stations' values, with their errors as measurement errors.</param>
/// <param name="Model">The model used.</param>
/// <param name="Ranking">The models compared; none where the request gave one.</param>
/// <param name="Validation">Of the stations that were observed.</param>
/// <param name="Kriged">The surface.</param>
internal sealed record Component(
    Survey Survey, ChosenModel Model, IReadOnlyList<Rank> Ranking, Assessment? Validation, KrigedSurface Kriged)
{
    // Of ModelSelection: the first is said again in this tool's words, and the second is no news beside it.
    private static readonly string[] Reworded = ["no_spatial_structure", "constant_values"];

    public string Name => Survey.ValueName;

    public bool IsStructured => Model.Model.TrendDegree > 0 || !Model.Model.Variogram.IsNoise();

    public static Component Krige(ToolCall call, Movement movement, Survey survey, ModelRequest asked)
    {
        var fitted = ModelSelection.Choose(survey.Samples, asked.Options, null, call.Cancellation);
        var ranking = asked.Options.Template is null
            ? ModelRanking.Of(survey.Samples, fitted, asked.Options.TrendDegree, call.Cancellation)
            : [];
        var kriger = NeighbourhoodSelection.Prepare(
            survey.Samples, ranking.FirstOrDefault(rank => rank.IsChosen)?.Model ?? fitted.Model, 1, call.Cancellation);

        // An imputed value is no test of a prediction.
        int[] observed = [.. Enumerable.Range(0, survey.Samples.Count)
            .Where(sample => !movement.Motion.Stations[survey.Sites.Rows![sample]].IsImputed)];
        var method = asked.Options.Template?.ToModel() is null
            ? asked.Options.Method
            : default(Geostatistics.Fitting.FitMethod?);
        var component = new Component(
            survey,
            new(kriger.Model, method, [], [], survey.Space) { Neighbourhood = kriger.Neighbourhood },
            ranking,
            observed is [] ? null : Assessment.Of(
                "leave-one-out", survey.Sites.Subset(observed), survey.Samples.Subset(observed),
                kriger.LeaveOneOut(observed, call.Cancellation)),
            new(targets => kriger.Predict(targets, call.Cancellation), survey.Space, _ => [], []));
        var subject = $"{movement.Name}, {survey.ValueName}";
        foreach (var notice in fitted.Notices.Concat(kriger.Notices).Where(notice => !Reworded.Contains(notice.Code)))
        {
            call.Warn(notice with { Message = $"{subject}: {notice.Message}" });
        }

        if (!component.IsStructured && fitted.Notices.All(notice => notice.Code != "too_few_points"))
        {
            call.Warn(new(
                Reworded[0],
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
