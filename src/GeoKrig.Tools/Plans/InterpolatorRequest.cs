using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics.Interpolation;
using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Tools.Inputs;

namespace GeoKrig.Tools.Plans;

/// <summary>What a request says of inverse distance, a multiquadric or a polynomial.</summary>
internal sealed class InterpolatorRequest
{
    private readonly Method method;
    private readonly InterpolatorSettings settings;
    private readonly Search search;

    /// <summary>Refuses settings that belong to another method.</summary>
    public InterpolatorRequest(Method method, InterpolatorSettings? settings, Search? search)
    {
        (this.method, this.settings, this.search) = (method, settings ?? new(), search ?? new());
        RefuseOthers(method, settings);
        if (method != Method.Idw)
        {
            UnusedParameters.Refuse(
                search, $"A {Word(method)} uses all the points at once. Leave this out, or use --method idw.");
        }
    }

    public static string Word(Method method) => method.ToString().ToLowerInvariant();

    public static void RefuseOthers(Method method, InterpolatorSettings? settings)
    {
        foreach (var name in UnusedParameters.SetIn(settings))
        {
            var owner = name switch
            {
                "power" => Method.Idw,
                "degree" or "total_degree" => Method.Polynomial,
                _ => Method.Multiquadric,
            };
            if (owner != method)
            {
                throw new InputException(
                    name, $"This is a setting of --method {Word(owner)}, but the method is {Word(method)}.");
            }
        }
    }

    public static InterpolatorModel ToSummary(IPredictor fitted) => fitted switch
    {
        InverseDistance idw => new()
        {
            Method = Interpolator.Idw,
            Settings = new() { Power = idw.Power },
            Search = ChosenModel.ToSearch(idw.Neighbourhood),
        },
        Multiquadric surface => new()
        {
            Method = Interpolator.Multiquadric,
            Settings = new() { Shape = surface.Shape, MinEigenvalue = surface.MinEigenvalue, Level = surface.Level },
            DroppedEigenvalues = surface.Dropped,
        },
        PolynomialSurface surface => new()
        {
            Method = Interpolator.Polynomial,
            Settings = new() { Degree = surface.Basis.Degree, TotalDegree = surface.Basis.IsTotalDegree },
            Polynomial = ToFit(surface),
        },
        _ => throw new ArgumentOutOfRangeException(nameof(fitted)),
    };

    public EstimationPlan PlanFor(Survey survey) => method switch
    {
        Method.Multiquadric => new MultiquadricPlan(new()
        {
            Shape = settings.HasShape ? settings.Shape : null,
            MinEigenvalue = settings.HasMinEigenvalue ? settings.MinEigenvalue : null,
            Level = settings.HasLevel ? settings.Level : null,
        }),
        Method.Polynomial => new PolynomialPlan(settings.HasDegree ? settings.Degree : null, settings.TotalDegree),
        _ => new InverseDistancePlan(
            settings.HasPower ? settings.Power : 2,
            ModelRequest.ToNeighbourhood(search)
            ?? Neighbourhood.Usual(survey.Samples.Count) with { Fewest = Math.Max(1, search.MinNeighbours) }),
    };

    private static PolynomialFit ToFit(PolynomialSurface surface)
    {
        var fit = new PolynomialFit
        {
            Terms = { surface.Coefficients.Select(ToTerm) },
            CentreX = surface.Basis.CentreX,
            CentreY = surface.Basis.CentreY,
            ScaleX = surface.Basis.ScaleX,
            ScaleY = surface.Basis.ScaleY,
            DegreesOfFreedom = surface.DegreesOfFreedom,
            ConditionNumber = surface.ConditionNumber,
        };
        Optional.Set(surface.RSquared, value => fit.RSquared = value);
        Optional.Set(surface.F, value => fit.F = value);
        Optional.Set(surface.FP, value => fit.FP = value);
        Optional.Set(surface.ResidualSd, value => fit.ResidualSd = value);
        return fit;
    }

    private static PolynomialTerm ToTerm(PolynomialCoefficient fitted)
    {
        var term = new PolynomialTerm { PowerX = fitted.PowerX, PowerY = fitted.PowerY, Coefficient = fitted.Value };
        Optional.Set(fitted.StandardError, value => term.StdError = value);
        Optional.Set(fitted.T, value => term.T = value);
        Optional.Set(fitted.P, value => term.P = value);
        return term;
    }
}
