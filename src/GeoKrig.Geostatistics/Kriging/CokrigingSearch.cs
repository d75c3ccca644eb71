using GeoKrig.Geostatistics.Neighbourhoods;

namespace GeoKrig.Geostatistics.Kriging;

/// <summary>Which data of each variable take part in a prediction.</summary>
/// <param name="Neighbourhoods">One for each variable, the primary's first.</param>
public sealed record CokrigingSearch(IReadOnlyList<Neighbourhood> Neighbourhoods)
{
    /// <summary>One for each variable, the primary's first.</summary>
    public IReadOnlyList<Neighbourhood> Neighbourhoods { get; } = Checked.List(Neighbourhoods).AsReadOnly();

    /// <summary>
    /// Whether each primary neighbour also brings the nearest datum of each secondary. A dense secondary needs this:
    /// its own neighbours huddle round the target, and say nothing of how the target differs from the primary's.
    /// </summary>
    public bool IsPaired { get; init; }

    /// <summary>All the data of so many variables.</summary>
    public static CokrigingSearch Global(int variables) => new([.. Enumerable.Repeat(Neighbourhood.Global, variables)]);

    internal bool TakesAll(IEnumerable<Samples> variables) =>
        variables.Zip(Neighbourhoods).All(pair => pair.Second.TakesAll(pair.First.Count));
}
