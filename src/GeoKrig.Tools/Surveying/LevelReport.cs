using GeoKrig.Contracts.V1;
using GeoKrig.Reports.Charts;
using GeoKrig.Reports.Pages;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Reporting;

namespace GeoKrig.Tools.Surveying;

/// <summary>The report of GPS levelling.</summary>
internal static class LevelReport
{
    public static Fact Describe(DistanceClass ring) => new(
        Name(ring),
        $"{Count(ring.Scores.Count)} checked: mean error {Fixed(ring.Scores.MeanError, 3)} m" +
        (ring.Scores.HasTotalError ? $", total error {Fixed(ring.Scores.TotalError, 3)} m" : ""));

    public static ReportPage Compose(
        ToolCall call, string station, Sites sites, double[] heights, Assessment? checks, Func<int, double> distanceOf,
        DistanceClass[] classes, Fact[] facts)
    {
        var page = new ReportPage(
                $"GPS levelling from {station}",
                "The control station's height above sea level was carried along GNSS baselines to the other points.")
            .Headlines(checks).Warnings(call.Warnings).Section("Heights")
            .Figure(
                MapSection.Coloured(sites, heights, "Points", "Height above sea level (m)", Ramp.Values),
                "The computed heights.");
        if (checks is not null)
        {
            static Cell Metres(bool isKnown, double value) => Cell.Number(isKnown ? Fixed(value, 3) : "–");
            page.Checks(checks)
                .Figure(
                    new XyChart("Distance from the station (km)", HeightChecks.ErrorLabel) { XFromZero = true }
                        .HorizontalLine(0)
                        .Points([.. checks.Sites.Rows!.Select(row => distanceOf(row) / 1000)], checks.Held.Errors),
                    "How errors grow with distance. The total error is √(mean² + sd²).")
                .Table(classes.Aggregate(
                    new Table("Distance", "Points", "Mean error (m)", "SD (m)", "Total error (m)"),
                    (table, ring) => table.Row(
                        Name(ring), ring.Scores.Count, Metres(true, ring.Scores.MeanError),
                        Metres(ring.Scores.HasErrorSd, ring.Scores.ErrorSd),
                        Metres(ring.Scores.HasTotalError, ring.Scores.TotalError))));
        }

        return page.Section("What was done").Facts(facts);
    }

    private static string Name(DistanceClass ring) =>
        $"{Format(ring.FromMetres / 1000, 6)}–{Format(ring.ToMetres / 1000, 6)} km";
}
