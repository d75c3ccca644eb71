using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Neighbourhoods;

namespace GeoKrig.Geostatistics.Fitting;

/// <summary>The automatic model: variograms by likelihood, and the trend by cross-validation. Used once.</summary>
internal sealed class LikelihoodChoice(
    Samples samples, KrigingModel mean, Samples residuals, bool needsSill, CancellationToken cancellation)
{
    private const int FewestForAnisotropy = 20;
    private const int FewestForNesting = 100;
    private const int PointsPerTrendTerm = 5;

    private readonly DataScales scales = DataScales.Of(residuals);
    private readonly bool isLarge = samples.Count > Likelihood.ExactLimit;

    private int MostBlended => isLarge ? 2 : 4;

    /// <summary>The gain in −2 log-likelihood that structure must show. Like BIC's, it grows with the points.</summary>
    private double GainByChance => 1.5 * (Math.Log(samples.Count) - 1);

    /// <summary>
    /// Kriging variances take the model as known, and so are too small where it is fitted. As a rule of thumb, k
    /// numbers fitted to n points cost 2k / n, and Student's tails 2 / n more; k is 3, for nugget, sill and range.
    /// </summary>
    private double AllowanceForFitting => 1 + (8.0 / samples.Count);

    public FittedModel Choose(bool mayChooseTrend, Action<double>? progress)
    {
        progress?.Invoke(0);
        int[] degrees = mayChooseTrend
            ? [.. Enumerable.Range(1, 2)
                .Where(degree => samples.Count >= PointsPerTrendTerm * DriftTerm.Of(samples, degree).Count)]
            : [];
        var trends = degrees.Select(
            degree => (Form: mean with { TrendDegree = degree }, Left: Detrending.Residuals(samples, degree))).ToList();
        if (trends.Select(trend => PlainModels.Exact(samples, trend.Form, trend.Left))
            .FirstOrDefault(fit => fit is not null) is { } exact)
        {
            return exact;
        }

        var contest = Open(mean);
        progress?.Invoke(0.4);

        // Restricted likelihoods of different trends are of different contrasts, and cannot be compared. With many
        // points a trend hardly changes the variogram near the origin, so it is refitted only if the trend wins.
        foreach (var (form, left) in trends)
        {
            var rival = isLarge ? contest : Open(form);
            if (Comparison.IsClearlyBetter(Prepare(form, rival), Prepare(mean, contest), cancellation))
            {
                (mean, residuals, contest) = (form, left, isLarge ? Open(form) : rival);
            }
        }

        if (contest.GainOverNoise < GainByChance)
        {
            return PlainModels.Structureless(samples, mean, residuals);
        }

        progress?.Invoke(0.5);
        if (samples.Count >= FewestForAnisotropy && samples.Points.IsFlat)
        {
            contest.EnterAnisotropic(isLarge ? 2 : Contest.Shapes.Count);
        }

        progress?.Invoke(0.7);
        if (samples.Count >= FewestForNesting)
        {
            contest.EnterNested();
        }

        var (variogram, candidates) = contest.Blend(MostBlended);
        progress?.Invoke(1);
        return new(mean with { Variogram = variogram.Scaled(AllowanceForFitting) }, candidates, []);
    }

    public bool FindsStructure() => Open(mean).GainOverNoise >= GainByChance;

    private Contest Open(KrigingModel form) =>
        new Contest(Likelihood.Of(samples, form, scales), samples.Count, cancellation)
            .Enter(Contest.ShapesFor(form, needsSill));

    private Kriger Prepare(KrigingModel form, Contest contest) => Kriger.Prepare(
        samples,
        form with { Variogram = contest.Blend(MostBlended).Model },
        isLarge ? Neighbourhood.Nearest(32) : null,
        cancellation);
}
