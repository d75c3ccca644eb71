using GeoKrig.Contracts.V1;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Plans;

namespace GeoKrig.Tools.Exploration;

/// <summary>All that explore found.</summary>
/// <param name="Rows">Every usable row, after any capping.</param>
/// <param name="Locations">The same with one value for each location.</param>
/// <param name="Fences">The outliers, before any capping.</param>
/// <param name="Groups">The groups, if any were asked for.</param>
/// <param name="Pattern">Null for a single location.</param>
/// <param name="Covariates">The candidates, the strongest first.</param>
internal sealed record Findings(
    Survey Rows, Survey Locations, Fences Fences, Group[] Groups, SpatialPattern? Pattern,
    CandidateCovariate[] Covariates)
{
    public Distribution Distribution { get; } = new(Rows.Samples.Data, Rows.Samples.Weights);

    public bool IsCapped => !ReferenceEquals(Rows, Fences.Survey);

    public ExploreSummary ToSummary()
    {
        var (values, sites) = (Rows.Samples.Data, Rows.Sites.Unwrapped());
        double[] sorted = [.. values.Order()];
        double[] some = [.. values.Pick(Shuffle.Subset(values.Length, Normality.MostForShapiroWilk)).Order()];
        var summary = new ExploreSummary
        {
            Data = Locations.ToSummary(),
            Statistics = Distribution.ToMessage(),
            ShapiroWilk = Normality.ShapiroWilk(some).ToMessage(),
            Lilliefors = Normality.Lilliefors(sorted).ToMessage(),
            ChiSquared = Normality.ChiSquared(sorted).ToMessage(),
            Outliers = Fences.ToMessage(),
            Anova = GroupTests.Anova([.. Groups.Select(group => group.Values)]).ToMessage(),
            Comparisons = { Exploration.Groups.Compare(Groups) },
            Easting = Correlation.Pearson(sites.X, values).ToMessage(),
            Northing = Correlation.Pearson(sites.Y, values).ToMessage(),
            Spacing = Pattern is null ? null : new Distribution(Pattern.Spacings).ToMessage(),
            Lags = { Pattern?.Overall.Lags.Concat(Pattern.Directional.Lags).Select(LagClasses.ToMessage) ?? [] },
            Covariates = { Covariates.Select(covariate => covariate.Summary) },
        };
        summary.Groups.Add(Groups.Select(
            group => new GroupSummary { Name = group.Name, Statistics = group.Distribution.ToMessage() }));
        summary.Advice.Add(Adviser.Advise(this, summary));
        return summary;
    }
}
