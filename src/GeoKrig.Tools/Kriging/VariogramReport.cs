using GeoKrig.Reports.Charts;
using GeoKrig.Reports.Pages;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Plans;
using GeoKrig.Tools.Reporting;

namespace GeoKrig.Tools.Kriging;

/// <summary>The report of the variogram tool.</summary>
internal static class VariogramReport
{
    public static ReportPage Compose(
        ToolCall call, Survey survey, ValueTransform transform, ChosenModel? model, SampleVariogram sample,
        VariogramMap map, Fact[] facts)
    {
        var unit = VariogramSection.UnitSuffix(survey.Space);
        var chart = new MapChart
        {
            Raster = new(map.Grid, [.. map.Semivariances], "Semivariance"),
            XLabel = $"Separation east{unit}",
            YLabel = $"Separation north{unit}",
        };
        var scale = transform.IsBackTransformed ? $"{transform.ScoresInWords} of " : "";
        var page = new ReportPage(
                $"Variogram of {scale}{survey.ValueName}",
                $"How much the {Count(survey.Samples.Count)} points of {survey.Source.ShortName} differ from each " +
                "other, by the distance between them. Where the curve levels off, points no longer say anything " +
                "about each other.")
            .Warnings(call.Warnings)
            .Section("Variogram")
            .Figure(VariogramSection.Chart(sample, model?.Model.Variogram, survey.Space), VariogramSection.Caption)
            .Figure(
                chart,
                "The same by direction. An ellipse of low values, instead of a circle, " +
                "points along the direction of most continuity.");
        return (model is null ? page : page.ModelTables(model)).Section("What was done").Facts(facts);
    }
}
