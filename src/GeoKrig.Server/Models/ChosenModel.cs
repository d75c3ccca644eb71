using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Geostatistics.Variography;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Inputs;
using Method = GeoKrig.Geostatistics.Fitting.FitMethod;
using Rival = GeoKrig.Geostatistics.Fitting.Candidate;

namespace GeoKrig.Server.Models;

/// <summary>The model that a tool used, and where it came from.</summary>
/// <param name="Model">The variogram and the form of the mean.</param>
/// <param name="FittedBy">Null where it was given whole.</param>
/// <param name="Candidates">The variograms that an automatic choice weighed.</param>
/// <param name="Covariates">The covariates' names.</param>
/// <param name="Space">Where its distances are measured.</param>
internal sealed record ChosenModel(
    KrigingModel Model, Method? FittedBy, IReadOnlyList<Rival> Candidates, IReadOnlyList<string> Covariates,
    Space Space)
{
    /// <summary>Null where nothing was kriged.</summary>
    public Neighbourhood? Neighbourhood { get; init; }

    /// <summary>The scale that the model is on; see <see cref="Scales"/>.</summary>
    public string? Scale { get; init; }

    public string Kind => KindOf(Model, Covariates);

    public static string KindOf(KrigingModel model, IReadOnlyList<string> covariates) => model switch
    {
        { Mean: not null } => "simple",
        { IsResidual: true } => "residual",
        _ when covariates.Count > 0 => "external drift",
        { TrendDegree: > 0 } => "universal",
        _ => "ordinary",
    };

    private string Json =>
        (SavedModel.Of(Model, Neighbourhood, Covariates, Space.Unit) with { Transform = Scale }).ToJson();

    public void Save(OutputTarget? output)
    {
        if (output is { IsTyped: false })
        {
            File.WriteAllText(output.Path, Json);
        }
    }

    public ModelSummary ToSummary()
    {
        var summary = new ModelSummary
        {
            Notation = Model.Variogram.ToString(),
            Structures = { Model.Variogram.Terms.Select(ToStructure) },
            Method = Kind,
            Trend = Model.TrendDegree,
            Covariates = { Covariates },
            Fit = FittedBy switch
            {
                Method.Reml => FitMethod.Reml,
                Method.WeightedLeastSquares => FitMethod.Wls,
                _ => FitMethod.Unspecified,
            },
            Candidates = { Candidates.Select(ToCandidate) },
            Saved = Json,
            Transform = Scale ?? "",
        };
        Optional.Set(Model.Mean, mean => summary.Mean = mean);
        return summary;
    }

    public Search ToSearch() => ToSearch(Neighbourhood ?? Neighbourhood.Global);

    public static Search ToSearch(Neighbourhood used)
    {
        var search = new Search { Neighbours = used.Most ?? 0, MinNeighbours = used.Fewest };
        Optional.Set(used.Radius, radius => search.Radius = radius);
        if (used.Sectors is { } sectors)
        {
            (search.Sectors, search.PerSector) = (sectors, used.SectorCap);
        }

        return search;
    }

    public static Structure ToStructure(VariogramTerm term)
    {
        var structure = new Structure
        {
            Family = term.Family.Code,
            Sill = term.Sill,
            Range = term.Range,
            AzimuthDegrees = term.Anisotropy.AzimuthDegrees,
            Ratio = term.Anisotropy.Ratio,
            Zonal = term.Anisotropy.IsZonal,
        };
        Optional.Set(term.PracticalRange, range => structure.PracticalRange = range);
        Optional.Set(term.Kappa, kappa => structure.Kappa = kappa);
        return structure;
    }

    private static Candidate ToCandidate(Rival rival) =>
        new() { Notation = rival.Variogram.ToString(), Score = rival.Score, Weight = rival.Weight };
}
