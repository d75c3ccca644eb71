using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Fitting.Coregional;

/// <summary>Fits rival coregionalisations by least squares, and keeps the one of least AIC.</summary>
/// <param name="criterion">The misfit to the sample variograms.</param>
/// <param name="variables">The data behind them, each of variance 1.</param>
/// <param name="trendDegree">The degree of each one's trend.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class LeastSquaresCandidates(
    CoregionalLeastSquares criterion, Samples[] variables, int trendDegree, CancellationToken cancellation)
{
    // An ellipse has three numbers.
    private const int FewestDirections = 3;

    // Changes in the misfit too small to matter: to a ranking, and to a model that was asked for.
    private const double RoughTolerance = 0.02, ExactTolerance = 1e-6;

    public LeastSquaresFit Fit(ModelTemplate template) => criterion.Fit(template.Terms, ExactTolerance, cancellation);

    /// <summary>Tries each shape with a nugget, the best with a second structure, and all with anisotropy.</summary>
    /// <param name="shapes">The families to try.</param>
    /// <param name="directions">How many directions the classes have.</param>
    /// <param name="progress">Told the share done.</param>
    public LeastSquaresFit Choose(IEnumerable<TemplateTerm> shapes, int directions, Action<double>? progress)
    {
        // The short classes of few points are noisy, and the closest curve can predict badly.
        var blocks = variables[0].Count <= ModelSelection.MostForNoisyClasses
            ? CompositeBlock.Cover(variables, trendDegree, cancellation)
            : [];
        List<(LeastSquaresFit Fit, double Deviance)> fits = [];
        LeastSquaresFit BestAfter(TemplateTerm[][] templates)
        {
            fits.AddRange(Work.Select(templates, terms =>
            {
                var fit = criterion.Fit([TemplateTerm.Nugget, .. terms], RoughTolerance, cancellation);
                return (fit, blocks.Length > 0 ? blocks.Sum(block => Deviance(fit, block)) : double.PositiveInfinity);
            }, cancellation));

            // Where no fit has a likelihood, the closest wins.
            return fits.OrderBy(one => one.Deviance + (2 * one.Fit.Unknowns))
                .ThenBy(one => one.Fit.Misfit + (2 * one.Fit.Unknowns)).First().Fit;
        }

        var best = BestAfter([[], .. shapes.Select(shape => new[] { shape })]);
        progress?.Invoke(0.5);
        if (best.Template is not [_, var main])
        {
            return best;
        }

        best = BestAfter([[new(Family.Spherical), main]]);
        progress?.Invoke(0.8);
        return directions < FewestDirections
            ? best
            : BestAfter([.. fits.Skip(1).Select(one => one.Fit.Template.Skip(1).Select(Anisotropic).ToArray())]);
    }

    private static TemplateTerm Anisotropic(TemplateTerm term) => term with { Azimuth = null, Ratio = null };

    /// <summary>−2 × the restricted log-likelihood.</summary>
    private double Deviance(LeastSquaresFit fit, CompositeBlock block) => new BlockLikelihood(
        block,
        Array.ConvertAll(fit.Structures, one => block.Semivariances(one.Term)),
        Array.ConvertAll(fit.Structures, one => one.Sills),
        cancellation).Misfit;
}
