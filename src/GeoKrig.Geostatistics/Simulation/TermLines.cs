using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Simulation;

/// <summary>Draws the cosines that stand for one term of a variogram. Immutable.</summary>
internal sealed class TermLines
{
    // Steps of the R2 sequence, which spreads any number of points evenly over a square.
    private const double AzimuthStep = 0.7548776662466927, TiltStep = 0.5698402909980532;

    // Finer detail than the extent over this is white noise to any user, and too fine for a double's phase.
    private const double Resolution = 1e7;

    private readonly VariogramTerm term;
    private readonly Spectrum spectrum;
    private readonly SpectralImportanceSampler? proposal;
    private readonly double sill, range, least, most, slopeVariance;

    /// <param name="term">Any term but a nugget.</param>
    /// <param name="length">The size of the region of interest.</param>
    public TermLines(VariogramTerm term, double length)
    {
        this.term = term;
        spectrum = Spectrum.Of(term.Family, term.Kappa ?? 0, term.Range, term.IsBounded);
        var exponent = spectrum.TailIndex;
        (sill, range) = term.IsBounded ? (term.Sill, term.Range) : (term.Sill * Math.Pow(length, exponent), length);
        var extent = Math.Max(length / range, 1e-30);
        if (extent > Resolution)
        {
            (WhiteVariance, sill, extent) = (sill, 0, 1);
        }

        (least, most) = (1e-4 / Math.Max(1, extent), Math.Max(Resolution / extent, 1e5));
        if (spectrum.Density is { } density)
        {
            proposal = new(density, least, most, extent, term.IsBounded);
            WhiteVariance += sill * density(proposal.Most) * proposal.Most / exponent;

            // Near an exponent of 2, most of a power model lies in waves so long that they are one random slope.
            slopeVariance = term.IsBounded ? 0 : sill * density(least) * Math.Pow(least, 3) / (3 * (2 - exponent));
        }
    }

    /// <summary>The variance of the frequencies too high to draw, which is to be added as a nugget.</summary>
    public double WhiteVariance { get; }

    /// <summary>Adds so many lines, and for a term with no sill a few that give its slope and make it 0 at 0.</summary>
    public void Draw(int count, RandomStream random, List<Wave> waves)
    {
        var first = waves.Count;
        double turn = random.NextDouble(), tilt = random.NextDouble();
        for (var line = 0; line < count; line++)
        {
            var (radius, weight) = proposal?.At((line + random.NextDouble()) / count)
                ?? (Math.Min(spectrum.Draw!(random), most), 1);
            (turn, tilt) = (Fraction(turn + AzimuthStep), Fraction(tilt + TiltStep));
            var (across, along) = spectrum.Dimension == 1 ? (0, 1) : Math.SinCos(2 * Math.PI * turn);
            var (level, up) = spectrum.Dimension == 3 ? Math.SinCos(Math.PI / 2 * tilt * Math.Sqrt(tilt)) : (1, 0);

            // Steep lines are drawn more often, and weigh less: they make the long waves that large areas feel.
            weight *= spectrum.Dimension == 3 ? level * 0.75 * Math.PI * Math.Sqrt(tilt) : 1;
            waves.Add(InSpace(
                (radius * level * along, radius * level * across, radius * up),
                2 * random.NextDouble(),
                Math.Sqrt(2 * sill * weight / count)));
        }

        if (!term.IsBounded)
        {
            foreach (var axis in new[] { (least, 0.0, 0.0), (0, least, 0), (0, 0, least) })
            {
                waves.Add(InSpace(axis, 0.5, random.NextGaussian() * Math.Sqrt(slopeVariance) / least));
            }

            waves.Add(new(0, 0, 0, 0, -waves.Skip(first).Sum(wave => wave.Amplitude * double.CosPi(wave.Phase))));
        }
    }

    private static double Fraction(double number) => number - Math.Floor(number);

    /// <summary>A wave from its frequency along the term's own axes, in radians per range.</summary>
    private Wave InSpace((double Major, double Minor, double Up) frequency, double phase, double amplitude)
    {
        var turn = term.Anisotropy;
        var (east, north) = double.SinCosPi(turn.AzimuthDegrees / 180);
        var (major, minor, up) = turn.IsZonal ? (frequency.Major, 0, 0) : frequency;
        minor /= turn.Ratio;
        var scale = 1 / (Math.PI * range);
        return new(
            ((major * east) + (minor * north)) * scale, ((major * north) - (minor * east)) * scale, up * scale, phase,
            amplitude);
    }
}
