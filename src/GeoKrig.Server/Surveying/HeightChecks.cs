using GeoKrig.Geostatistics.Numerics;
using GeoKrig.Geostatistics.Validation;
using GeoKrig.Reports.Charts;
using GeoKrig.Reports.Pages;
using GeoKrig.Server.Inputs;
using GeoKrig.Server.Models;
using GeoKrig.Server.Reporting;

namespace GeoKrig.Server.Surveying;

/// <summary>Computed heights against levelled ones.</summary>
internal static class HeightChecks
{
    public const string ErrorLabel = "Computed − levelled (m)";

    /// <summary>Refuses one column for both heights, as "h" and "H" are where the table has only one.</summary>
    public static void RequireDistinct(PointTable points, string ellipsoidal, string levelled)
    {
        var table = points.Table;
        if (ReferenceEquals(table.Column(ellipsoidal, "ellipsoidal"), table.Column(levelled, "levelled")))
        {
            throw table.Fault($"--ellipsoidal and --levelled name the same column. {table.ListColumns()}", "levelled");
        }
    }

    /// <summary>Scores those of some rows that have both heights; null where none has.</summary>
    public static Assessment? Of(
        PointTable points, IEnumerable<int> rows, double[] levelled, double[] computed, double[]? errors = null)
    {
        int[] both = [.. rows.Where(row => double.IsFinite(computed[row] - levelled[row]))];
        double[] seen = levelled.Pick(both), said = computed.Pick(both);
        var sds = errors?.Pick(both) ?? Array.ConvertAll(both, _ => double.NaN);
        return Scores.Of(seen, said, sds) is { } scores
            ? new("against levelled heights", points.SitesOf(both), seen, said, sds, sds, scores)
            : null;
    }

    public static ReportPage Checks(this ReportPage page, Assessment? checks) => checks is null ? page : page
        .Section("Against the levelled heights")
        .Figure(
            MapSection.Coloured(checks.Sites, checks.Errors, "Points", ErrorLabel, Ramp.Diverging),
            "Where the errors are. A lone strong colour may be a blunder; a steady change is a slope of the geoid.")
        .Figure(StandardCharts.Histogram(checks.Errors, ErrorLabel), "How large the errors are.");
}
