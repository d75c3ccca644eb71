using GeoKrig.Reports.Charts;
using GeoKrig.Reports.Pages;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Plans;
using GeoKrig.Tools.Reporting;

namespace GeoKrig.Tools.Kriging;

/// <summary>The report of the variogram tool.</summary>
internal static class VariogramReport
{
    private const string MapCaption =
        "The same by direction. An ellipse of low values, instead of a circle, " +
        "points along the direction of most continuity.";

    private const string CrossMapCaption =
        "The same by direction: red where the two rise together, and blue where one rises as the other falls.";

    public static ReportPage Compose(
        ToolCall call, Survey survey, TransformedSamples data, ChosenModel? model, VariogramComparison? comparison,
        LagOptions classes, SampleVariogram sample, VariogramMap map, Fact[] facts)
    {
        var scale = data.Transform.IsBackTransformed ? $"{data.Transform.ScoresInWords} of " : "";
        var page = new ReportPage(
                $"Variogram of {scale}{survey.ValueName}",
                $"How much the {Count(survey.Samples.Count)} points of {survey.Source.ShortName} differ from each " +
                "other, by the distance between them. Where the curve levels off, points no longer say anything " +
                "about each other.")
            .Warnings(call.Warnings)
            .Section("Variogram");
        var byDirection = Chart(map, survey.Space, isDirect: true);
        if (model is null)
        {
            page.Figure(VariogramSection.Chart(sample, survey.Space), $"{VariogramPicture.Definition}.")
                .Figure(byDirection, MapCaption);
        }
        else
        {
            OutlineAccount.Of(model).AddTo(page)
                .Pictures(data.Scores, model, comparison!, classes, call.Cancellation)
                .Figure(byDirection, MapCaption)
                .Paragraph(VariogramSection.HowToRead)
                .ModelTables(model);
        }

        return page.Section("What was done").Facts(facts);
    }

    /// <summary>With secondaries: each direct variogram and cross-variogram beside its map.</summary>
    public static ReportPage Compose(
        ToolCall call, ChosenCoregionalisation chosen, IReadOnlyList<VariogramMap> maps, Fact[] facts)
    {
        var (survey, names) = (chosen.Survey, chosen.Labels);
        var page = new ReportPage(
                $"Variograms of {names[0]} with {string.Join(" and ", names[1..])}",
                $"{CokrigingAccount.Explanation} Larger dots have more pairs.")
            .Warnings(call.Warnings);
        foreach (var (pair, map) in chosen.Pairs.Zip(maps).OrderBy(both => both.First.One))
        {
            page.Section(chosen.Title(pair));
            if (pair.Sample.Lags.Count == 0)
            {
                page.Paragraph(chosen.WhyNoClasses(pair));
                continue;
            }

            if (pair.IsDirect && chosen.Model is not null)
            {
                CokrigingAccount.OutlineOf(chosen, chosen.Model.Variograms, pair.One).AddTo(page);
            }

            CokrigingAccount.Figure(page, chosen, pair, call.Cancellation)
                .Figure(Chart(map, survey.Space, pair.IsDirect), pair.IsDirect ? MapCaption : CrossMapCaption);
        }

        if (chosen.Model is { } model)
        {
            CokrigingAccount.Sills(page.Section("Model"), chosen, model.Variograms);
        }

        return page.Section("What was done").Facts(facts);
    }

    /// <summary>The classes that were asked for and, where they show mostly a slope, the same without it.</summary>
    private static ReportPage Pictures(
        this ReportPage page, Samples scores, ChosenModel chosen, VariogramComparison asked, LagOptions classes,
        CancellationToken cancellation)
    {
        (scores, var model) = chosen.AsMeasured(scores);
        new VariogramPicture(asked, chosen.Space).AddTo(page);
        if (!VariogramComparison.IsMostlySlope(scores, model, cancellation))
        {
            return page;
        }

        var level = VariogramComparison.Of(scores, model with { TrendDegree = 1 }, classes, null, cancellation);
        return new VariogramPicture(level.WithoutSparseClasses(), chosen.Space)
        {
            Subject = "A sharper test, where the overall slope is most of the variation: the same",
        }.AddTo(page);
    }

    private static MapChart Chart(VariogramMap map, Space space, bool isDirect) => new()
    {
        Raster = isDirect
            ? new(map.Grid, [.. map.Semivariances], "Semivariance")
            : new(map.Grid, [.. map.Semivariances], "Cross-semivariance", Ramp.Diverging),
        XLabel = $"Separation east{VariogramSection.UnitSuffix(space)}",
        YLabel = $"Separation north{VariogramSection.UnitSuffix(space)}",
    };
}
