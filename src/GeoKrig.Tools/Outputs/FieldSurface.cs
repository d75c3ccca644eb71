using GeoKrig.Tools.Inputs;

namespace GeoKrig.Tools.Outputs;

/// <summary>A fitted field as a surface. Thread-safe.</summary>
/// <param name="field">Predicts.</param>
/// <param name="space">Where its data are.</param>
/// <param name="bands">What is wanted of it.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class FieldSurface(IPredictor field, Space space, Band[] bands, CancellationToken cancellation)
{
    private const int NodesAtOnce = 1 << 20;

    /// <summary>Gives each of its covariates at some sites.</summary>
    public Func<Sites, double[][]> CovariatesAt { get; init; } = _ => [];

    /// <summary>The offsets of the points that stand for a block, in the sites' CRS; none for point targets.</summary>
    public (double X, double Y)[] Block { get; init; } = [];

    public IncidentTally Tally { get; init; } = new();

    public Surface Surface => new([.. bands.Select(band => band.Name)], Evaluate) { Incidents = [Tally] };

    private double[][] Evaluate(Sites sites)
    {
        var most = NodesAtOnce / (Block.Length + 1);
        if (sites.Count > most)
        {
            var parts = Enumerable.Range(0, sites.Count).Chunk(most).Select(part => Evaluate(sites.Subset(part)))
                .ToList();
            return [.. bands.Select((_, band) => parts.SelectMany(part => part[band]).ToArray())];
        }

        var (points, placed) = space.TryPlace(sites);
        var inside = placed is null ? sites : sites.Subset(placed);
        var nodes = Array.ConvertAll(Block, offset => space.Place(
            inside with { X = [.. inside.X.Select(x => x + offset.X)], Y = [.. inside.Y.Select(y => y + offset.Y)] },
            "block"));
        var said = field.Predict(new(points, CovariatesAt(inside), nodes), cancellation);
        Tally.Add(said.Incidents);
        return Surface.Scatter(Array.ConvertAll(bands, band => band.Of(said)), placed, sites.Count);
    }
}
