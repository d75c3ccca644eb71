using GeoKrig.Geostatistics.Fitting.Coregional;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Statistics;
using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Fitting;

/// <summary>
/// Fits a linear model of coregionalisation, ranges included, by restricted maximum likelihood or weighted least
/// squares. For the first, the variables need share no location. The result is always positive semi-definite.
/// </summary>
public static class CoregionalSelection
{
    /// <summary>Fits the model, on all cores. The same data and options always give the same one.</summary>
    /// <param name="variables">The data of each variable, the primary's first, with one value per location.</param>
    /// <param name="options">What is known; nothing by default.</param>
    /// <param name="progress">Told the share done, roughly.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The data are too few for what is asked.</exception>
    public static FittedCoregionalModel Choose(
        IReadOnlyList<Samples> variables, CoregionalOptions? options = null, Action<double>? progress = null,
        CancellationToken cancellation = default)
    {
        Checked.Defined((options ??= new()).Method, "fit");
        var form = Outline(Checked.List(variables), options);
        progress?.Invoke(0);
        var isReml = options.Method == FitMethod.Reml;
        var screened = variables.Select(samples => isReml ? Outliers.SetAside(samples) : KeepAll(samples)).ToList();
        var residuals = screened.ConvertAll(one => Detrending.Residuals(one.Typical, options.TrendDegree));
        int Spare(Samples samples) => samples.Count - DriftTerm.Of(samples, options.TrendDegree).Count;
        bool Varies(int variable) => Spare(variables[variable]) >= PureNoise.FewestForStructure
            && NuggetModels.Exact(screened[variable].Typical, new(NuggetModels.Nugget(1)), residuals[variable]) is null;
        int[] used = [.. Enumerable.Range(0, variables.Count).Where(Varies)];
        List<Notice> notices = [.. Enumerable.Range(1, variables.Count - 1).Except(used).Select(Unused)];
        if (used is not [0, _, ..])
        {
            return Alone(variables, options, form, notices, cancellation);
        }

        notices.AddRange(used.SelectMany(variable => screened[variable].Notices.Select(
            notice => variable == 0 ? notice : notice.About($"Secondary {variable}"))));
        double[] sds = [.. used.Select(variable => Moments.Of(residuals[variable].Data).Sd)];
        Samples[] standard = [.. used.Select((own, i) => Standardise(screened[own].Typical, residuals[own], sds[i]))];
        var scales = DataScales.Of(standard[0], cancellation);
        FittedCoregionalModel Finish(IEnumerable<(VariogramTerm Term, double[,] Sills)> structures, double factor)
        {
            var model = new CoregionalModel(structures.Select(one =>
                CoregionalTerm.Of(one.Term, variables.Count, (a, b) =>
                    (Array.IndexOf(used, a), Array.IndexOf(used, b)) is ( >= 0 and var i, >= 0 and var j)
                        ? factor * one.Term.Sill * one.Sills[i, j] * sds[i] * sds[j]
                        : 0)));
            var extent = variables[0].Points.Bounds.Diagonal;
            double Floor(int variable) =>
                FitParameters.NuggetFloor * FitParameters.Covariance(model.Direct(variable).Terms, extent);
            progress?.Invoke(1);
            return new(form with { Variograms = model.WithMoreNugget(Floor) }, notices);
        }

        if (!isReml)
        {
            var sample = options.MissingClasses is { } classes
                ? SampleVariogramMatrix.Compute(residuals, classes, null, cancellation)
                : options.Sample!;
            var rivals = new LeastSquaresCandidates(
                new(sample, used, sds, scales), standard, options.TrendDegree, cancellation);
            var directions = sample.Primary.Lags.DistinctBy(lag => lag.AzimuthDegrees % 180).Count();
            var closest = options.Template is { } terms
                ? rivals.Fit(terms)
                : rivals.Choose(VariogramCandidates.ShapesFor(form.Direct(0)), directions, progress);
            notices.AddRange(Remarks(closest, options.Template is null, scales));
            return Finish(closest.Structures, 1);
        }

        var fits = new CoregionalCandidates(standard, options.TrendDegree, scales, cancellation);
        (CoregionalStructure[], double, bool) Fit(ModelTemplate template)
        {
            var (fit, added) = MissingNugget.Allow(template, one => fits.Fit(one.Terms), one => one.Misfit);
            notices.AddRange(added);
            return (fit.Structures, fit.Misfit, true);
        }

        var (structures, misfit, isStructured) = options.Template is { } given
            ? Fit(given)
            : fits.Choose(VariogramCandidates.ShapesFor(form.Direct(0)), progress);
        if (!double.IsFinite(misfit))
        {
            throw Kriger.Unsolvable();
        }

        if (!isStructured)
        {
            // A secondary of quite another shape can hide structure that the primary shows alone.
            var alone = Alone(variables, options, form, [], cancellation);
            if (!alone.Model.Variograms.Direct(0).IsNoise())
            {
                Notice unrelated = new(
                    "secondary_unused", "No secondary shares the value's spatial structure, so this is plain kriging.");
                return new(alone.Model, [unrelated, .. alone.Notices]);
            }

            notices.Add(new(
                PureNoise.Code,
                "The value has no spatial structure, of its own or shared with a secondary, so away from the data " +
                "the result is its mean or trend alone. Closer samples may reveal a pattern."));
        }

        // As for one variable, error bars allow for the numbers that were fitted.
        var allowance = 1 + (2.0 * (CoregionalCandidates.PrimaryUnknowns(structures) + 1) / variables[0].Count);
        return Finish(structures.Select(one => (one.Term, one.Sills)), allowance);
    }

    /// <summary>What a fit by least squares shows the data to lack: any structure, or a sill.</summary>
    private static IEnumerable<Notice> Remarks(LeastSquaresFit fit, bool isChosen, DataScales scales) =>
        !isChosen ? scales.RangesBeyondData(fit.Structures.Select(one => one.Term), fit.Template)
        : fit.Structures.Length > 1 ? []
        : [new(PureNoise.Code, $"{PureNoise.Finding}, so away from the data the result is the mean or trend.")];

    /// <summary>A model of the form asked for, checked against the data.</summary>
    private static CokrigingModel Outline(Samples[] variables, CoregionalOptions options)
    {
        var terms = options.Template?.Terms ?? [TemplateTerm.Nugget];
        if (terms.Any(term => term.Sill is not null))
        {
            throw new InputException(
                "model",
                "In cokriging each term has a matrix of sills. Leave them out to have them fitted, as in " +
                "\"Nug + Sph(900)\", or give them all, as in \"[0.1; 0, 0.2] Nug + [0.6; 0.5, 0.9] Sph(900)\".");
        }

        var shapes = terms.Select(term => CoregionalTerm.Of(term.Example(), variables.Length, (_, _) => 0));
        var form = new CokrigingModel(new(shapes)) { TrendDegree = options.TrendDegree, Means = options.Means };
        Cokriger.Check(variables, form, CokrigingSearch.Global(variables.Length));
        DataScales.CheckSpread(variables[0]);
        return form;
    }

    /// <summary>The primary's own model, with no tie to any secondary.</summary>
    private static FittedCoregionalModel Alone(
        IReadOnlyList<Samples> variables, CoregionalOptions options, CokrigingModel form, List<Notice> notices,
        CancellationToken cancellation)
    {
        var own = ModelSelection.Choose(
            variables[0],
            new()
            {
                Template = options.Template,
                Method = options.Method,
                TrendDegree = options.TrendDegree,
                Mean = options.Means?[0],
                Sample = options.Sample?.Primary,
            },
            null,
            cancellation);
        var terms = own.Model.Variogram.Terms
            .Select(term => CoregionalTerm.Of(term, variables.Count, (a, b) => a + b == 0 ? term.Sill : 0));
        return new(form with { Variograms = new(terms) }, [.. notices, .. own.Notices]);
    }

    private static (Samples Typical, Notice[] Notices) KeepAll(Samples samples) =>
        (samples, Outliers.Name(samples, "They swamp a fit by least squares, but not one by REML."));

    private static Notice Unused(int secondary) => new(
        "secondary_unused",
        $"Secondary {secondary} is constant, follows the trend exactly or has too few points, so it adds nothing.",
        1);

    private static Samples Standardise(Samples samples, Samples residuals, double sd) => new(
        samples.Points,
        Array.ConvertAll(residuals.Data, value => value / sd),
        samples.ErrorVariances?.Select(variance => variance / sd / sd).ToArray(),
        null,
        samples.Covariates);
}
