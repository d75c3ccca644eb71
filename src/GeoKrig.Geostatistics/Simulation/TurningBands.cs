using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Simulation;

/// <summary>
/// Unconditional realisations of mean 0, by spectral turning bands (Arroyo and Emery 2018). Each has lines of its own,
/// so their mean variogram is the model's for any number of lines. Immutable.
/// </summary>
internal sealed class TurningBands
{
    // This share of the lines goes equally to the terms, since a small term may be the only rough one. The rest follow
    // their semivariances at a fraction of the region's length. Any division gives the same mean variogram.
    private const double EvenShare = 0.5;
    private const double LagsPerLength = 10;

    private readonly (Wave[] Waves, ulong NoiseKey)[] realisations;
    private readonly (double X, double Y, double Z) origin;
    private readonly double noiseSd;

    /// <param name="model">The variogram.</param>
    /// <param name="region">Roughly where values will be wanted. A term with no sill is 0 at its middle.</param>
    /// <param name="options">How many to draw, and their seed.</param>
    /// <param name="cancellation">Stops the work.</param>
    public TurningBands(VariogramModel model, Box region, SimulationOptions options, CancellationToken cancellation)
    {
        origin = region.Centre;
        VariogramTerm[] terms = [.. model.Terms.Where(term => term.Family != Family.Nugget && term.Sill > 0)];
        var length = region.Diagonal > 0 ? region.Diagonal : terms.Max(term => term.PracticalRange) ?? 1;
        var sources = Array.ConvertAll(terms, term => new TermLines(term, length));
        noiseSd = Math.Sqrt(model.Nugget + sources.Sum(source => source.WhiteVariance));

        var sizes = Array.ConvertAll(
            terms, term => 1e-300 + new VariogramModel(term).MeanSemivariance(length / LagsPerLength));
        var counts = Array.ConvertAll(sizes, size => (int)Math.Ceiling(
            options.Lines * ((EvenShare / sizes.Length) + ((1 - EvenShare) * size / sizes.Sum()))));
        realisations = new (Wave[], ulong)[options.Realisations];
        Work.Run(Count, index =>
        {
            var random = new RandomStream(Shuffle.Mix(Shuffle.Mix((ulong)options.Seed ^ (1UL << 62)) + (ulong)index));
            var waves = new List<Wave>(options.Lines + (5 * terms.Length));
            for (var term = 0; term < terms.Length; term++)
            {
                sources[term].Draw(counts[term], random, waves);
            }

            realisations[index] = ([.. waves], random.NextKey());
        }, cancellation);
    }

    public int Count => realisations.Length;

    public WaveEvaluator Lay(PointSet points, bool onLattice) => new(points, origin, onLattice);

    public double[] Evaluate(int realisation, WaveEvaluator evaluator, CancellationToken cancellation) =>
        evaluator.Sum(realisations[realisation].Waves, noiseSd, realisations[realisation].NoiseKey, cancellation);

    /// <summary>Further random numbers for a realisation, independent of its field.</summary>
    public RandomStream RandomOf(int realisation) => new(Shuffle.Mix(realisations[realisation].NoiseKey));
}
