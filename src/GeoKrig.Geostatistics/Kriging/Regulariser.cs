using GeoKrig.Geostatistics.Numerics;

namespace GeoKrig.Geostatistics.Kriging;

/// <summary>
/// Finds the nugget that a model too smooth for its data needs. Without it the system is singular, or it is solvable
/// and swings wildly between the points.
/// </summary>
internal static class Regulariser
{
    private const double UntrustedPivot = 1e-11;
    private const double SuspectPivot = 1e-4;

    // Errors this many times their error bars mean that the model has failed, not merely that it fits badly.
    private const double WildStandardisedError = 30;
    private const int Probes = 400;

    /// <summary>The solver to use, and the share of the model's variance that was added to it as a nugget.</summary>
    /// <param name="samples">The data of the variable predicted.</param>
    /// <param name="prepare">Makes the solver with a share added.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static (Solver Solver, double Share) Apply(
        Samples samples, Func<double, Solver> prepare, CancellationToken cancellation)
    {
        var probes = Shuffle.Subset(samples.Count, Probes);
        var plain = prepare(0);
        if (plain.Global?.LeastPivot >= SuspectPivot)
        {
            return (plain, 0);
        }

        var (pivot, error, standardised) = Probe(plain);
        if (pivot >= SuspectPivot || (pivot >= UntrustedPivot && !(standardised > WildStandardisedError)))
        {
            return (plain, 0);
        }

        (Solver? Solver, double Share, double Error) best = pivot >= UntrustedPivot ? (plain, 0, error) : default;
        for (var exponent = -10; exponent <= 0; exponent++)
        {
            var solver = prepare(Math.Pow(10, exponent));
            (pivot, error, _) = Probe(solver);
            if (pivot >= UntrustedPivot && (best.Solver is null || error < 0.95 * best.Error))
            {
                best = (solver, Math.Pow(10, exponent), error);
            }
            else if (error > 2 * best.Error && best.Share > 0)
            {
                break;
            }
        }

        return (best.Solver ?? throw Kriger.Unsolvable(), best.Share);

        (double Pivot, double Error, double Standardised) Probe(Solver solver)
        {
            if (solver.Global is { IsSingular: true })
            {
                return (0, double.NaN, double.NaN);
            }

            var held = solver.LeaveOneOut(probes, cancellation);
            var scored = probes.Select(
                (datum, i) => (Squared: Math.Pow(held.Values[i] - samples.Z[datum], 2), Variance: held.Variance[i]))
                .Where(point => double.IsFinite(point.Squared)).DefaultIfEmpty().ToList();
            return (
                held.LeastPivot,
                Math.Sqrt(scored.Average(point => point.Squared)),
                Math.Sqrt(scored.Average(point => point.Squared / point.Variance)));
        }
    }
}
