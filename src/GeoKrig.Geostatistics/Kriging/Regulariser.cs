using GeoKrig.Geostatistics.Jobs;
using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Kriging;

/// <summary>
/// Finds the nugget that a model too smooth for its data needs. Without it the system is singular, or it is solvable
/// and swings wildly between the points.
/// </summary>
internal static class Regulariser
{
    // A relative pivot p leaves about 16 + log₁₀ p digits: 5 at the first of these, and 12 at the second.
    private const double UntrustedPivot = 1e-11;
    private const double SuspectPivot = 1e-4;

    // Errors this many times their error bars mean that the model has failed, not merely that it fits badly.
    private const double WildStandardisedError = 30;
    private const int Probes = 400;

    // A model that may oscillate is tried with a nugget long before it is singular, given enough points to judge by.
    private const double SuspectSwingingPivot = 1e-2;
    private const int FewestToJudge = 30;
    private const double NearlyGaussianKappa = 1.9;

    // A larger nugget must cut the RMSE to this share of the best so far. Judgement: see scripts/calibrate.
    private const double ErrorShareToRaise = 0.95;

    // A model that is solvable as given is changed only to divide its RMSE by this. Judgement: see scripts/calibrate.
    private const double GainToOverrule = 2;

    // Nuggets are tried from 10 to this power of the variance: the first power that lifts pivots above UntrustedPivot.
    private const int LeastExponent = -10;

    /// <summary>Whether a model is Gaussian or nearly so, with no nugget: it takes noise for steep slopes.</summary>
    /// <param name="terms">Its terms, with null for open numbers.</param>
    public static bool MaySwing(IEnumerable<(Family Family, double? Sill, double? Kappa)> terms) =>
        terms.Where(term => term.Sill != 0).ToList() is var present
        && present.TrueForAll(term => term.Family != Family.Nugget)
        && present.Exists(term => term.Family == Family.Gaussian
            || (term.Family == Family.Stable && term.Kappa > NearlyGaussianKappa));

    /// <summary>The solver to use, and the share of the model's variance that was added to it as a nugget.</summary>
    /// <param name="samples">The data of the variable predicted.</param>
    /// <param name="model">Its variogram.</param>
    /// <param name="prepare">Makes the solver with a share added.</param>
    /// <param name="job">Pays for the trials, and stops them.</param>
    public static (KrigingSolver Solver, double Share) Apply(
        Samples samples, VariogramModel model, Func<double, KrigingSolver> prepare, Job job)
    {
        var cancellation = job.Cancellation;
        var probes = Shuffle.Subset(samples.Count, Probes);
        var plain = prepare(0);
        var maySwing = samples.Count >= FewestToJudge
            && MaySwing(model.Terms.Select(term => (term.Family, (double?)term.Sill, term.Kappa)));
        var suspectPivot = maySwing ? SuspectSwingingPivot : SuspectPivot;
        if (plain.Global?.LeastPivot >= suspectPivot)
        {
            return (plain, 0);
        }

        var (pivot, error, standardised) = Probe(plain);
        var isSound = pivot >= SuspectPivot || (pivot >= UntrustedPivot && !(standardised > WildStandardisedError));
        if (pivot >= suspectPivot || (isSound && !maySwing))
        {
            return (plain, 0);
        }

        // A nugget too small to see would choose one of the values at such a place, and call it exact.
        if (samples.ErrorVariances is null && MergedSamples.Of(samples, cancellation).Samples.Count < samples.Count)
        {
            throw new InputException(
                "points", "Some points share a location. Merge them with MergedSamples, or give the model a nugget.");
        }

        // The best trial so far and the next are held beside the plain one.
        using var trials = job.Budget.Reserve(KrigingSolver.Memory(2 * (plain.Global?.Bytes ?? 0)));
        var plainError = error;
        (KrigingSolver? Solver, double Share, double Error) best =
            pivot >= UntrustedPivot ? (plain, 0, error) : default;
        for (var exponent = LeastExponent; exponent <= 0; exponent++)
        {
            var solver = prepare(Math.Pow(10, exponent));
            (pivot, error, _) = Probe(solver);
            if (pivot >= UntrustedPivot && (best.Solver is null || error < ErrorShareToRaise * best.Error))
            {
                best = (solver, Math.Pow(10, exponent), error);
            }
            else if (error > 2 * best.Error && best.Share > 0)
            {
                break;
            }
        }

        return isSound && !(best.Error < plainError / GainToOverrule)
            ? (plain, 0)
            : (best.Solver ?? throw Kriger.Unsolvable(), best.Share);

        (double Pivot, double Error, double Standardised) Probe(KrigingSolver solver)
        {
            if (solver.Global is { IsSingular: true })
            {
                return (0, double.NaN, double.NaN);
            }

            var held = solver.LeaveOneOut(probes, cancellation);
            var scored = probes
                .Select((datum, i) => Math.Pow(held.Values[i] - samples.Data[datum], 2))
                .Zip(held.Variance, (squared, variance) => (Squared: squared, Variance: variance))
                .Where(point => double.IsFinite(point.Squared)).DefaultIfEmpty().ToList();
            return (
                held.LeastPivot,
                Math.Sqrt(scored.Average(point => point.Squared)),
                Math.Sqrt(scored.Average(point => point.Squared / point.Variance)));
        }
    }
}
