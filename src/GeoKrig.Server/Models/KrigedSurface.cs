using GeoKrig.Geostatistics;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Transforms;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Inputs;
using GeoKrig.Server.Outputs;

namespace GeoKrig.Server.Models;

/// <summary>Kriging as a surface. Thread-safe.</summary>
/// <param name="bands">The names of the estimates.</param>
/// <param name="predict">Kriges some targets.</param>
/// <param name="space">Where the data are.</param>
/// <param name="covariatesAt">Gives each covariate at some sites.</param>
/// <param name="block">
/// The offsets of the points that stand for a block, in the sites' CRS; none for point targets.
/// </param>
internal sealed class KrigedSurface(
    string[] bands, Func<Targets, Estimates> predict, Space space, Func<Sites, double[][]> covariatesAt,
    (double X, double Y)[] block)
{
    public const int UsualBlockPoints = 4;

    private const int NodesAtOnce = 1 << 20;

    private readonly Lock gate = new();
    private Incidents incidents;

    /// <summary>With the bands <c>prediction</c> and <c>std_error</c>.</summary>
    public KrigedSurface(
        Func<Targets, Predictions> predict, Space space, Func<Sites, double[][]> covariatesAt,
        (double X, double Y)[] block)
        : this(["prediction", "std_error"], targets => Estimates.Of(predict(targets)), space, covariatesAt, block)
    {
    }

    public Surface Surface => new(bands, Evaluate);

    /// <summary>Evenly spaced points in a block: the middles of its equal parts.</summary>
    public static (double X, double Y)[] BlockOffsets(IReadOnlyList<double> size, int? alongSide)
    {
        if (size.Count > 2 || (size.Count == 0 && alongSide is not null))
        {
            throw new InputException("block", "Give the block's size, or its width and height.");
        }

        var count = size.Count == 0 ? 0 : alongSide ?? UsualBlockPoints;
        double[] shares = [.. Enumerable.Range(0, count).Select(i => ((i + 0.5) / count) - 0.5)];
        return [.. shares.SelectMany(north => shares.Select(east => (east * size[0], north * size[^1])))];
    }

    /// <summary>Says why targets got no value, and what else happened on the way.</summary>
    public void Warn(ToolCall call, Destination destination, Rendering rendering) =>
        Warn(call, destination, rendering, incidents);

    /// <summary>The same for any surface that kriging took part in.</summary>
    public static void Warn(ToolCall call, Destination destination, Rendering rendering, Incidents incidents)
    {
        call.WarnOfEach(incidents.ToNotices());
        WarnOfGaps(call, destination, rendering, "a covariate", incidents.TooFewNeighbours);
    }

    /// <summary>Counts the empty targets, beyond so many already explained, and blames an auxiliary variable.</summary>
    public static void WarnOfGaps(
        ToolCall call, Destination destination, Rendering rendering, string auxiliary, long explained)
    {
        var unexplained = destination.Count - rendering.Excluded - rendering.Valued - explained;
        if (unexplained > 0)
        {
            call.Warn(new(
                "targets_without_covariate",
                $"{unexplained:N0} targets get no value, " +
                $"because {auxiliary} has none there or they lie outside the CRS.",
                unexplained));
        }

        if (rendering.Excluded == destination.Count)
        {
            call.Warn(
                new("all_masked", "No target lies inside the mask or hull. Check the mask's CRS, and the extent."));
        }
    }

    private double[][] Evaluate(Sites sites)
    {
        var most = NodesAtOnce / (block.Length + 1);
        if (sites.Count > most)
        {
            var parts = Enumerable.Range(0, sites.Count).Chunk(most).Select(part => Evaluate(sites.Subset(part)))
                .ToList();
            return [.. bands.Select((_, band) => parts.SelectMany(part => part[band]).ToArray())];
        }

        var (points, placed) = space.TryPlace(sites);
        var inside = placed is null ? sites : sites.Subset(placed);
        var nodes = Array.ConvertAll(block, offset => space.Place(
            inside with { X = [.. inside.X.Select(x => x + offset.X)], Y = [.. inside.Y.Select(y => y + offset.Y)] },
            "block"));
        var estimates = predict(new Targets(points, covariatesAt(inside), nodes));
        lock (gate)
        {
            incidents = incidents.Plus(estimates.Incidents);
        }

        return Surface.Scatter([.. estimates.Values, .. estimates.Chances], placed, sites.Count);
    }
}
