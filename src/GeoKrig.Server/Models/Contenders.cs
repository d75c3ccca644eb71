using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics;
using GeoKrig.Geostatistics.Interpolation;
using GeoKrig.Geostatistics.Numerics;
using GeoKrig.Geostatistics.Validation;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Inputs;
using GeoKrig.Server.Reporting;

namespace GeoKrig.Server.Models;

/// <summary>One method in a comparison.</summary>
/// <param name="Name">What it is, in a few words.</param>
/// <param name="Method">Its kind.</param>
/// <param name="Fit">Fits it, and gives its model or settings in words.</param>
internal sealed record Contender(string Name, Method Method, Func<(IPredictor Fitted, string Settings)> Fit);

/// <summary>Lists the methods that a comparison asks for. All of them take the same samples and targets.</summary>
internal sealed class Contenders(
    CompareRequest request, Sources sources, Survey survey, IReadOnlyList<string> covariates, Survey? check)
{
    private const int MostContenders = 40;

    private int[] AllCovariates => Indices.All(covariates.Count);

    private ToolCall Call => sources.Call;

    /// <summary>Refuses a faulty model or secondary, or too much work, at once; fitting is left for later.</summary>
    public List<Contender> List()
    {
        var hasSecondary = UnusedParameters.SetIn(request.Secondaries).Any() || request.Model.Any(IsForCokriging);
        bool Wants(Method method, bool isImplied, bool isUsual = true) =>
            isImplied || (request.Method.Count == 0 ? isUsual : request.Method.Contains(method));
        List<Contender> all =
        [
            .. Wants(Method.Kriging, covariates.Count > 0 || !request.Model.All(IsForCokriging)) ? Krigings() : [],
            .. Wants(Method.Cokriging, hasSecondary, isUsual: false) ? Cokrigings() : [],
            .. Wants(Method.Idw, request.Power.Count > 0)
                ? request.Power.DefaultIfEmpty(2).Distinct().Select(power => Interpolator(
                    $"inverse distance, power {power}", Method.Idw, new() { Power = power }))
                : [],
            .. Wants(Method.Multiquadric, false, survey.Samples.Count <= Multiquadric.MostPoints)
                ? [Interpolator("multiquadric", Method.Multiquadric, new())]
                : Array.Empty<Contender>(),
            .. Wants(Method.Polynomial, request.Degree.Count > 0) ? Polynomials() : [],
        ];
        return all.Count <= MostContenders ? all : throw new InputException(
            "method", $"That makes {all.Count} methods, and a comparison takes {MostContenders}. Ask for fewer.");
    }

    private static bool IsForCokriging(string model) =>
        SavedModel.IsOne(model) ? model.Contains(SavedCokriging.Marker, StringComparison.Ordinal) : model.Contains('[');

    private IEnumerable<Contender> Krigings()
    {
        yield return Kriging("kriging", "", []);
        foreach (var (index, model) in request.Model.Index().Where(model => !IsForCokriging(model.Item)))
        {
            var isSaved = SavedModel.IsOne(model);
            yield return Kriging(
                isSaved ? $"kriging, model {index + 1}" : $"kriging, {model.Trim()}",
                model,
                isSaved && SavedModel.Parse(model).Covariates is [_, ..] ? AllCovariates : []);
        }

        foreach (var (index, name) in covariates.Index())
        {
            yield return Kriging($"kriging with {name}", "", [index]);
        }

        if (covariates.Count > 1)
        {
            yield return Kriging("kriging with all covariates", "", AllCovariates);
        }
    }

    private Contender Kriging(string name, string model, int[] used)
    {
        var asked = new ModelRequest(
            new() { Model = model, Covariate = { used.Select(index => request.Covariate[index]) } }, request.Search);
        asked.Cost(survey.Samples.Points, used.Length);
        return new(name, Method.Kriging, () =>
        {
            var (kriger, chosen) = asked.Prepare(Call, With(used), [.. used.Select(index => covariates[index])]);
            var trend = chosen.Model.TrendDegree > 0 ? $", trend {chosen.Model.TrendDegree}" : "";
            return (new SomeCovariates(kriger, survey.Samples, used), chosen.Model.Variogram.ToString(3) + trend);
        });
    }

    private IEnumerable<Contender> Cokrigings()
    {
        var secondaries = Secondary.Read(sources, request.Secondaries, survey, check?.Sites);
        var models = request.Model.Index().Where(model => IsForCokriging(model.Item))
            .Select(model => (Name: $"cokriging, model {model.Index + 1}", Text: model.Item))
            .Prepend(($"cokriging with {string.Join(" and ", secondaries.Select(one => one.Name))}", ""));
        foreach (var (name, text) in models)
        {
            var asked = new CokrigingRequest(new() { Model = text }, request.Secondaries, request.Search, false);
            yield return new(name, Method.Cokriging, () =>
            {
                var chosen = asked.Prepare(Call, With([]), secondaries, []);
                chosen.WarnOfUnusedData(Call, check?.Source);
                return (
                    new SomeCovariates(chosen.Cokriger, survey.Samples, []),
                    chosen.Cokriger.Model.Variograms.ToString(3));
            });
        }
    }

    // Of the usual degrees, only those with points to spare are worth a row.
    private IEnumerable<Contender> Polynomials() =>
        (request.Degree.Count > 0 ? request.Degree.Distinct() : Enumerable.Range(1, 3).Where(degree => degree == 1
            || new PolynomialBasis(survey.Samples.Points, degree, request.TotalDegree).Powers.Count + 2
                < survey.Samples.Count))
        .Select(degree => Interpolator(
            $"polynomial, {(request.TotalDegree ? "total " : "")}degree {degree}",
            Method.Polynomial,
            new() { Degree = degree, TotalDegree = request.TotalDegree }));

    private Contender Interpolator(string name, Method method, InterpolatorSettings settings)
    {
        var asked = new InterpolatorRequest(method, settings, method == Method.Idw ? request.Search : null);
        asked.Cost(survey.Samples);
        return new(name, method, () =>
        {
            var fitted = asked.Fit(Call, survey.Samples);
            return (fitted, InterpolatorAccount.Settings(fitted, survey.Space));
        });
    }

    private Survey With(int[] used) => survey with { Samples = SomeCovariates.Keep(survey.Samples, used) };
}
