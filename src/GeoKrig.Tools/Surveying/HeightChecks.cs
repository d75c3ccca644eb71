using GeoKrig.Reports.Charts;
using GeoKrig.Reports.Pages;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Reporting;

namespace GeoKrig.Tools.Surveying;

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
        var (sites, said) = (points.SitesOf(both), new Predictions(both.Length));
        foreach (var (i, row) in both.Index())
        {
            (said.Columns[0][i], said.Variance[i]) = (computed[row], errors?[row] * errors?[row] ?? double.NaN);
        }

        var seen = new Samples(new(sites.X, sites.Y, null, isFlat: true), levelled.Pick(both), null, null, []);
        return Assessment.Of("against levelled heights", sites, new(seen, said));
    }

    public static ReportPage Checks(this ReportPage page, Assessment? checks) => checks is null ? page : page
        .Section("Against the levelled heights")
        .Figure(
            MapSection.Coloured(checks.Sites, checks.Held.Errors, "Points", ErrorLabel, Ramp.Diverging),
            "Where the errors are. A lone strong colour may be a blunder; a steady change is a slope of the geoid.")
        .Figure(StandardCharts.Histogram(checks.Held.Errors, ErrorLabel), "How large the errors are.");
}
