using GeoKrig.Data.Tables;
using GeoKrig.Geodesy.Gnss;
using GeoKrig.Tools.Inputs;

namespace GeoKrig.Tools.Displacements;

/// <summary>The stations' motions as a table, with a row for each station in each mapped period.</summary>
internal static class StationTable
{
    private static readonly (string Name, Func<EnuEstimate, double> Value, Func<EnuEstimate, double> Error)[]
        Quantities =
    [
        ("east", one => one[0], one => one.ErrorOf(0)),
        ("north", one => one[1], one => one.ErrorOf(1)),
        ("up", one => one[2], one => one.ErrorOf(2)),
        ("horizontal", one => one.Value.Horizontal, one => one.HorizontalError),
        ("azimuth", one => one.Value.AzimuthDegrees, one => one.AzimuthErrorDegrees),
    ];

    /// <summary>The names of the first so many quantities, and then of their errors.</summary>
    public static IEnumerable<string> Names(int count) =>
        Quantities.Take(count).Select(one => one.Name)
            .Concat(Quantities.Take(count).Select(one => $"{one.Name}_std_error"));

    public static PointTable Of(Measurements measured, ToolCall call)
    {
        var rows = measured.Mapped.SelectMany(movement => movement.Motion.Stations).ToList();
        List<Column> columns =
        [
            .. Motions([.. rows.Select(row => (EnuEstimate?)row.Motion)], "", Quantities.Length),
            new("imputed", [.. rows.Select(row => row.IsImputed ? 1.0 : 0)]) { MayBeIntegers = true },
            new("donors", rows.Select(row => string.Join(' ', row.Donors))),
            new("period", measured.Mapped.SelectMany(movement => movement.Motion.Stations.Select(_ => movement.Name))),
        ];
        foreach (var other in measured.Movements.Except(measured.Mapped))
        {
            var motions = other.Motion.Stations.ToDictionary(one => one.Station, one => (EnuEstimate?)one.Motion);
            columns.AddRange(
                Motions([.. rows.Select(row => motions.GetValueOrDefault(row.Station))], $"{other.Name}_", 4));
        }

        if (measured.Event?.Stations.ToDictionary(one => one.Coseismic.Station, one => one.Trajectory) is { } fits)
        {
            columns.Add(new("decay_days", [.. rows.Select(row => fits[row.Station].DecayDays ?? double.NaN)]));
            columns.Add(
                new("outliers", [.. rows.Select(row => (double)fits[row.Station].Outliers.Count)])
                {
                    MayBeIntegers = true,
                });
        }

        return Located(rows, columns, call);
    }

    /// <summary>East, north and up alone, with their errors.</summary>
    public static PointTable Of(IReadOnlyList<StationMotion> stations, ToolCall call) =>
        Located(stations, Motions([.. stations.Select(one => (EnuEstimate?)one.Motion)], "", EnuEstimate.Axes), call);

    private static PointTable Located(IReadOnlyList<StationMotion> rows, IEnumerable<Column> columns, ToolCall call)
    {
        var sites = Network.SitesOf(rows.Select(row => row.Station), call.Cancellation);
        var (x, y, _) = sites;
        Column[] all = [new("station", rows.Select(row => row.Station.Name)), new("lon", x), new("lat", y), .. columns];

        // Across the antimeridian the points run on past 180°, as the grid does, so that a map shows them on it.
        return new(new Table("stations", all, call.Limits, notify: call.Warn), new(sites.Unwrapped().X, y, Crs.Wgs84));
    }

    private static IEnumerable<Column> Motions(EnuEstimate?[] motions, string prefix, int count) =>
        Quantities.Take(count).Select(one => one.Value).Concat(Quantities.Take(count).Select(one => one.Error)).Zip(
            Names(count),
            (of, name) =>
                new Column(prefix + name, Array.ConvertAll(motions, one => one is { } known ? of(known) : double.NaN)));
}
