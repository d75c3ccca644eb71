using GeoKrig.Reports.Charts;
using GeoKrig.Reports.Pages;
using GeoKrig.Tools.Plans;

namespace GeoKrig.Tools.Reporting;

/// <summary>Cokriging's variables and model, for the digest and the report.</summary>
internal static class CokrigingAccount
{
    public static MethodAccount Of(ChosenCokriging chosen)
    {
        var (cokriger, names) = (chosen.Cokriger, chosen.Names);
        var secondaries = chosen.Pairs.Where(pair => pair.One == 0 && pair.Other > 0).Select(pair => new Fact(
            "Secondary",
            $"{Count(cokriger.Variables[pair.Other].Count)} points of {names[pair.Other]}, " +
            $"{Count(pair.Sample.SharedPoints)} of them shared with {names[0]}" +
            (double.IsNaN(pair.Sample.Correlation) ? "" : $"; correlation {Fixed(pair.Sample.Correlation, 3)}")));
        var searches = names.Zip(
            cokriger.Search.Neighbourhoods, (name, search) => $"{name}: {Facts.Describe(search, chosen.Space)}");
        var paired = cokriger.Search.IsPaired ? $"; and the secondary points nearest to those of {names[0]}" : "";
        return new(
            $"{chosen.Kind} cokriging with {string.Join(" and ", names[1..])}",
            [
                .. secondaries,
                new("Method", $"{chosen.Kind} cokriging{Facts.Mean(cokriger.Model.Direct(0), chosen.Covariates)}"),
                new("Variograms", cokriger.Model.Variograms.ToString(4)),
                new("Fit", chosen.IsFitted ? "by restricted maximum likelihood" : "given"),
                new(
                    "Neighbours",
                    cokriger.Search.TakesAll(cokriger.Variables) ? "all points" : string.Join("; ", searches) + paired),
            ],
            page => Section(page, chosen));
    }

    private static ReportPage Section(ReportPage page, ChosenCokriging chosen)
    {
        var (model, names) = (chosen.Cokriger.Model.Variograms, chosen.Names);
        page.Section("Variograms").Paragraph(
            "A variogram is half the mean squared difference between points, by their distance. A cross-variogram " +
            "multiplies the differences in two variables, and stays near 0 where they are unrelated." +
            (chosen.IsFitted
                ? " The model was fitted to the points themselves, not to these dots: judge it by the validation."
                : ""));
        var table = new Table(["Variables", .. model.Terms.Select(term => Heading(term.Shape))]);
        foreach (var (one, other, sample) in chosen.Pairs.OrderBy(pair => pair.One))
        {
            var name = one == other ? names[one] : $"{names[one]} × {names[other]}";
            string Sill(CoregionalTerm term) => Format(term.Sill(one, other)) +
                (one == other ? "" : $" (r = {Fixed(term.Correlation(one, other), 2)})");
            table.Row([name, .. model.Terms.Select(term => Cell.Number(Sill(term)))]);
            if (sample.Lags.Count == 0)
            {
                continue;
            }

            var curve = new VariogramCurve(
                [.. sample.Lags.Select(lag => lag.Distance)],
                [.. sample.Lags.Select(lag => lag.Semivariance)],
                [.. sample.Lags.Select(lag => (double)lag.Pairs)],
                distance => model.Semivariance(one, other, distance));
            page.Figure(
                StandardCharts.Variogram(
                    [curve], $"Distance{VariogramSection.UnitSuffix(chosen.Space)}",
                    one == other ? "Semivariance" : "Cross-semivariance"),
                one == other
                    ? $"The variogram of {name}."
                    : $"The cross-variogram of {name}, at the {Count(sample.SharedPoints)} places that have both.");
        }

        return page.Paragraph("The partial sills of each structure, and the correlation r at its scale.").Table(table);
    }

    private static string Heading(VariogramTerm shape) => new VariogramModel(shape).ToString(3).Split(' ', 2)[1];
}
