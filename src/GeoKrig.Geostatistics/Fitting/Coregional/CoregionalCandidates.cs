using GeoKrig.Geostatistics.Variography;
using MathNet.Numerics.LinearAlgebra;

namespace GeoKrig.Geostatistics.Fitting.Coregional;

/// <summary>Fits rival coregionalisations to variables of variance 1, and keeps the one of least AIC.</summary>
internal sealed class CoregionalCandidates(
    Samples[] variables, int trendDegree, DataScales scales, CancellationToken cancellation)
{
    // Judgement: see scripts/calibrate.
    private const int FewestForAnisotropy = 30;

    // Where searches start, as factors of R: a nugget or a second structure has 0.3² of the main structure's sills.
    private const double MinorStart = 0.3, MainStart = 0.9;

    private readonly AiRemlOptimiser optimiser =
        new(CompositeBlock.Cover(variables, trendDegree, cancellation), cancellation);

    /// <summary>How many of the fitted numbers only the primary's data can fix.</summary>
    public static int PrimaryUnknowns(CoregionalStructure[] structures) =>
        structures.Sum(one => one.Cells.Count(cell => cell.Row == 0));

    /// <summary>Fits the given terms, from the best of a spread of ranges.</summary>
    public (CoregionalStructure[] Structures, double Misfit) Fit(params IReadOnlyList<TemplateTerm> terms)
    {
        var identity = Matrix<double>.Build.DenseIdentity(variables.Length);
        CoregionalStructure[] Start(double reach) =>
        [
            .. terms.Select((term, i) =>
            {
                // Earlier terms start at shorter ranges than later ones.
                var forms = CoregionalStructure.Forms(term, scales);
                var form = forms[(int)Math.Round(reach * (forms.Length - 1) * (i + 1) / terms.Count)];
                return new CoregionalStructure(
                    term, scales, form, identity * (term.Family == Family.Nugget ? MinorStart : 1));
            }),
        ];
        double[] reaches = terms.Any(term => term.Range is null && term.Family != Family.Power) ? [0.25, 0.75] : [0];
        return optimiser.Improve(
            reaches.Select(reach => optimiser.Rescale(Start(reach))).MinBy(start => start.Misfit).Structures);
    }

    /// <summary>Tries each shape with a nugget, then the best with a second structure, then with anisotropy.</summary>
    /// <returns>The best, and whether the primary shows any spatial structure.</returns>
    public (CoregionalStructure[] Structures, double Misfit, bool IsStructured) Choose(
        IEnumerable<TemplateTerm> shapes, Action<double>? progress)
    {
        var best = Work.Select([.. shapes], shape => Fit(TemplateTerm.Nugget, shape), cancellation).MinBy(Score);
        progress?.Invoke(0.5);
        var main = best.Structures[1];
        (TemplateTerm Open, int Reach)[] seconds =
            [(new(Family.Spherical), 0), (new(Family.Matern) { Kappa = 1.5 }, 3)];
        CoregionalStructure[] Nested((TemplateTerm Open, int Reach) second) =>
        [
            .. best.Structures.Select(one => one with { Root = one.Root * MainStart }),
            new(second.Open, scales, CoregionalStructure.Forms(second.Open, scales)[second.Reach],
                main.Root * MinorStart),
        ];
        best =
            Work.Select(seconds, second => optimiser.Improve(Nested(second)), cancellation).Prepend(best).MinBy(Score);
        progress?.Invoke(0.8);
        var noise = optimiser.Improve([.. best.Structures.Select(WithNoisyPrimary)]);
        if (Score(noise) - Score(best) < PureNoise.GainByChance(variables[0].Count) - 2)
        {
            return (noise.Structures, noise.Misfit, false);
        }

        if (variables[0].Count >= FewestForAnisotropy && variables[0].Points.IsFlat)
        {
            var anisotropic = optimiser.Improve([.. best.Structures.Select(Anisotropic)]);
            best = Score(anisotropic) < Score(best) ? anisotropic : best;
        }

        return (best.Structures, best.Misfit, true);
    }

    private static CoregionalStructure Anisotropic(CoregionalStructure one) => one.Open.Family == Family.Nugget
        ? one
        : one with { Open = one.Open with { Azimuth = null, Ratio = null }, Form = [0.01, 0.01, .. one.Form] };

    private static CoregionalStructure WithNoisyPrimary(CoregionalStructure one)
    {
        var root = one.Root.Clone();
        root.ClearRow(0);
        root[0, 0] = one.Open.Family == Family.Nugget ? 1 : 0;
        return one with { Root = root, IsSecondaryOnly = one.Open.Family != Family.Nugget };
    }

    /// <summary>Akaike's criterion, corrected for a primary with few data.</summary>
    private double Score((CoregionalStructure[] Structures, double Misfit) fit)
    {
        var own = PrimaryUnknowns(fit.Structures) + 1;
        return fit.Misfit + (2 * fit.Structures.Sum(one => one.Unknowns))
            + (2.0 * own * (own + 1) / Math.Max(1, variables[0].Count - own - 1));
    }
}
