using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Fitting;

/// <summary>
/// Fits a nugget that was not asked for, where a very smooth model has no likelihood without one, or explains noise by
/// a short range and a huge sill.
/// </summary>
internal static class MissingNugget
{
    // In −2 log-likelihood. Under χ² with one degree of freedom, a needless nugget gains it with a chance below 1e-5.
    private const double DecisiveGain = 20;

    private static readonly Notice Added = new(
        "regularised",
        "The model is too smooth for these data: with no nugget, it has no stable fit. A nugget was fitted too.");

    /// <summary>The fit of the template, or of it with a nugget and then with a notice that says so.</summary>
    public static (T Fit, Notice[] Notices) Allow<T>(
        ModelTemplate template, Func<ModelTemplate, T> fit, Func<T, double> misfit)
    {
        var plain = fit(template);
        if (!Regulariser.MaySwing(template.Terms.Select(term => (term.Family, term.Sill, term.Kappa))))
        {
            return (plain, []);
        }

        var structures = template.Terms.Where(term => term.Family != Family.Nugget);
        var noisy = fit(new(structures.Prepend(TemplateTerm.Nugget)));
        return double.IsFinite(misfit(noisy)) && !(misfit(plain) < misfit(noisy) + DecisiveGain)
            ? (noisy, [Added])
            : (plain, []);
    }
}
