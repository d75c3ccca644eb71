using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics;
using GeoKrig.Geostatistics.Fitting;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Geostatistics.Variography;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Inputs;
using Method = GeoKrig.Geostatistics.Fitting.FitMethod;

namespace GeoKrig.Server.Models;

/// <summary>What a request says of the model and the search. Its own settings override a saved model's.</summary>
internal sealed record ModelRequest
{
    private readonly object fitting = new(), kriging = new();
    private readonly SavedModel? saved;
    private readonly Neighbourhood? neighbourhood;
    private readonly int fewest;
    private readonly bool isResidual;
    private readonly string? scale;

    /// <summary>Checks all that can be checked without the data, such as that a saved model is on this scale.</summary>
    public ModelRequest(
        Modelling? modelling, Search? search = null, bool residual = false, Method usualMethod = Method.Reml,
        string? scale = null)
    {
        modelling ??= new();
        search ??= new();
        saved = SavedModel.IsOne(modelling.Model) ? SavedModel.Parse(modelling.Model) : null;
        this.scale = scale;
        Scales.Check(saved, scale);
        var notation = saved?.ToVariogram().ToString() ?? modelling.Model;
        var setsMean = modelling.HasMean || modelling.HasTrend;
        Options = new()
        {
            Template = string.IsNullOrWhiteSpace(notation) ? null : ModelTemplate.Parse(notation),
            Method = modelling.Fit switch
            {
                Contracts.V1.FitMethod.Reml => Method.Reml,
                Contracts.V1.FitMethod.Wls => Method.WeightedLeastSquares,
                _ => usualMethod,
            },
            TrendDegree = modelling.HasTrend ? modelling.Trend : setsMean ? null : saved?.Trend,
            Mean = modelling.HasMean ? modelling.Mean : setsMean ? null : saved?.Mean,
        };
        isResidual = residual || saved?.Residual == true;
        fewest = search.HasMinNeighbours ? search.MinNeighbours : saved?.Search?.MinNeighbours ?? 1;
        neighbourhood = Sets(search)
            ? ToNeighbourhood(search)
            : saved?.Search is { } stored ? stored.ToNeighbourhood() with { Fewest = fewest } : null;
        neighbourhood?.Check();
        CheckMean(saved?.Covariates, modelling, isResidual, Options.TrendDegree ?? 0);
    }

    public FittingOptions Options { get; set; }

    /// <summary>How many quantities are each modelled in this way, for costing them all before the first.</summary>
    public int Quantities { get; init; } = 1;

    /// <summary>The points that stand for one target, for costing it.</summary>
    public int Nodes { get; init; } = 1;

    /// <summary>Refuses a mean that lacks a saved model's covariates, or that leaves no residuals to krige.</summary>
    public static void CheckMean(string[]? savedCovariates, Modelling modelling, bool isResidual, int trendDegree)
    {
        if (savedCovariates is { Length: > 0 } needed && needed.Length != modelling.Covariate.Count)
        {
            throw new InputException(
                "covariate",
                $"The saved model describes what is left after {string.Join(" and ", needed)}. " +
                "Give the same covariates.");
        }

        if (isResidual && modelling.Covariate.Count == 0 && trendDegree == 0)
        {
            throw new InputException(
                "residual", "Residual kriging needs something to fit first. Give a trend or a covariate.");
        }
    }

    public static void WarnOfUnit(ToolCall call, string? savedUnit, Space space)
    {
        if (savedUnit is not null && space.Unit.Length > 0
            && !space.Unit.Equals(savedUnit, StringComparison.OrdinalIgnoreCase))
        {
            call.Warn(new(
                "model_unit",
                $"The saved model's distances are in {savedUnit}, but the points' are in {space.Unit}. Fit it again."));
        }
    }

    /// <summary>Whether a search names a neighbourhood, instead of leaving it to be chosen.</summary>
    public static bool Sets(Search search) =>
        search.HasNeighbours || search.HasRadius || search.HasSectors || search.HasPerSector;

    public static Neighbourhood ToNeighbourhood(Search search) => new()
    {
        Most = search.Neighbours > 0 ? search.Neighbours : null,
        Fewest = Math.Max(1, search.MinNeighbours),
        Radius = search.HasRadius ? search.Radius : null,
        Sectors = search.HasSectors ? search.Sectors : null,
        PerSector = search.HasPerSector ? search.PerSector : null,
    };

    /// <summary>
    /// Fits what the request leaves open, by least squares to <paramref name="sample"/> where one is given.
    /// </summary>
    public ChosenModel Fit(
        ToolCall call, Survey survey, IReadOnlyList<string> covariates, SampleVariogram? sample = null)
    {
        WarnOfUnit(call, saved?.DistanceUnit, survey.Space);
        CostFitting(survey.Samples.Points, hasSample: sample is not null);
        var fitted = ModelSelection.Choose(
            survey.Samples, Options with { Sample = sample }, share => call.Progress("Choosing the model", share),
            call.Cancellation);
        call.WarnOfEach(fitted.Notices);
        var method = Options.Template?.ToModel() is null ? Options.Method : (Method?)null;
        return new(fitted.Model with { IsResidual = isResidual }, method, fitted.Candidates, covariates, survey.Space)
        {
            Scale = scale,
        };
    }

    /// <summary>Fits the model, settles the neighbourhood, and prepares kriging with them.</summary>
    public (Kriger Kriger, ChosenModel Model) Prepare(ToolCall call, Survey survey, IReadOnlyList<string> covariates)
    {
        CheckSize(survey.Samples);
        var chosen = Fit(call, survey, covariates);
        call.Progress("Preparing", 0);
        var kriger = neighbourhood is null
            ? NeighbourhoodSelection.Prepare(survey.Samples, chosen.Model, fewest, call.Cancellation)
            : Kriger.Prepare(survey.Samples, chosen.Model, neighbourhood, call.Cancellation);
        CostKriging(survey.Samples.Points, covariates.Count, kriger.Neighbourhood);
        call.WarnOfEach(kriger.Notices);
        return (kriger, chosen with { Model = kriger.Model, Neighbourhood = kriger.Neighbourhood });
    }

    /// <summary>Refuses a search or an amount of work that is too large for these data.</summary>
    public void CheckSize(Samples samples)
    {
        if (neighbourhood is not null)
        {
            Solver.Check(neighbourhood, samples.Count);
        }

        Cost(samples.Points, samples.Covariates.Length);
    }

    /// <summary>Costs fitting, and kriging with the search asked for or else the least that could be chosen.</summary>
    public void Cost(PointSet points, int covariates)
    {
        CostFitting(points, hasSample: false);
        CostKriging(points, covariates, neighbourhood ?? NeighbourhoodSelection.Usual(points.Count));
    }

    private void CostFitting(PointSet points, bool hasSample)
    {
        if (Options.Template?.ToModel() is not null)
        {
            return;
        }

        var directions = Options.Template?.IsIsotropic == false ? 4 : 1;
        var needsPairs = Options.Method == Method.WeightedLeastSquares && (!hasSample || directions > 1);
        var pairing = needsPairs ? Effort.OfPairs(points, SampleVariogram.DefaultCutoff(points), directions) : 0;
        WorkBudget.OfThisCall.Spend(
            fitting,
            Quantities * (Effort.OfLikelihood(points.Count) + pairing),
            $"Fitting a model to {points.Count:N0} points",
            needsPairs ? "Use --fit reml" : "Give a whole model");
    }

    private void CostKriging(PointSet points, int covariates, Neighbourhood search)
    {
        var size = Effort.Neighbours(points, search) + covariates;
        WorkBudget.OfThisCall.Spend(
            kriging,
            Effort.OfKriging(points.Count, size, search.TakesAll(points.Count), Nodes).Times(Quantities),
            "Kriging",
            "Use fewer neighbours, or fewer targets at a time");
    }
}
