using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Neighbourhoods;

namespace GeoKrig.Geostatistics.Fitting;

/// <summary>Chooses how many neighbours to use.</summary>
public static class NeighbourhoodSelection
{
    /// <summary>Up to this many points, using all of them is exact, has no seams, and is still quick.</summary>
    internal const int MostToTakeAll = 2000;

    private const int UsualNeighbours = 32;

    /// <summary>
    /// Prepares kriging with all of up to 2,000 data. With more it starts from the nearest 32, and doubles
    /// them, up to 128, while that cross-validates clearly better.
    /// </summary>
    /// <param name="samples">The data.</param>
    /// <param name="model">Their model.</param>
    /// <param name="fewest">With fewer points than this, there is no result.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Kriger Prepare(
        Samples samples, KrigingModel model, int fewest = 1, CancellationToken cancellation = default)
    {
        Kriger With(int? most) =>
            Kriger.Prepare(samples, model, new Neighbourhood { Most = most, Fewest = fewest }, cancellation);
        if (Checked.NotEmpty(samples).Count <= MostToTakeAll)
        {
            return With(null);
        }

        var chosen = With(Math.Max(UsualNeighbours, fewest));
        while (chosen.Neighbourhood.Most <= 64
            && With(2 * chosen.Neighbourhood.Most) is var wider
            && Comparison.IsClearlyBetter(wider, chosen, cancellation))
        {
            chosen = wider;
        }

        return chosen;
    }

    /// <summary>
    /// For cokriging, all of up to 2,000 data. With more, the nearest 32 of the primary, and of each secondary
    /// the nearest 12 and the one nearest to each of those 32.
    /// </summary>
    /// <param name="variables">The data of each variable, the primary's first.</param>
    public static CokrigingSearch ForCokriging(IReadOnlyList<Samples> variables) =>
        Checked.List(variables).Sum(samples => samples.Count) <= MostToTakeAll
            ? CokrigingSearch.Global(variables.Count)
            : Moving(variables.Count);

    /// <summary>The search before any widening: all of few points, or else the nearest.</summary>
    internal static Neighbourhood Usual(int points) =>
        points <= MostToTakeAll ? Neighbourhood.Global : Neighbourhood.Nearest(UsualNeighbours);

    internal static CokrigingSearch Moving(int variables) =>
        new([.. Enumerable.Range(0, variables).Select(i => Neighbourhood.Nearest(i == 0 ? UsualNeighbours : 12))])
        {
            IsPaired = true,
        };
}
