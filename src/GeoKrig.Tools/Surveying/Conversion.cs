using GeoKrig.Data.Gdal;

namespace GeoKrig.Tools.Surveying;

/// <summary>Positions moved to another CRS by PROJ, and the rows that each of its operations served.</summary>
internal sealed record Conversion(Positions Moved, IReadOnlyList<(ProjOperation Operation, int[] Rows)> Used)
{
    private const int RowsBetweenReports = 4096;

    /// <summary>Converts every row, and warns of whatever makes the result worse than it looks.</summary>
    public static Conversion Of(ToolCall call, Positions given, Crs target, double? epoch)
    {
        double[] x = [.. given.X], y = [.. given.Y], z = given.Z is null ? new double[x.Length] : [.. given.Z];
        using var proj = ParameterErrors.On("to_crs", () => new ProjConversion(given.Crs, target, given.Z is not null));
        var operations = new ProjOperation?[x.Length];
        for (var row = 0; row < x.Length; row++)
        {
            if (row % RowsBetweenReports == 0)
            {
                call.Progress("Converting", row / (double)x.Length);
            }

            operations[row] = proj.Apply(ref x[row], ref y[row], ref z[row], epoch);
        }

        var used = Enumerable.Range(0, x.Length).Where(row => operations[row] is not null)
            .GroupBy<int, object>(row => operations[row]!, ReferenceEqualityComparer.Instance)
            .Select(rows => (Operation: (ProjOperation)rows.Key, Rows: rows.ToArray()))
            .OrderByDescending(use => use.Rows.Length).ToList();
        var shifts = used.FindAll(use => use.Operation.AccuracyMetres != 0);
        if (shifts.Count > 0)
        {
            var (longitudes, latitudes, _) = given.OnMap().To(Datums.InDegrees(given.Crs), call.Cancellation);
            foreach (var (operation, rows) in shifts)
            {
                var outside = rows.Count(row => !operation.Covers(longitudes[row], latitudes[row]));
                Warn(call, operation, rows.Length, outside, proj.Preferred(longitudes[rows[0]], latitudes[rows[0]]));
            }
        }

        if (shifts.Count > 1)
        {
            call.Warn(new(
                "several_transformations",
                $"PROJ used {shifts.Count} transformations, each in its own area, so the result may step between " +
                "them. The column transformation names each point's."));
        }

        if (epoch is null && used.Any(use => use.Operation.Pipeline.Contains("t_epoch=", StringComparison.Ordinal)))
        {
            call.Warn(new(
                "epoch_assumed",
                "These frames move against each other, by up to centimetres a year, and the transformation was " +
                "applied at its own reference epoch. Say when the coordinates held, with --epoch."));
        }

        return new(new(x, y, given.Z is null ? null : z, target), used);
    }

    public static string Accuracy(ProjOperation operation) => operation switch
    {
        { IsBallpark: true } => "a ballpark guess",
        { AccuracyMetres: 0 } => "exact",
        { AccuracyMetres: { } metres } => $"accurate to {Format(metres)} m",
        _ => "of unstated accuracy",
    };

    private static void Warn(ToolCall call, ProjOperation used, int points, int outside, ProjOperation? preferred)
    {
        if (used.IsBallpark)
        {
            call.Warn(new(
                "ballpark_transformation",
                $"PROJ has no usable transformation between these datums at {Count(points)} points, and ignored the " +
                $"difference ({used.Name}). Positions may be off by hundreds of metres, or heights by tens.",
                points));
        }
        else if (outside > 0)
        {
            call.Warn(new(
                "outside_transformation_area",
                $"{Count(outside)} points lie outside the area of {used.Name}, where its accuracy does not hold.",
                outside));
        }

        if (preferred is { MissingGrids.Length: > 0 } && !(preferred.AccuracyMetres >= used.AccuracyMetres))
        {
            call.Warn(new(
                "grid_missing",
                $"PROJ would prefer {preferred.Name}, {Accuracy(preferred)}. To use it, put " +
                $"{preferred.MissingGrids} among PROJ's data on the server."));
        }
    }
}
