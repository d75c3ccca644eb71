using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Geostatistics.Validation;
using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Fitting;

/// <summary>A trend and variogram, and the RMSE of leaving out each point in turn.</summary>
internal sealed record RankedModel(KrigingModel Model, double Rmse, bool IsChosen);

/// <summary>Settles trend and variogram by cross-validation, among those that the likelihood fitted.</summary>
internal static class ModelRanking
{
    // Bounds on time, since every rival is cross-validated.
    private const int MostForAllNeighbours = 300;
    private const int MostHeldOut = 2000;

    /// <summary>
    /// The rivals, best first. Among so many, one always wins by luck, so the fitted model stays unless the winner is
    /// clearly better. The plain mean is chosen where the model does not beat it.
    /// </summary>
    public static RankedModel[] Of(
        Samples samples, FittedModel fitted, int? givenTrend, CancellationToken cancellation = default)
    {
        var neighbourhood =
            samples.Count > MostForAllNeighbours ? Neighbourhood.Nearest(Neighbourhood.UsualCount) : null;
        var holdOut = HoldOut.SomeOf(samples, MostHeldOut);
        (KrigingModel Model, Kriger Kriger, double Rmse) Validate(KrigingModel model)
        {
            var kriger = Kriger.Prepare(samples, model, model.Variogram.IsNoise() ? null : neighbourhood, cancellation);
            return (model, kriger, CrossValidation.Of(kriger, holdOut, cancellation).Rmse);
        }

        int[] degrees = givenTrend is { } given ? [given] : [0, .. RemlSelection.TrendsToTry(samples)];
        var current = Validate(fitted.Model);
        var rivals = degrees
            .SelectMany(degree => fitted.Candidates.Select(rival => rival.Variogram).Prepend(fitted.Model.Variogram)
                .Select(variogram => new KrigingModel(variogram) { TrendDegree = degree }))
            .Where(model => model != fitted.Model && fitted.Candidates.Count > 0)
            .Select(Validate).Where(rival => double.IsFinite(rival.Rmse)).Prepend(current).ToList();
        var winner = rivals.MinBy(rival => rival.Rmse);
        var chosen = Ranking.Displaces(winner.Kriger, current.Kriger, cancellation) ? winner : current;
        if (givenTrend is null or 0 && !(fitted.Model.Variogram.IsNoise() && fitted.Model.TrendDegree == 0))
        {
            var mean = new KrigingModel(NuggetModels.Nugget(1));
            var plain = Validate(NuggetModels.Noise(samples, mean, Detrending.Residuals(samples, 0)));
            rivals.Add(plain);
            chosen = plain.Rmse <= chosen.Rmse ? plain : chosen;
        }

        return [.. rivals.Where(rival => double.IsFinite(rival.Rmse) || rival.Kriger == chosen.Kriger)
            .Select(rival => new RankedModel(rival.Model, rival.Rmse, rival.Kriger == chosen.Kriger))
            .OrderBy(rival => rival.Rmse)];
    }

    /// <summary>Whether it holds nearby values to be no more alike than distant ones.</summary>
    public static bool IsNoise(this VariogramModel variogram) =>
        variogram.Terms.All(term => term.Family == Family.Nugget);
}
