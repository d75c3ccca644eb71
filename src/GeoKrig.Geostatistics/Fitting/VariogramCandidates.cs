using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Fitting;

/// <summary>Fits rival variograms under one criterion, ranks them by AIC, and blends the good ones.</summary>
internal sealed class VariogramCandidates(FitCriterion criterion, int observations, CancellationToken cancellation)
{
    private const double Tolerance = 0.02;

    // Each term slows every prediction, and a share this small changes none.
    private const double LeastWeight = 0.08;

    private readonly List<Fit> fits = [];

    /// <summary>
    /// From rough to smooth, and one without a sill. The Gaussian is left out: on few points it wins by chance, and
    /// then gives error bars far too narrow.
    /// </summary>
    public static IReadOnlyList<TemplateTerm> Shapes { get; } =
    [
        new(Family.Exponential),
        new(Family.Spherical),
        new(Family.Matern) { Kappa = 1.5 },
        new(Family.Matern) { Kappa = 2.5 },
        new(Family.Power),
    ];

    public IReadOnlyList<Fit> Ranking => [.. fits.Where(fit => double.IsFinite(fit.Misfit)).OrderBy(Score)];

    /// <summary>How much better than pure noise the best structure explains the data.</summary>
    public double GainOverNoise =>
        criterion.Minimise(new(TemplateTerm.Nugget), Tolerance, cancellation).Misfit - fits.Min(fit => fit.Misfit);

    /// <summary>Simple kriging needs a sill.</summary>
    public static IEnumerable<TemplateTerm> ShapesFor(KrigingModel mean, bool needsSill = false) =>
        Shapes.Where(shape => (mean.Mean is null && !needsSill) || shape.Family != Family.Power);

    public VariogramCandidates Enter(IEnumerable<TemplateTerm> shapes) =>
        Run([.. shapes.Select(shape => (new ModelTemplate(TemplateTerm.Nugget, shape), (double[]?)null))]);

    /// <summary>The same fits, ranked by another criterion; this contest itself where that can judge none.</summary>
    public VariogramCandidates JudgedBy(FitCriterion judge, int count)
    {
        var judged = new VariogramCandidates(judge, count, cancellation);
        judged.fits.AddRange(
            Ranking.Select(fit => fit with { Misfit = judge.Evaluate(fit.Model, false, cancellation).Misfit }));
        return judged.Ranking.Count > 0 ? judged : this;
    }

    /// <summary>Enters anisotropic forms of the best so far, each starting where its isotropic form ended.</summary>
    public VariogramCandidates EnterAnisotropic(int most)
    {
        var ranking = Ranking;
        var good = ranking.Take(most).Where(fit => Score(fit) < Score(ranking[0]) + 20);
        return Run([.. good.Select(Turned)]);

        static (ModelTemplate, double[]?) Turned(Fit fit) => (
            new(TemplateTerm.Nugget, fit.Template.Terms[1] with { Azimuth = null, Ratio = null }),
            [fit.Vector[0], 0, 0, .. fit.Vector[1..]]);
    }

    /// <summary>Enters the best shape so far with a second structure at another scale.</summary>
    public VariogramCandidates EnterNested()
    {
        var shape = Ranking[0].Template.Terms[1];
        var second = shape.Family == Family.Power ? new(Family.Exponential) : shape;
        return Run([(new ModelTemplate(TemplateTerm.Nugget, second, shape), null)]);
    }

    /// <summary>The mean of the good variograms by Akaike weights, which is itself one valid nested model.</summary>
    public (VariogramModel Model, Candidate[] Candidates) Blend(int most)
    {
        var ranking = Ranking;
        double[] scores = [.. ranking.Select(fit => Score(fit) - Score(ranking[0]))];
        double[] weights = [.. scores.Select((score, rank) => rank < most ? Math.Exp(-score / 2) : 0)];
        weights = Array.ConvertAll(weights, weight => weight < LeastWeight * weights.Sum() ? 0 : weight);
        Candidate[] candidates =
            [.. ranking.Select((fit, i) => new Candidate(fit.Model, scores[i], weights[i] / weights.Sum()))];
        var terms = candidates.Where(c => c.Weight > 0).SelectMany(c => c.Variogram.Scaled(c.Weight).Terms);
        return (new VariogramModel(terms).WithMoreNugget(0), candidates);
    }

    /// <summary>Few points can show a strong anisotropy by chance, so its log has a normal prior of sd 0.7.</summary>
    public static double AnisotropyPrior(VariogramModel model) =>
        model.Terms.Sum(term => Math.Pow(Math.Log(term.Anisotropy.Ratio) / 0.7, 2));

    /// <summary>Akaike's criterion, corrected for small samples.</summary>
    private double Score(Fit fit)
    {
        var parameters = fit.Vector.Length + 1;
        return fit.Misfit + (2.0 * parameters * observations / Math.Max(1, observations - parameters - 1));
    }

    private VariogramCandidates Run(List<(ModelTemplate Template, double[]? Start)> entries)
    {
        fits.AddRange(Work.Select(
            entries,
            entry => criterion.Minimise(entry.Template, Tolerance, cancellation, entry.Start, AnisotropyPrior),
            cancellation));
        return this;
    }
}
