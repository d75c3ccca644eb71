using System.Text.Json;
using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Variography;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Inputs;
using SamplePair = GeoKrig.Geostatistics.Variography.CrossVariogram;

namespace GeoKrig.Server.Models;

/// <summary>The cokriging that a tool prepared, and where its model came from.</summary>
internal sealed class ChosenCokriging(
    Cokriger cokriger, Survey survey, string[] secondaries, IReadOnlyList<string> covariates, bool isFitted,
    CancellationToken cancellation)
{
    public Cokriger Cokriger => cokriger;

    public Space Space => survey.Space;

    /// <summary>The value's, then each secondary's.</summary>
    public string[] Names { get; } = [survey.ValueName, .. secondaries];

    public IReadOnlyList<string> Covariates => covariates;

    public bool IsFitted => isFitted;

    public string Kind => ChosenModel.KindOf(cokriger.Model.Direct(0), covariates);

    /// <summary>The sample variogram of each variable with itself and with each earlier one, after any trend.</summary>
    public IReadOnlyList<(int One, int Other, SamplePair Sample)> Pairs => field ??= SamplePairs();

    /// <summary>Says where validation flatters the result, or data that would improve it are at hand.</summary>
    /// <param name="call">Takes the warnings.</param>
    /// <param name="targets">The table of points that are predicted; null for none.</param>
    public void WarnOfUnusedData(ToolCall call, PointTable? targets)
    {
        var placed = targets is null
            ? null
            : Space.TryPlace(new(targets.Locations.X, targets.Locations.Y, targets.Locations.Crs, call.Cancellation))
                .Points;
        foreach (var (_, variable, sample) in Pairs.Where(pair => pair.One == 0 && pair.Other > 0))
        {
            var (name, points) = (Names[variable], cokriger.Variables[variable].Points);
            if (placed is not null && targets!.Table.Has(name) && SamplePair.Shared(placed, points).InOne.Length == 0)
            {
                call.Warn(new(
                    "secondary_at_targets",
                    $"{targets.ShortName} has a column '{name}', which was not used. To use it, give the file as " +
                    "--secondary-points too."));
            }

            if (sample.SharedPoints == points.Count)
            {
                call.Warn(new(
                    "secondary_only_at_data",
                    $"'{name}' is known only where '{Names[0]}' is, so it adds little elsewhere. Cross-validation " +
                    "keeps it at each point left out, so its scores hold only for places where it is known. " +
                    "Give --secondary-points or a raster."));
            }
        }
    }

    public void Save(OutputTarget? output)
    {
        if (output is { IsTyped: false })
        {
            File.WriteAllText(output.Path, ToJson());
        }
    }

    public Contracts.V1.CokrigingModel ToSummary() => new()
    {
        Notation = cokriger.Model.Variograms.ToString(),
        Method = Kind,
        Trend = cokriger.Model.TrendDegree,
        Covariates = { covariates },
        Fit = isFitted ? FitMethod.Reml : FitMethod.Unspecified,
        Variables = { Names.Select(ToVariable) },
        Paired = cokriger.Search.IsPaired && !cokriger.Search.TakesAll(cokriger.Variables),
        Variograms = { Pairs.Select(pair => ToVariogram(pair.One, pair.Other, pair.Sample)) },
        Saved = ToJson(),
    };

    private (int, int, SamplePair)[] SamplePairs()
    {
        var residuals = cokriger.Variables
            .Select(own => Detrending.Residuals(own, cokriger.Model.TrendDegree)).ToList();
        var cutoff = SampleVariogram.DefaultCutoff(survey.Samples.Points);
        var classes = LagClasses.CountFor(survey.Samples.Count);
        var options = cutoff > 0 ? new LagOptions { Cutoff = cutoff, Width = cutoff / classes } : null;
        return
        [
            .. from other in Enumerable.Range(0, Names.Length)
               from one in Enumerable.Range(0, other + 1)
               select (one, other, SamplePair.Compute(residuals[one], residuals[other], options, cancellation)),
        ];
    }

    private CokrigedVariable ToVariable(string name, int index)
    {
        var variable = new CokrigedVariable
        {
            Name = name,
            Points = cokriger.Variables[index].Count,
            Search = ChosenModel.ToSearch(cokriger.Search.Neighbourhoods[index]),
        };
        Optional.Set(cokriger.Model.Means?[index], mean => variable.Mean = mean);
        return variable;
    }

    private Contracts.V1.CrossVariogram ToVariogram(int one, int other, SamplePair sample)
    {
        var variogram = new Contracts.V1.CrossVariogram
        {
            First = Names[one],
            Second = Names[other],
            Lags = { sample.Lags.Select(LagClasses.ToMessage) },
            SharedPoints = sample.SharedPoints,
        };
        foreach (var term in cokriger.Model.Variograms.Terms)
        {
            variogram.Structures.Add(ChosenModel.ToStructure(term.Shape));
            variogram.Structures[^1].Sill = term.Sill(one, other);
        }

        Optional.Set(sample.Correlation, correlation => variogram.Correlation = correlation);
        return variogram;
    }

    private string ToJson() => JsonSerializer.Serialize(
        new SavedCokriging
        {
            Format = SavedCokriging.Marker,
            Version = SavedModel.CurrentVersion,
            Variables =
            [
                .. Names.Select((name, i) => new SavedVariable(
                    name, cokriger.Model.Means?[i], SavedSearch.Of(cokriger.Search.Neighbourhoods[i]))),
            ],
            Variograms = cokriger.Model.Variograms.ToString(),
            DistanceUnit = Space.Unit.Length > 0 ? Space.Unit : null,
            Trend = cokriger.Model.TrendDegree,
            Covariates = [.. covariates],
            Residual = cokriger.Model.IsResidual,
            Paired = cokriger.Search.IsPaired,
        },
        SavedModelWriter.Default.SavedCokriging).Replace(@" \u002B ", " + ", StringComparison.Ordinal) + "\n";
}
