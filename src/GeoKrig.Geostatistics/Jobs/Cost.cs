namespace GeoKrig.Geostatistics.Jobs;

/// <summary>What one step of a method takes, in the words that a refusal needs.</summary>
/// <param name="Step">The step, as the subject of a sentence.</param>
/// <param name="Flops">Its arithmetic.</param>
/// <param name="Advice">How to need less, with no full stop.</param>
/// <param name="Bytes">The memory that its result holds.</param>
/// <param name="Parameter">The setting that decides the memory, if one stands out.</param>
internal sealed record Cost(string Step, FlopEstimate Flops, string Advice, double Bytes = 0, string? Parameter = null)
{
    /// <summary>That of so many such steps, whose results are held together.</summary>
    public Cost Times(int count) => this with { Flops = Flops.Times(count), Bytes = count * Bytes };
}
