using GeoKrig.Contracts.V1;
using GeoKrig.Geodesy.Coordinates;
using GeoKrig.Geodesy.Heights;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Outputs;
using GeoKrig.Tools.Reporting;

namespace GeoKrig.Tools.Surveying;

internal static class LevelTool
{
    private const double UsualClassWidth = 5000;
    private const double TolerableSphereError = 0.05;

    public static LevelSummary Run(LevelRequest request, ToolCall call)
    {
        using var inputs = new InputReader(call, request.Reading);
        var points = inputs.Points(request.Points);
        HeightChecks.RequireDistinct(points, request.Ellipsoidal, request.Levelled);
        var ellipsoidal = points.Numbers(request.Ellipsoidal, "ellipsoidal");
        var levelled = points.Numbers(request.Levelled, "levelled");
        var names = new PointNames(points.Table, request.Id);
        var rows = Indices.All(levelled.Length);
        var sites = points.SitesOf(rows).To(Datums.InDegrees(Datums.Required(points)));
        var positions = points.ForEachRow(row => new Geodetic(sites.X[row], sites.Y[row], ellipsoidal[row]));
        var complete = points.CompleteRows(
            [($"'{request.Ellipsoidal}'", ellipsoidal), ("a place inside its CRS", sites.X)], "no height");
        var home = FindStation(request, points, names, complete, levelled);

        var station = new ControlStation(positions[home], levelled[home], Datums.EllipsoidOf(sites.Crs!));
        var baselines = points.ForEachRow(row => station.Baseline(positions[row]));
        using var grid = request.Geoid is null ? null : new GeoidGrid(inputs, request.Geoid, "geoid");
        var rises = grid is null ? null : GeoidRises(call, points, grid, sites, home);
        var heights = points.ForEachRow(
            row => rises is null ? station.HeightOf(positions[row]) : station.HeightOf(positions[row], rises[row]));
        if (grid is null)
        {
            WarnOfSphere(call, Array.ConvertAll(complete, row => heights[row] - station.HeightOf(positions[row], 0)));
        }

        var remote = Array.FindAll(complete, row => row != home && double.IsFinite(heights[row]));
        var checks = HeightChecks.Of(points, remote, levelled, heights);
        var width = request.HasClassWidth ? request.ClassWidth : UsualClassWidth;
        DistanceClass[] classes =
        [
            .. from row in checks?.Sites.Rows ?? []
               group row by Math.Floor(baselines[row].Horizontal / width) into ring
               orderby ring.Key
               select new DistanceClass
               {
                   FromMetres = ring.Key * width,
                   ToMetres = (ring.Key + 1) * width,
                   Scores = HeightChecks.Of(points, ring, levelled, heights)!.ToMessage(),
               },
        ];
        if (classes.Length > 1000)
        {
            throw new LimitException("class_width", $"That makes {Count(classes.Length)} classes. Use wider ones.");
        }

        Column Of(string name, Func<int, double> value) => new(name, points.ForEachRow(value));
        Column?[] columns =
        [
            Of("azimuth", row => baselines[row].Horizontal > 1e-6 ? baselines[row].AzimuthDegrees : double.NaN),
            Of("elevation_angle", row => baselines[row].Length > 0 ? baselines[row].ElevationDegrees : double.NaN),
            Of("slope_distance", row => baselines[row].Length),
            Of("horizontal_distance", row => baselines[row].Horizontal),
            Of("east", row => baselines[row].East + 0.0),
            Of("north", row => baselines[row].North + 0.0),
            Of("up", row => baselines[row].Up + 0.0),
            rises is null ? null : Of("geoid_correction", row => 0.0 - rises[row]),
            new("orthometric_height", heights),
            checks is null ? null : Of("height_error", row => row == home ? double.NaN : heights[row] - levelled[row]),
        ];
        TableOutput.Write(
            call, call.Output(request.Out), points.Table.With([.. columns.OfType<Column>()]), points.Locations);

        Fact[] facts =
        [
            new("Station", $"{names[home]}, at H = {Fixed(levelled[home], 3)} m"),
            new("Points", $"{Count(remote.Length)}, up to {Format(complete.Max(i => baselines[i].Horizontal))} m away"),
            new("Method", grid is null ? "H + up + horizontal² / 2R" : $"H + Δh − ΔN, with N from {grid.Name}"),
            Facts.Validation(checks),
        ];
        call.Digest(Facts.ToText([.. facts, .. classes.Select(LevelReport.Describe)]));
        Report.Write(call, request.Report, () => LevelReport.Compose(
            call, names[home], sites, heights, checks, row => baselines[row].Horizontal, classes, facts));
        return new()
        {
            Station = names[home],
            Points = remote.Length,
            Validation = checks?.ToMessage(),
            Classes = { classes },
        };
    }

    private static int FindStation(
        LevelRequest request, PointTable points, PointNames names, int[] complete, double[] levelled)
    {
        var able = Array.FindAll(complete, row => double.IsFinite(levelled[row]));
        if (request.Station.Length == 0)
        {
            return able is [var only] ? only : throw points.Table.Fault(
                able.Length == 0
                    ? "no point has a location and both heights, which the control station needs."
                    : $"{Count(able.Length)} points have a levelled height. Name the control station with --station.",
                "station");
        }

        var named = names.Find(request.Station, "station");
        return able.Contains(named) ? named : throw points.Table.Fault(
            named, null, "the control station needs a location and both heights. Fill them in.", "station");
    }

    private static double[] GeoidRises(ToolCall call, PointTable points, GeoidGrid grid, Sites sites, int home)
    {
        Datums.WarnOfShift(call, points, grid.Crs);
        var undulations = grid.At(points.SitesOf(sites.Rows!));
        if (double.IsNaN(undulations[home]))
        {
            throw points.Table.Fault(home, null, $"the control station is off the grid of {grid.Name}.", "geoid");
        }

        var off = Array.FindAll(sites.Rows!, row => double.IsFinite(sites.X[row]) && double.IsNaN(undulations[row]));
        if (off.Length > 0)
        {
            points.Table.Warn("off_grid", $"no height for {points.ListRows(off)}, off the geoid's grid.", off.Length);
        }

        return Array.ConvertAll(undulations, undulation => undulation - undulations[home]);
    }

    private static void WarnOfSphere(ToolCall call, double[] misses)
    {
        if (misses.Count(miss => Math.Abs(miss) > TolerableSphereError) is > 0 and var far)
        {
            call.Warn(new(
                "long_baselines",
                $"At {Count(far)} far points, the formula's sphere is off by {TolerableSphereError} to " +
                $"{Format(misses.Max(Math.Abs), 2)} m, and the geoid's slope may add more. Give a geoid with --geoid.",
                far));
        }
    }
}
