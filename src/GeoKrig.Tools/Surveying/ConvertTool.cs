using GeoKrig.Contracts.V1;
using GeoKrig.Data.Gdal;
using GeoKrig.Reports.Charts;
using GeoKrig.Reports.Pages;
using GeoKrig.Tools.Inputs;
using GeoKrig.Tools.Outputs;
using GeoKrig.Tools.Reporting;

namespace GeoKrig.Tools.Surveying;

internal static class ConvertTool
{
    public static ConvertSummary Run(ConvertRequest request, ToolCall call)
    {
        var (table, given) = Positions.Read(new(call, request.Reading), request);
        var target = TargetOf(request, given.Crs);
        var needsHeights = target.IsGeocentric || request.Into is CoordinateForm.Geocentric or CoordinateForm.Local;
        if (given.Z is null && needsHeights)
        {
            table.Warn("heights_assumed", "its points were put at a height of 0. Name their heights with --z.");
            given = given with { Z = new double[table.RowCount] };
        }

        var (moved, used) = Conversion.Of(call, given, target, request.HasEpoch ? request.Epoch : null);
        var onMap = new PointTable(table, moved.OnMap());
        var rows = Indices.All(table.RowCount);
        var failed = Array.FindAll(
            rows,
            row => double.IsNaN(moved.X[row]) && double.IsFinite(given.X[row] + given.Y[row] + (given.Z?[row] ?? 0)));
        var first = Array.FindIndex(moved.X, double.IsFinite);
        if (first < 0)
        {
            throw table.Fault($"no point can be converted from {given.Crs} to {target}. Check both.", "to_crs");
        }

        if (failed.Length > 0)
        {
            table.Warn("not_converted", $"PROJ cannot put {onMap.ListRows(failed)} in {target}.", failed.Length);
        }

        Data.Tables.LocationChecks.CheckAreaOfUse(table, onMap.Locations, onMap.Locations.Crs!);
        double[] origin = request.Into == CoordinateForm.Local && request.Origin.Count == 0
            ? [moved.X[first], moved.Y[first], moved.Z![first]]
            : [.. request.Origin];
        List<Column> columns =
        [
            .. moved.ToColumns(
                request.Into, request.Into == CoordinateForm.Local ? Positions.FrameAt(origin, target) : null),
        ];
        if (used.Count > 1)
        {
            var names = used.SelectMany(use => use.Rows.Select(row => (row, use.Operation.Name))).ToDictionary();
            columns.Add(new("transformation", rows.Select(row => names.GetValueOrDefault(row, ""))));
        }

        var output = call.Output(request.Out);
        var kept = output.Format is "gpkg" or "geojson" ? table with { Geometry = null } : table.WithCoordinates();
        TableOutput.Write(call, output, kept.With(columns), onMap.Locations);

        var converted = used.Sum(use => use.Rows.Length);
        Fact[] facts =
        [
            new("From", Describe(given.Crs, request.Given)),
            new("To", Describe(target, request.Into)),
            new("Origin", origin.Length == 0 ? null : $"longitude {origin[0]}, latitude {origin[1]}, h {origin[2]} m"),
            .. used.Select(use => new Fact(
                "Transformation",
                $"{use.Operation.Name}, {Conversion.Accuracy(use.Operation)}: {Count(use.Rows.Length)} points")),
            new("Columns", string.Join(", ", columns.Select(column => column.Name))),
        ];
        call.Digest(Facts.ToText(facts));
        Report.Write(call, request.Report, () =>
        {
            var (x, y, crs) = onMap.SitesOf(Array.FindAll(rows, row => double.IsFinite(moved.X[row]))).Unwrapped();
            return new ReportPage("Coordinates", $"{Count(converted)} points of {onMap.ShortName} were converted.")
                .Warnings(call.Warnings).Section("What was done")
                .Facts([.. facts, .. used.Select(use => new Fact("PROJ pipeline", use.Operation.Pipeline))])
                .Figure(new MapChart { Geographic = crs!.IsGeographic, Points = new(x, y) }, $"The points in {crs}.");
        });
        return new()
        {
            Rows = table.RowCount,
            Converted = converted,
            SourceCrs = given.Crs.Definition,
            TargetCrs = target.Definition,
            Transformations = { used.Select(use => ToMessage(use.Operation, use.Rows.Length)) },
            Origin = { origin },
        };
    }

    private static Crs TargetOf(ConvertRequest request, Crs source)
    {
        var isLocal = (Given: request.Given == CoordinateForm.Local, Into: request.Into == CoordinateForm.Local);
        if (request.Origin.Count > 0 && isLocal is (false, false))
        {
            throw new InputException("origin", "An origin goes with --into local or --given local.");
        }

        var asked = InputReader.ParseCrs(request.ToCrs, "to_crs");
        if (asked is null && request.Into == default && request.Given <= CoordinateForm.Geodetic)
        {
            throw new InputException(
                "to_crs", "Say what to convert into: a CRS here, or --into geodetic, geocentric or local.");
        }

        var target = asked ?? source;
        return !(target.IsGeographic || target.IsProjected || target.IsGeocentric)
            ? throw new InputException("to_crs", $"{target} ({target.Title}) is not a CRS of positions on the earth.")
            : request.Into == default ? target : Positions.DatumOf(target, "into");
    }

    private static string Describe(Crs crs, CoordinateForm form) =>
        (form == default ? "" : $"{form.ToString().ToLowerInvariant()} coordinates on ") + crs.Title +
        (crs.Code is null ? "" : $" ({crs.Code})");

    private static CoordinateOperation ToMessage(ProjOperation operation, int points)
    {
        var message = new CoordinateOperation
        {
            Name = operation.Name,
            Ballpark = operation.IsBallpark,
            Pipeline = operation.Pipeline,
            Points = points,
        };
        Optional.Set(operation.AccuracyMetres, metres => message.AccuracyMetres = metres);
        return message;
    }
}
