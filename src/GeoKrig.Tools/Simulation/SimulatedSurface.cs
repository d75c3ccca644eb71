using GeoKrig.Geostatistics.Simulation;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Outputs;

namespace GeoKrig.Tools.Simulation;

/// <summary>The realisations and their statistics as one surface. Thread-safe.</summary>
internal sealed class SimulatedSurface
{
    private const int ShownRealisations = 2;

    private readonly ToolCall call;
    private readonly PreparedSimulation simulation;
    private readonly SimulationRequest asked;
    private readonly Destination destination;
    private readonly Func<Sites, double[][]> covariatesAt;
    private readonly string[] realisations, statistics, bands;
    private readonly int[] sourceOfBand;
    private readonly bool onLattice;
    private readonly IncidentTally incidents = new();
    private readonly Lock gate = new();

    public SimulatedSurface(
        ToolCall call, PreparedSimulation simulation, SimulationRequest asked, Destination destination,
        Func<Sites, double[][]> covariatesAt)
    {
        (this.call, this.simulation, this.asked, this.destination) = (call, simulation, asked, destination);
        this.covariatesAt = covariatesAt;
        realisations = [.. Enumerable.Range(1, asked.Options.Realisations).Select(number => $"sim_{number}")];
        string[] chances = [.. asked.Thresholds.Select(at => Band.Above(at).Name)];
        statistics = asked.NeedsStatistics
            ? ["mean", "sd", .. asked.Quantiles.Select(share => $"p{(decimal)share * 100:0.############}"), .. chances]
            : [];

        // A rendering keeps only the first bands, so those that the report draws go in front.
        string[] all = [.. realisations, .. statistics];
        var shown = realisations.Take(ShownRealisations).Concat(statistics.Take(2)).Concat(chances).ToHashSet();
        sourceOfBand = [.. Enumerable.Range(0, all.Length).OrderBy(i => shown.Contains(all[i]) ? 0 : 1)];
        bands = Array.ConvertAll(sourceOfBand, i => all[i]);
        var crs = simulation.Model.Space.Crs;
        onLattice = destination is GridDestination && crs?.IsGeographic != true
            && (crs is null || destination.Crs is null || crs.IsSameAs(destination.Crs));
    }

    /// <summary>The least value of any realisation so far.</summary>
    public double Minimum { get; private set; } = double.PositiveInfinity;

    /// <summary>The greatest value of any realisation so far.</summary>
    public double Maximum { get; private set; } = double.NegativeInfinity;

    public IReadOnlyList<double> Thresholds => asked.Thresholds;

    /// <summary>Where a rendering holds a band; null if it does not.</summary>
    public int? Rendered(string band) =>
        Array.IndexOf(bands, band) is >= 0 and < Rendering.KeptBands and var index ? index : null;

    /// <summary>Simulates every target once, for the realisations, their statistics and the zones' sums.</summary>
    public Rendering Write(OutputTarget output, OutputTarget? statisticsOutput, ZoneSums? sums)
    {
        var numbers = bands.Index().DistinctBy(band => band.Item).ToDictionary(band => band.Item, band => band.Index);
        int[] Numbers(string[] names) => Array.ConvertAll(names, name => numbers[name]);
        var every = new Delivery(output, Numbers(realisations));
        List<Delivery> deliveries = [every with { Bands = every.Bands[..asked.Kept] }];
        if (statisticsOutput is not null)
        {
            deliveries.Add(new(statisticsOutput, Numbers([.. statistics.Distinct()])));
        }

        if (sums is not null)
        {
            ((GridDestination)destination).Observer = (tile, values) => sums.Add(tile, every.Pick(values));
        }

        var rendering =
            destination.Write(call, deliveries, new(bands, Evaluate) { Incidents = [incidents] }, "Simulating");
        if (Minimum < 0 && simulation.Field.Histogram?.Minimum >= 0)
        {
            call.Warn(new(
                "negative_realisations",
                $"The realisations go down to {Minimum:G3}, though no value is negative. If the quantity cannot be " +
                "negative, use --transform normal-score, with a model of the scores or none."));
        }

        return rendering;
    }

    /// <summary>The targets at some sites, and which sites they are where some lie outside the CRS.</summary>
    public (Targets Targets, int[]? Placed) TargetsAt(Sites sites)
    {
        var (points, placed) = simulation.Model.Space.TryPlace(sites);
        return (new(points, covariatesAt(placed is null ? sites : sites.Subset(placed)), []), placed);
    }

    private double[][] Evaluate(Sites sites)
    {
        var (targets, placed) = TargetsAt(sites);
        var drawn = simulation.Field.Values.At(targets, realisations.Length, onLattice, call.Cancellation);
        var (least, most) = drawn.Range();
        incidents.Add(drawn.Incidents);
        lock (gate)
        {
            (Minimum, Maximum) = (Math.Min(Minimum, least), Math.Max(Maximum, most));
        }

        var all = drawn.Columns;
        if (statistics.Length > 0)
        {
            var ensemble = Ensemble.Of(all, asked.Quantiles, asked.Thresholds, call.Cancellation);
            all = [.. all, ensemble.Mean, ensemble.Sd, .. ensemble.Quantiles, .. ensemble.Exceedances];
        }

        return Surface.Scatter(Array.ConvertAll(sourceOfBand, i => all[i]), placed, sites.Count);
    }
}
