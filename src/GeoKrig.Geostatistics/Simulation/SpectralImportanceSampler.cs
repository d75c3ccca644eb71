namespace GeoKrig.Geostatistics.Simulation;

/// <summary>
/// Importance sampling of a spectral density, from a histogram over ln r. The weights make any histogram unbiased; this
/// one gives every scale of distance its share of the lines, so that differences over each are close to Gaussian.
/// </summary>
internal sealed class SpectralImportanceSampler
{
    private const double BinWidth = 0.25;
    private const int Probes = 5;

    // Conditioning leaves only the frequencies above the data's spacing, however little of the variance they carry.
    private const double EvenShare = 0.25;

    private readonly Func<double, double> density;
    private readonly double least;
    private readonly double[] shares;
    private readonly double[] cumulative;

    /// <param name="density">The spectral density.</param>
    /// <param name="least">The shortest frequency to draw.</param>
    /// <param name="most">About the longest.</param>
    /// <param name="extent">The longest distance of interest.</param>
    /// <param name="hasSill">Whether the density has a finite integral, which is then of interest too.</param>
    public SpectralImportanceSampler(
        Func<double, double> density, double least, double most, double extent, bool hasSill)
    {
        (this.density, this.least) = (density, least);
        shares = new double[(int)Math.Ceiling(Math.Log(most / least) / BinWidth)];
        var masses = new double[shares.Length];
        for (var i = 0; i < masses.Length * Probes; i++)
        {
            var r = Radius((i + 0.5) / Probes);
            masses[i / Probes] += r * density(r);
        }

        const int Lags = 7;
        for (var step = hasSill ? -2 : 0; step < Lags; step++)
        {
            var lag = step < 0 ? Math.Max(extent, 10) : extent * Math.Pow(10, -step / 2.0);
            Add(bin => masses[bin] * Math.Min(1, Math.Pow(Radius(bin + 0.5) * lag, 2) / 6), 1 - EvenShare);
        }

        Add(bin => Radius(bin) * extent is > 0.5 and < 2000 ? 1 : 0, EvenShare * Lags);
        double total = shares.Sum(), below = 0;
        cumulative = new double[shares.Length];
        for (var bin = 0; bin < shares.Length; bin++)
        {
            cumulative[bin] = below += shares[bin] /= total;
        }
    }

    /// <summary>The longest frequency that can be drawn.</summary>
    public double Most => Radius(shares.Length);

    /// <summary>The frequency at a probability, and the density there over that of the proposal.</summary>
    public (double Radius, double Weight) At(double probability)
    {
        var found = Array.BinarySearch(cumulative, probability);
        var bin = Math.Min(found < 0 ? ~found : found, shares.Length - 1);
        if (shares[bin] < 1e-200)
        {
            return (least, 0);
        }

        var r = Radius(bin + Math.Clamp(1 - ((cumulative[bin] - probability) / shares[bin]), 0, 1));
        return (r, density(r) * r * BinWidth / shares[bin]);
    }

    private double Radius(double bins) => least * Math.Exp(bins * BinWidth);

    private void Add(Func<int, double> importance, double weight)
    {
        var total = 0.0;
        for (var bin = 0; bin < shares.Length; bin++)
        {
            total += importance(bin);
        }

        for (var bin = 0; bin < shares.Length && total > 0; bin++)
        {
            shares[bin] += weight * importance(bin) / total;
        }
    }
}
