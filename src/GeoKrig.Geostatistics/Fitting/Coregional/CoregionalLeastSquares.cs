using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Fitting.Coregional;

/// <summary>
/// The misfit of some structures to direct and cross sample variograms, with weights pairs / distance², at the best
/// valid sills. So only the ranges and other shape numbers are left to search. Thread-safe.
/// </summary>
internal sealed class CoregionalLeastSquares : FitCriterion
{
    // Three classes fix a nugget, a sill and a range. With under ten places they are one or two pairs each.
    private const int FewestClasses = 3, FewestShared = 10;

    private readonly int variables;
    private readonly (int One, int Other, Lag[] Lags, double[] Weights)[] pairs;

    /// <param name="sample">The sample variograms of all variables.</param>
    /// <param name="used">Which variables to fit, the primary first.</param>
    /// <param name="sds">Their standard deviations. Dividing by these takes out the units.</param>
    /// <param name="scales">The primary's sizes.</param>
    public CoregionalLeastSquares(SampleVariogramMatrix sample, int[] used, double[] sds, DataScales scales)
        : base(scales)
    {
        static double Weight(Lag lag) => lag.Pairs / (lag.Distance * lag.Distance);
        variables = used.Length;
        var most = sample.Primary.Lags.Where(lag => lag.Distance > 0).Sum(Weight);
        pairs =
        [
            .. VariablePair.Among(variables).Select(at =>
            {
                var pair = sample.Pairs.First(pair => (pair.One, pair.Other) == (used[at.One], used[at.Other]));

                // Measurement error lifts a variable's own classes, and is no part of the model.
                var error = pair.IsDirect ? sample.Residuals[pair.One].ErrorVariances?.Average() ?? 0 : 0;
                var lags = Array.ConvertAll(Classes(pair), lag =>
                    lag with { Semivariance = (lag.Semivariance - error) / sds[at.One] / sds[at.Other] });

                // A raster has millions of pairs, and would decide everything: none may outweigh the primary.
                var total = Math.Max(most, lags.Sum(Weight));
                return (at.One, at.Other, lags, Array.ConvertAll(lags, lag => Weight(lag) / total));
            }),
        ];
    }

    protected override bool FindsScale => false;

    public override (double Misfit, double Scale) Evaluate(
        VariogramModel model, bool findScale, CancellationToken cancellation) =>
        (pairs.Sum(pair => pair.Lags.Length) * Math.Log(Solve(model, cancellation).Unexplained + 1e-14), 1);

    /// <summary>Fits the terms' open numbers, and then gives each its sills for variables of variance 1.</summary>
    public LeastSquaresFit Fit(IReadOnlyList<TemplateTerm> terms, double tolerance, CancellationToken cancellation)
    {
        var found = Minimise(new(terms.Select(term => term with { Sill = 1 })), tolerance, cancellation);
        var structures = found.Model.Terms.Zip(Solve(found.Model, cancellation).Sills, (term, sills) =>
        {
            var matrix = new double[variables, variables];
            foreach (var ((one, other, _, _), sill) in pairs.Zip(sills))
            {
                matrix[one, other] = matrix[other, one] = sill;
            }

            return (term, matrix);
        });
        return new(terms, [.. structures], found.Misfit, found.Vector.Length + (terms.Count * pairs.Length));
    }

    private static Lag[] Classes(VariablePair pair)
    {
        static string Name(int variable) => variable == 0 ? "the value" : $"secondary {variable}";
        Lag[] lags = [.. pair.Sample.Lags.Where(lag => lag.Distance > 0)];
        var names = pair.IsDirect ? Name(pair.One) : $"{Name(pair.One)} and {Name(pair.Other)}";
        Checked.Require(
            pair.IsDirect || pair.Sample.SharedPoints >= FewestShared,
            "fit",
            $"Least squares needs a cross-variogram from at least {FewestShared} shared places, but {names} share " +
            $"{pair.Sample.SharedPoints}. Fit by reml, which needs none.");
        Checked.Require(
            lags.Length >= FewestClasses,
            "fit",
            $"Least squares needs at least {FewestClasses} distance classes with pairs, and there are " +
            $"{lags.Length} for {names}. Use a longer cutoff, or fit by reml.");
        return lags;
    }

    private (double[][] Sills, double Unexplained) Solve(VariogramModel model, CancellationToken cancellation)
    {
        VariogramModel[] shapes = [.. model.Terms.Select(term => new VariogramModel(term))];
        var equations = Array.ConvertAll(pairs, pair =>
        {
            var (gram, moments, squares) = (new double[shapes.Length, shapes.Length], new double[shapes.Length], 0.0);
            foreach (var (lag, weight) in pair.Lags.Zip(pair.Weights))
            {
                var units = Array.ConvertAll(shapes, shape => shape.Along(lag.Distance, lag.AzimuthDegrees));
                squares += weight * lag.Semivariance * lag.Semivariance;
                for (var s = 0; s < units.Length; s++)
                {
                    moments[s] += weight * units[s] * lag.Semivariance;
                    for (var t = 0; t < units.Length; t++)
                    {
                        gram[s, t] += weight * units[s] * units[t];
                    }
                }
            }

            return new NormalEquations(pair.One, pair.Other, gram, moments, squares);
        });
        return new GoulardVoltz(equations, variables, cancellation).Solve();
    }
}

/// <summary>A template, its structures with their sills, their misfit, and the count of fitted numbers.</summary>
internal sealed record LeastSquaresFit(
    IReadOnlyList<TemplateTerm> Template, (VariogramTerm Term, double[,] Sills)[] Structures, double Misfit,
    int Unknowns);
