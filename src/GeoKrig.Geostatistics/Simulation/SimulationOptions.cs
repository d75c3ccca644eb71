namespace GeoKrig.Geostatistics.Simulation;

/// <summary>How many realisations to draw, and which.</summary>
public sealed record SimulationOptions
{
    private const long MostWaves = 20_000_000, MostResiduals = 200_000_000;

    /// <summary>How many, 100 by default. Asking for more leaves the first ones as they were.</summary>
    public int Realisations { get; init; } = 100;

    /// <summary>The same seed gives the same realisations. It is 1 by default.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The number of cosines in each realisation, 1,000 by default. More make it closer to Gaussian.</summary>
    public int Lines { get; init; } = 1000;

    /// <summary>Refuses sizes that make no sense or would not fit in memory, with so many data.</summary>
    internal void Check(int data)
    {
        if (Realisations < 1 || Lines < 1)
        {
            throw new InputException(Lines < 1 ? "lines" : "realisations", "At least 1 is needed.");
        }

        var most = Math.Min(MostWaves / Lines, MostResiduals / Math.Max(1, data));
        if (Realisations > most)
        {
            throw new LimitException(
                "realisations",
                $"With {Lines:N0} lines and {data:N0} points, at most {most:N0} realisations fit in memory. " +
                "Ask for fewer, in several runs with different seeds.");
        }
    }
}
