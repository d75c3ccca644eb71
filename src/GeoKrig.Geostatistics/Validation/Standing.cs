using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Numerics;
using GeoKrig.Geostatistics.Statistics;

namespace GeoKrig.Geostatistics.Validation;

/// <summary>How one of several methods did on the same held-out points.</summary>
/// <param name="Index">Which method it is, in the order given.</param>
/// <param name="Scores">Its scores, on the points that every ranked method predicted.</param>
/// <param name="IsClearlyWorse">Whether its squared errors are above the best's by more than chance explains.</param>
internal sealed record Standing(int Index, Scores Scores, bool IsClearlyWorse)
{
    /// <summary>
    /// Ranks methods by RMSE, best first. One that predicts under half as many points as another is left out, so that
    /// it does not narrow the test for the rest.
    /// </summary>
    /// <param name="observed">The points held out.</param>
    /// <param name="methods">Each method's predictions of them.</param>
    public static IReadOnlyList<Standing> Rank(Samples observed, IReadOnlyList<Predictions> methods)
    {
        int[] counts = [.. methods.Select(method => method.Columns[0].Count(double.IsFinite))];
        int[] ranked = [.. Enumerable.Range(0, counts.Length).Where(i => 2 * counts[i] >= counts.Max())];
        var shared = Array.FindAll(
            Indices.All(observed.Count),
            point => ranked.All(method => double.IsFinite(methods[method].Values[point])));
        if (ranked.Length == 0 || shared.Length == 0)
        {
            return [];
        }

        double Squared(int method, int point) => Math.Pow(methods[method].Values[point] - observed.Z[point], 2);
        int[] order = [.. ranked.OrderBy(method => shared.Sum(point => Squared(method, point)))];
        return [.. order.Select(method =>
        {
            var loss = Moments.Of([.. shared.Select(point => Squared(method, point) - Squared(order[0], point))]);
            return new Standing(
                method,
                Scores.Of(observed.Subset(shared), methods[method].Subset(shared))!,
                shared.Length > 2 && loss.IsClearlyAboveZero(shared.Length));
        })];
    }
}
