using GeoKrig.Contracts.V1;
using GeoKrig.Reports.Charts;
using GeoKrig.Reports.Pages;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Outputs;
using GeoKrig.Tools.Reporting;

namespace GeoKrig.Tools.Surveying;

internal static class HeightsTool
{
    public static HeightsSummary Run(HeightsRequest request, ToolCall call)
    {
        var (isDownwards, hasLevelled) = (request.Ellipsoidal.Length > 0, request.Levelled.Length > 0);
        if (!isDownwards && !hasLevelled)
        {
            throw new InputException(
                "ellipsoidal", "Name the column of GNSS heights, or of heights above sea level with --levelled.");
        }

        using var inputs = new InputReader(call, request.Reading);
        var points = inputs.Points(request.Points);
        var (column, parameter) = isDownwards ? (request.Ellipsoidal, "ellipsoidal") : (request.Levelled, "levelled");
        var given = points.Numbers(column, parameter);
        _ = points.CompleteRows([($"'{column}'", given)], "no height");
        var rows = Indices.All(given.Length);
        var sites = points.SitesOf(rows);
        using var grid = new GeoidGrid(inputs, request.Geoid, "geoid");
        if (grid.Crs is not null)
        {
            _ = Datums.Required(points);
            Datums.WarnOfShift(call, points, grid.Crs);
        }

        call.Progress("Reading the grid", 0);
        var undulations = grid.At(sites);
        double[] heights = [.. given.Zip(undulations, (height, n) => isDownwards ? height - n : height + n)];
        var errors = CombinedErrors(call, request, points, grid, sites, heights);
        var isOff = Array.ConvertAll(rows, row => double.IsFinite(sites.X[row]) && double.IsNaN(undulations[row]));
        var off = Array.FindAll(rows, row => isOff[row]);
        if (off.Length > 0)
        {
            points.Table.Warn(
                "off_grid",
                $"no height for {points.ListRows(off)}, off the grid of {grid.Name}. " +
                (off.Length == rows.Length ? "Check the points' CRS." : "The column off_grid marks them with 1."),
                off.Length);
        }

        WarnOfHoles(points, grid, sites, undulations);
        List<Column> columns =
        [
            new("undulation", undulations),
            new(isDownwards ? "orthometric_height" : "ellipsoidal_height", heights),
            new("height_std_error", errors),
            new("off_grid", Array.ConvertAll(isOff, flag => flag ? 1.0 : 0)) { MayBeIntegers = true },
        ];
        Assessment? checks = null;
        if (isDownwards && hasLevelled)
        {
            HeightChecks.RequireDistinct(points, request.Ellipsoidal, request.Levelled);
            var levelled = points.Numbers(request.Levelled, "levelled");
            columns.Add(new("height_error", Array.ConvertAll(rows, row => heights[row] - levelled[row])));
            checks = HeightChecks.Of(points, rows, levelled, heights, errors);
            checks?.WarnOfErrorBars(call);
        }

        TableOutput.Write(call, call.Output(request.Out), points.Table.With(columns), points.Locations);
        var converted = heights.Count(double.IsFinite);
        var rule = isDownwards ? "H = h − N" : "h = H + N";
        Fact[] facts =
        [
            new("Heights", $"{Count(converted)} of {Count(rows.Length)} points, as {rule} with N from {grid.Name}"),
            new("Undulation", InMetres(undulations)),
            new("Standard error", InMetres(errors)),
            new("Off the grid", off.Length > 0 ? points.ListRows(off) : null),
            Facts.Validation(checks),
        ];
        call.Digest(Facts.ToText(facts));
        Report.Write(call, request.Report, () =>
        {
            var page = new ReportPage(
                    isDownwards ? "Heights above sea level" : "Ellipsoidal heights",
                    $"{Count(converted)} points of {points.ShortName} got a height as {rule}, through {grid.Name}.")
                .Headlines(checks).Warnings(call.Warnings).Section("Maps")
                .Figure(
                    MapSection.Coloured(sites, undulations, "Points", "Undulation N (m)", Ramp.Values),
                    "The height of the geoid above the ellipsoid.");
            page = !errors.Any(double.IsFinite) ? page : page.Figure(
                MapSection.Coloured(sites, errors, "Points", "Standard error (m)", Ramp.Errors),
                "The grid's and the measurement's error together.");
            return page.Checks(checks).Section("What was done").Facts(facts);
        });
        var validation = checks?.ToMessage();
        return new() { Rows = rows.Length, Converted = converted, OffGrid = off.Length, Validation = validation };
    }

    private static void WarnOfHoles(PointTable points, GeoidGrid grid, Sites sites, double[] undulations)
    {
        var isSurrounded = grid.IsSurrounded(sites);
        if (Array.FindAll(sites.Rows!, row => double.IsFinite(undulations[row]) && !isSurrounded[row]) is [_, ..] rows)
        {
            points.Table.Warn(
                "beside_hole",
                $"{points.ListRows(rows)}: beside an empty cell of {grid.Name}. As in PROJ, the undulation comes " +
                "from the other cells, and may be off by as much as it changes from one cell to the next.",
                rows.Length);
        }
    }

    private static double[] CombinedErrors(
        ToolCall call, HeightsRequest request, PointTable points, GeoidGrid grid, Sites sites, double[] heights)
    {
        if (!grid.HasErrors && !request.HasGeoidError)
        {
            call.Warn(new(
                "geoid_error_unknown",
                $"{grid.Name} has no uncertainty band, so height_std_error is empty. State one with --geoid-error."));
        }

        var own = request.Error.Length > 0 ? points.Sizes(request.Error, "error") : null;
        if (own is not null && !request.HasGnssError)
        {
            _ = points.CompleteRows([($"'{request.Error}'", own)], "no standard error");
        }

        var usual = own is null || request.HasGnssError ? request.GnssError : double.NaN;
        return
        [
            .. grid.ErrorsAt(sites).Select((error, row) => double.IsNaN(heights[row]) ? double.NaN : double.Hypot(
                request.HasGeoidError ? request.GeoidError : error, own?[row] is >= 0 and var given ? given : usual)),
        ];
    }

    private static string? InMetres(double[] values) => Array.FindAll(values, double.IsFinite) is [_, ..] known
        ? $"from {Fixed(known.Min(), 3)} to {Fixed(known.Max(), 3)} m"
        : null;
}
