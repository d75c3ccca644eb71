using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics.Interpolation;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Plans;
using GeoKrig.Tools.Reporting;

namespace GeoKrig.Tools.Validation;

/// <summary>One method in a comparison.</summary>
/// <param name="Name">What it is, in a few words.</param>
/// <param name="Method">Its kind.</param>
/// <param name="Plan">How it is fitted.</param>
/// <param name="Covariates">Which of the survey's it uses.</param>
/// <param name="Describe">Gives its model or settings in words, once it is fitted.</param>
internal sealed record ComparedMethod(
    string Name, Method Method, EstimationPlan Plan, int[] Covariates, Func<FittedField, string> Describe);

/// <summary>Lists the methods that a comparison asks for. All of them take the same samples and targets.</summary>
internal sealed class ComparedMethods(CompareRequest request, InputReader inputs, Survey survey, Survey? check)
{
    private const int MostMethods = 40;

    private readonly IReadOnlyList<string> covariates = survey.CovariateNames;

    private int[] AllCovariates => Indices.All(covariates.Count);

    private ToolCall Call => inputs.Call;

    /// <summary>Refuses a faulty model or secondary at once; fitting is left for later.</summary>
    public List<ComparedMethod> List()
    {
        var hasSecondary = UnusedParameters.SetIn(request.Secondaries).Any() || request.Model.Any(IsForCokriging);
        bool Wants(Method method, bool isImplied, bool isUsual = true) =>
            isImplied || (request.Method.Count == 0 ? isUsual : request.Method.Contains(method));
        var impliesKriging = covariates.Count + request.Trend.Count + request.Transform.Count > 0
            || request.HasBoxCoxLambda || !request.Model.All(IsForCokriging);
        List<ComparedMethod> all =
        [
            .. Wants(Method.Kriging, impliesKriging) ? Krigings() : [],
            .. Wants(Method.Cokriging, hasSecondary, isUsual: false) ? Cokrigings() : [],
            .. Wants(Method.Idw, request.Power.Count > 0)
                ? request.Power.DefaultIfEmpty(2).Distinct().Select(power => Interpolator(
                    $"inverse distance, power {power}", Method.Idw, new() { Power = power }))
                : [],
            .. Wants(Method.Multiquadric, false, survey.Samples.Count <= Multiquadric.MostPoints)
                ? [Interpolator("multiquadric", Method.Multiquadric, new())]
                : Array.Empty<ComparedMethod>(),
            .. Wants(Method.Polynomial, request.Degree.Count > 0) ? Polynomials() : [],
        ];
        return all.Count <= MostMethods ? all : throw new InputException(
            "method", $"That makes {all.Count} methods, and a comparison takes {MostMethods}. Ask for fewer.");
    }

    private static bool IsForCokriging(string model) =>
        SavedModel.IsOne(model) ? model.Contains(SavedCokriging.Marker, StringComparison.Ordinal) : model.Contains('[');

    private IEnumerable<ComparedMethod> Krigings()
    {
        var asked = Transforms();
        foreach (var transform in asked.Prepend(ValueTransform.None).Distinct())
        {
            var scale = transform == ValueTransform.None ? "" : $", {transform.Name}";
            yield return Kriging($"kriging{scale}", new(), transform, []);
            foreach (var degree in request.Trend.Distinct())
            {
                var kind = degree == 0 ? "ordinary kriging" : $"universal kriging, trend {degree}";
                yield return Kriging(kind + scale, new() { Trend = degree }, transform, []);
            }

            // A saved model has a scale of its own, and is entered once.
            foreach (var (index, model) in request.Model.Index().Where(model => !IsForCokriging(model.Item)))
            {
                if (SavedModel.In(model) is not { } saved)
                {
                    if (asked.DefaultIfEmpty(ValueTransform.None).Contains(transform))
                    {
                        yield return Kriging($"kriging, {model.Trim()}{scale}", new() { Model = model }, transform, []);
                    }
                }
                else if (transform == ValueTransform.None)
                {
                    yield return Kriging(
                        $"kriging, model {index + 1}", new() { Model = model },
                        TransformRequest.OfValues(Transform.Unspecified, null, model),
                        saved.Covariates is [_, ..] ? AllCovariates : []);
                }
            }

            foreach (var (index, name) in covariates.Index())
            {
                yield return Kriging($"kriging with {name}{scale}", new(), transform, [index]);
            }

            if (covariates.Count > 1)
            {
                yield return Kriging($"kriging with all covariates{scale}", new(), transform, AllCovariates);
            }
        }
    }

    private ValueTransform[] Transforms()
    {
        double? lambda = request.HasBoxCoxLambda ? request.BoxCoxLambda : null;
        return
        [
            .. request.Transform.Concat(lambda is null ? [] : [Transform.BoxCox]).Distinct()
                .Select(one => TransformRequest.Of(one, one == Transform.BoxCox ? lambda : null, null)),
        ];
    }

    private ComparedMethod Kriging(string name, Modelling modelling, ValueTransform transform, int[] used)
    {
        modelling.Covariate.Add(used.Select(index => request.Covariate[index]));
        var asked = new ModelRequest(modelling, transform, request.Search);
        return new(name, Method.Kriging, asked.PlanFor(survey, Call), used, field =>
        {
            var chosen = ChosenModel.Of((KrigedField)field, survey);
            return chosen.Model.Variogram.ToString(3)
                + (chosen.Model.TrendDegree > 0 ? $", trend {chosen.Model.TrendDegree}" : "")
                + (transform.IsBackTransformed ? $", of {chosen.Transform.ScoresInWords}" : "");
        });
    }

    private IEnumerable<ComparedMethod> Cokrigings()
    {
        var secondaries = Secondary.Read(inputs, request.Secondaries, survey, check?.Sites);
        var models = request.Model.Index().Where(model => IsForCokriging(model.Item))
            .Select(model => (Name: $"cokriging, model {model.Index + 1}", Text: model.Item))
            .Prepend(($"cokriging with {string.Join(" and ", secondaries.Select(one => one.Name))}", ""));
        foreach (var (name, text) in models)
        {
            var plan = new CokrigingRequest(new() { Model = text }, request.Secondaries, request.Search, false)
                .PlanFor(survey, secondaries, Call);
            yield return new(name, Method.Cokriging, plan, [], field =>
            {
                var chosen = new ChosenCokriging(plan, field, survey, secondaries, Call.Cancellation);
                chosen.WarnOfUnusedData(Call, check?.Source);
                return chosen.Cokriger.Model.Variograms.ToString(3);
            });
        }
    }

    // Of the usual degrees, only those with points to spare are worth a row.
    private IEnumerable<ComparedMethod> Polynomials() =>
        (request.Degree.Count > 0 ? request.Degree.Distinct() : Enumerable.Range(1, 3).Where(degree => degree == 1
            || new PolynomialBasis(survey.Samples.Points, degree, request.TotalDegree).Powers.Count + 2
                < survey.Samples.Count))
        .Select(degree => Interpolator(
            $"polynomial, {(request.TotalDegree ? "total " : "")}degree {degree}",
            Method.Polynomial,
            new() { Degree = degree, TotalDegree = request.TotalDegree }));

    private ComparedMethod Interpolator(string name, Method method, InterpolatorSettings settings) => new(
        name, method,
        new InterpolatorRequest(method, settings, method == Method.Idw ? request.Search : null).PlanFor(survey),
        [], field => InterpolatorAccount.Settings(field.Method, survey.Space));
}
