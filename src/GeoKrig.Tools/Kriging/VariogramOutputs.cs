using GeoKrig.Tools.Outputs;
using GeoKrig.Tools.Plans;
using GeoKrig.Tools.Reporting;
using LagMessage = GeoKrig.Contracts.V1.Lag;

namespace GeoKrig.Tools.Kriging;

/// <summary>The variogram tool's table and maps, for one variable or several.</summary>
internal static class VariogramOutputs
{
    public const string Mapping = "Mapping the variogram";

    // 200 million pairs fill the map's cells many times over.
    public const int MostMapPoints = 20_000;

    public static List<Column> Columns(IReadOnlyList<(Lag Lag, double? Model)> rows)
    {
        List<Column> columns =
        [
            new("distance", [.. rows.Select(row => row.Lag.Distance)]),
            new("semivariance", [.. rows.Select(row => row.Lag.Semivariance)]),
            new("pairs", [.. rows.Select(row => (double)row.Lag.Pairs)]) { MayBeIntegers = true },
            new("model", [.. rows.Select(row => row.Model ?? double.NaN)]),
        ];
        if (rows.Any(row => row.Lag.AzimuthDegrees is not null))
        {
            columns.Insert(0, new("azimuth", [.. rows.Select(row => row.Lag.AzimuthDegrees!.Value)]));
        }

        return columns;
    }

    /// <summary>The classes, each with what a model expects of it, if the envelope has that class.</summary>
    public static LagMessage[] Envelope(SampleVariogram sample, VariogramComparison? comparison)
    {
        (double?, double) Key(Lag lag) => (lag.AzimuthDegrees, Math.Ceiling(lag.Distance / sample.Width));
        var byClass = (comparison?.Envelope ?? []).ToLookup(lag => Key(lag.Sample));
        return [.. sample.Lags.Select(lag =>
        {
            var message = LagClasses.ToMessage(lag);
            foreach (var band in byClass[Key(lag)])
            {
                (message.Expected, message.Lower95, message.Upper95) = (band.Expected, band.Low, band.High);
            }

            return message;
        })];
    }

    public static Column[] Columns(LagMessage[] envelope) =>
    [
        new("expected", [.. envelope.Select(lag => lag.HasExpected ? lag.Expected : double.NaN)]),
        new("lower_95", [.. envelope.Select(lag => lag.HasLower95 ? lag.Lower95 : double.NaN)]),
        new("upper_95", [.. envelope.Select(lag => lag.HasUpper95 ? lag.Upper95 : double.NaN)]),
    ];

    /// <summary>The map of some residuals with others at the same places, which may be their own.</summary>
    public static VariogramMap Map(
        ToolCall call, Samples residuals, double[] others, LagOptions options, OutputTarget? output, string name)
    {
        if (residuals.Count > MostMapPoints)
        {
            call.Warn(new(
                "map_thinned",
                $"The {name} is of a random {MostMapPoints:N0} of the points.",
                residuals.Count - MostMapPoints));
        }

        // A report's map keeps its usual cells, which suit any cutoff.
        var some = Shuffle.Subset(residuals.Count, MostMapPoints);
        return VariogramMap.Cross(
            residuals.Subset(some), others.Pick(some), output is null ? options with { Width = null } : options,
            call.Cancellation);
    }

    /// <summary>Writes maps of one grid, each as the bands `semivariance` and `pairs` with its suffix.</summary>
    public static void WriteMaps(ToolCall call, OutputTarget? output, (string Suffix, VariogramMap Map)[] maps)
    {
        if (output is null)
        {
            return;
        }

        var grid = maps[0].Map.Grid;
        int Cell(double x, double y) =>
            ((int)((grid.North - y) / grid.CellHeight) * grid.Columns) + (int)((x - grid.West) / grid.CellWidth);
        string[] bands = [.. maps.SelectMany(one => new[] { $"semivariance{one.Suffix}", $"pairs{one.Suffix}" })];
        var surface = new Surface(bands, sites =>
        {
            int[] cells = [.. sites.X.Zip(sites.Y, Cell)];
            return
            [
                .. maps.SelectMany(one => new[]
                {
                    Array.ConvertAll(cells, cell => one.Map.Semivariances[cell]),
                    Array.ConvertAll(cells, cell => (double)one.Map.Pairs[cell]),
                }),
            ];
        });
        new GridDestination(grid, new(0, 0, grid.Columns, grid.Rows), null, [])
            .Write(call, output, surface, "Writing the map");
    }
}
