using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics;
using GeoKrig.Geostatistics.Fitting;
using GeoKrig.Geostatistics.Interpolation;
using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Server.Calls;

namespace GeoKrig.Server.Models;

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

    /// <summary>Refuses more work or memory than the call may have.</summary>
    public void Cost(Samples samples)
    {
        // A multiquadric refuses too many points itself, and holds a few matrices for each shape that it tries.
        double inSystem = method == Method.Multiquadric && samples.Count <= Multiquadric.MostPoints ? samples.Count : 0;
        Admission.OfThisCall.Claim(
            typeof(Multiquadric), 5 * inSystem * inSystem * sizeof(double), "The multiquadric", "method",
            "Use fewer points, or krige");
        var degree = settings.HasDegree ? settings.Degree : PolynomialSurface.MostChosenDegree;
        var effort = method switch
        {
            Method.Multiquadric => Effort.OfMultiquadric(inSystem),
            Method.Polynomial => Effort.OfPolynomial(samples.Count, (degree + 1) * (degree + 1)),
            _ => Effort.OfInverseDistance(samples.Points, NeighbourhoodFor(samples.Count)),
        };
        WorkBudget.OfThisCall.Spend(this, effort, $"--method {Word(method)}", "Use fewer points or targets");
    }

    /// <summary>Fits the method, and chooses what the request leaves open.</summary>
    public IPredictor Fit(ToolCall call, Samples samples)
    {
        Cost(samples);
        call.Progress("Fitting", 0);
        IPredictor fitted = method switch
        {
            Method.Multiquadric => Multiquadric.Fit(
                samples,
                new()
                {
                    Shape = settings.HasShape ? settings.Shape : null,
                    MinEigenvalue = settings.HasMinEigenvalue ? settings.MinEigenvalue : null,
                    Level = settings.HasLevel ? settings.Level : null,
                },
                call.Cancellation),
            Method.Polynomial => PolynomialSurface.Fit(
                samples, settings.HasDegree ? settings.Degree : null, settings.TotalDegree, call.Cancellation),
            _ => new InverseDistance(samples, settings.HasPower ? settings.Power : 2, NeighbourhoodFor(samples.Count)),
        };
        call.WarnOfEach(fitted.Notices);
        if (samples.Z.Min() == samples.Z.Max())
        {
            call.Warn(PlainModels.Constant(samples.Z[0]));
        }

        return fitted;
    }

    private Neighbourhood NeighbourhoodFor(int points) => ModelRequest.Sets(search)
        ? ModelRequest.ToNeighbourhood(search)
        : NeighbourhoodSelection.Usual(points) with { Fewest = Math.Max(1, search.MinNeighbours) };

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
