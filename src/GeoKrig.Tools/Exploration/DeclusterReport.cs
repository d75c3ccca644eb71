using GeoKrig.Contracts.V1;
using GeoKrig.Reports.Charts;
using GeoKrig.Reports.Pages;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Reporting;

namespace GeoKrig.Tools.Exploration;

internal static class DeclusterReport
{
    public static ReportPage Compose(
        ToolCall call, Survey survey, CellDeclustering cells, DeclusterSummary summary, Fact[] facts)
    {
        var (name, values) = (survey.ValueName, survey.Samples.Data);
        string Mean(Statistics statistics) => ToError(statistics.Mean, summary.Naive.Sd / 20);
        var curve = new XyChart($"Cell size{VariogramSection.UnitSuffix(survey.Space)}", $"Mean of {name}")
        {
            XFromZero = true,
        };
        curve.HorizontalLine(summary.Naive.Mean, "Equal weights")
            .Line([.. summary.Curve.Select(point => point.Cell)], [.. summary.Curve.Select(point => point.Mean)])
            .Points([cells.CellSize], [cells.Mean], "Chosen");
        return new ReportPage(
                $"Declustering of {name}",
                $"The {Count(values.Length)} points of {survey.Source.ShortName} were weighted so that crowded ones " +
                "count for less. Give the column 'weight' to explore, variogram, krige or simulate as --weight.")
            .Headline("Declustered mean", Mean(summary.Declustered), "speaks for the area")
            .Headline("Plain mean", Mean(summary.Naive), "speaks for the points")
            .Headline("Cell size", Facts.WithUnit(cells.CellSize, survey.Space))
            .Warnings(call.Warnings)
            .Section("The weights")
            .Figure(
                curve,
                "The mean at each cell size. A clear dip or peak near the spacing of the sparse points shows " +
                "clusters; a curve that only wobbles shows none.")
            .Figure(
                MapSection.Coloured(survey.Sites, cells.WeightArray, "Points", "Weight", Ramp.Errors),
                "Lone points weigh more than 1, and crowded ones less.")
            .Section("Their effect")
            .Figure(StandardCharts.Histogram(values, name, cells.WeightArray), "The declustered histogram.")
            .Figure(
                DistributionCharts.Cumulative(
                    name, ("Declustered", new(values, cells.WeightArray)), ("Equal weights", new(values))),
                "The share of the area, and of the points, at or below each value.")
            .Table(DistributionCharts.Table(
                "", [("Equal weights", summary.Naive), ("Declustered", summary.Declustered)]))
            .Section("What was done").Facts(facts);
    }
}
