using GeoKrig.Contracts.V1;
using GeoKrig.Tools.Reporting;

namespace GeoKrig.Tools.Exploration;

/// <summary>Turns findings into what to do next. Each rule speaks only where the effect is large and clear.</summary>
internal static class Adviser
{
    private const double Clear = 0.01;
    private const int FewestToJudge = 10;

    public static IEnumerable<Advice> Advise(Findings findings, ExploreSummary summary)
    {
        (string Code, string? Message)[] rules = findings.Distribution.Sd == 0 && summary.Data.Points > 1
            ? [("constant", "Every value is the same, so there is nothing to map. Check the column.")]
            : summary.Data.Points < FewestToJudge
            ? [("more_points", $"Under {FewestToJudge} locations say little of how values vary. Measure more.")]
            :
            [
                ("check_outliers", Outliers(findings)),
                ("decluster", Clusters(findings)),
                ("transform", Skew(findings.Distribution, summary)),
                ("groups", GroupMeans(summary)),
                ("covariate", Covariate(summary)),
                ("trend", Trend(findings.Pattern!)),
                ("anisotropy", Direction(findings.Pattern!, findings)),
                Structure(findings.Pattern!, summary),
            ];
        return rules.Where(rule => rule.Message is not null)
            .Select(rule => new Advice { Code = rule.Code, Message = rule.Message });
    }

    private static string? Outliers(Findings findings) => findings.IsCapped
        || findings.Fences is { Outliers.Length: 0 } || findings.Fences.Lower == findings.Fences.Upper
        ? null
        : $"Check {findings.Fences.RowsInWords} for mistakes: beyond the fences at {findings.Fences.InWords}. " +
          "Keep real values, since --cap changes the mean and every total.";

    private static string? Clusters(Findings findings)
    {
        var plain = findings.Distribution;
        return findings.Rows.Samples.Weights is null && findings.Pattern!.DeclusteredMean is { } mean
            && Math.Abs(mean - plain.Mean) > 0.05 * plain.Sd
            ? $"Points crowd where values are {(mean < plain.Mean ? "high" : "low")}: the area's mean is nearer " +
              $"{ToError(mean, plain.Sd / 10)} than {ToError(plain.Mean, plain.Sd / 10)}. " +
              "Run decluster, and pass its weights on with --weight."
            : null;
    }

    private static string? Skew(Distribution data, ExploreSummary summary)
    {
        var zeros = data.Shares.Where((_, i) => data.Sorted[i] == 0).Sum();
        var hasZeros = data.Minimum == 0 && zeros > 0.04 && data.Sorted[1] == 0;
        if (!hasZeros && !(Math.Abs(data.Skewness) > 0.75 && summary.ShapiroWilk?.P < Clear))
        {
            return null;
        }

        var logs = data.Minimum > 0 ? new Distribution([.. data.Sorted.Select(z => Math.Log(z))], data.Shares) : null;
        return (hasZeros ? $"{Percent(zeros)} of the values are 0" : $"The skewness is {Fixed(data.Skewness, 2)}") +
            (logs is { Skewness: > -0.5 and < 0.5 }
                ? ", but the logarithms are nearly symmetric. Krige with --transform log"
                : ". Krige with --transform normal-score") +
            " for error bars that follow the values, and compare its validation with plain kriging's.";
    }

    private static string? GroupMeans(ExploreSummary summary) => summary.Anova?.P < Clear
        ? $"The groups' means differ, from {Format(summary.Groups.Min(group => group.Statistics.Mean))} to " +
          $"{Format(summary.Groups.Max(group => group.Statistics.Mean))}. If values jump at their borders, " +
          "krige each group by itself."
        : null;

    private static string? Covariate(ExploreSummary summary) => summary.Covariates.FirstOrDefault(
        covariate => covariate.Pearson is { P: < Clear, Statistic: > 0.4 or < -0.4 }) is { } best
        ? $"The value follows '{best.Name}' (r = {Fixed(best.Pearson.Statistic, 2)}). If that is known everywhere, " +
          "give it to krige as --covariate; if only at more points, try cokrige."
        : null;

    private static string? Trend(SpatialPattern pattern) => pattern.Fit.Model.TrendDegree is > 0 and var degree
        ? $"A {(degree == 1 ? "linear" : "quadratic")} trend improves predictions. Krige finds it by itself; with " +
          $"a model of your own, add --trend {degree}."
        : null;

    private static string? Direction(SpatialPattern pattern, Findings findings)
    {
        var reach = findings.Locations.Samples.Points.Bounds.Diagonal / 10;
        var along = Enumerable.Range(0, 36).Select(step => 5 * step)
            .Select(azimuth => (Azimuth: azimuth, Gamma: pattern.Fit.Model.Variogram.Semivariance(reach, azimuth)))
            .OrderBy(direction => direction.Gamma).ToList();
        return along[0].Gamma < 0.75 * along[^1].Gamma
            ? $"Values change most slowly along {along[0].Azimuth}°, clockwise from north. Krige allows for that " +
              "by itself; look closer with variogram --azimuth."
            : null;
    }

    private static (string, string) Structure(SpatialPattern pattern, ExploreSummary summary)
    {
        var fit = pattern.Fit;
        return fit.Model.Variogram.Terms.All(term => term.Family == Family.Nugget) && fit.Model.TrendDegree == 0
            ? ("no_structure", "Nearby values are no more alike than distant ones, so a map would show the mean " +
                $"alone. Sample closer than {Format(summary.Spacing.Median, 2)}, or find a covariate.")
            : ("krige", "Nearby values are alike, so a map is worth making. Run krige, or simulate for totals and " +
                "scenarios.");
    }

    /// <summary>The findings in brief, then the advice.</summary>
    public static Fact[] Digest(Findings findings, ExploreSummary summary)
    {
        var (of, spacing) = (summary.Statistics, summary.Spacing);
        string Value(double value) => ToError(value, of.Sd / 20);
        return
        [
            Facts.Data(findings.Rows),
            new(findings.Rows.Samples.Weights is null ? "Values" : "Weighted",
                $"mean {Value(of.Mean)}, median {Value(of.Median)}" +
                (of.HasSkewness ? $", sd {Value(of.Sd)}, skewness {Fixed(of.Skewness, 2)}" : "")),
            new("Normality", summary.ShapiroWilk is not { } test ? null
                : $"{(test.P < 0.05 ? "rejected" : "not rejected")} by Shapiro-Wilk, p = {Format(test.P, 2)}"),
            new("Outliers", $"{Count(summary.Outliers.Low)} low and {Count(summary.Outliers.High)} high"),
            new("Groups", summary.Anova is null ? null
                : $"{Count(summary.Groups.Count)}; for equal means, p = {Format(summary.Anova.P, 2)}"),
            new("Spacing", spacing is null ? null
                : $"median {Facts.WithUnit(spacing.Median, findings.Rows.Space)}, " +
                  Span(spacing.Minimum, spacing.Maximum)),
            new("Covariates", summary.Covariates.FirstOrDefault()?.Pearson is null ? null : string.Join(", ", summary
                .Covariates.Where(covariate => covariate.Pearson is not null).Take(5)
                .Select(covariate => $"{covariate.Name} (r = {Fixed(covariate.Pearson.Statistic, 2)})"))),
        ];
    }
}
