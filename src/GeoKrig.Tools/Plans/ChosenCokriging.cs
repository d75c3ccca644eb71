using System.Text.Json;
using GeoKrig.Contracts.V1;
using GeoKrig.Tools.Inputs;
using SamplePair = GeoKrig.Geostatistics.Variography.CrossVariogram;

namespace GeoKrig.Tools.Plans;

/// <summary>The cokriging that a tool prepared, and where its model came from.</summary>
internal sealed class ChosenCokriging(
    CokrigingPlan plan, FittedField fitted, Survey survey, Secondary[] secondaries, CancellationToken cancellation)
{
    public FittedField Field => fitted;

    public Cokriger Cokriger { get; } = (Cokriger)fitted.Method;

    public Space Space => survey.Space;

    /// <summary>The value's, then each secondary's.</summary>
    public string[] Names { get; } = [survey.ValueName, .. secondaries.Select(secondary => secondary.Name)];

    public IReadOnlyList<string> Covariates => survey.CovariateNames;

    public bool IsFitted => plan.Variograms is null;

    public string Kind => ChosenModel.KindOf(Cokriger.Model.Direct(0), Covariates);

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
            var (name, points) = (Names[variable], Cokriger.Variables[variable].Points);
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
        Notation = Cokriger.Model.Variograms.ToString(),
        Method = Kind,
        Trend = Cokriger.Model.TrendDegree,
        Covariates = { Covariates },
        Fit = IsFitted ? FitMethod.Reml : FitMethod.Unspecified,
        Variables = { Names.Select(ToVariable) },
        Paired = Cokriger.Search.IsPaired && !Cokriger.Search.TakesAll(Cokriger.Variables),
        Variograms = { Pairs.Select(pair => ToVariogram(pair.One, pair.Other, pair.Sample)) },
        Saved = ToJson(),
    };

    private (int, int, SamplePair)[] SamplePairs()
    {
        var residuals = Cokriger.Variables
            .Select(own => Detrending.Residuals(own, Cokriger.Model.TrendDegree)).ToList();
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
            Points = Cokriger.Variables[index].Count,
            Search = ChosenModel.ToSearch(Cokriger.Search.Neighbourhoods[index]),
        };
        Optional.Set(Cokriger.Model.Means?[index], mean => variable.Mean = mean);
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
        foreach (var term in Cokriger.Model.Variograms.Terms)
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
            Version = SavedModel.FirstVersion,
            Variables =
            [
                .. Names.Select((name, i) => new SavedVariable(
                    name, Cokriger.Model.Means?[i], SavedSearch.Of(Cokriger.Search.Neighbourhoods[i]))),
            ],
            Variograms = Cokriger.Model.Variograms.ToString(),
            DistanceUnit = Space.Unit.Length > 0 ? Space.Unit : null,
            Trend = Cokriger.Model.TrendDegree,
            Covariates = [.. Covariates],
            Residual = Cokriger.Model.IsResidual,
            Paired = Cokriger.Search.IsPaired,
        },
        SavedModelWriter.Default.SavedCokriging).Replace(@" \u002B ", " + ", StringComparison.Ordinal) + "\n";
}
