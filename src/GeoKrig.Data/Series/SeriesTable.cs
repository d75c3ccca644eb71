using GeoKrig.Data.Tables;
using GeoKrig.Data.Tables.Text;
using static GeoKrig.Data.Series.SeriesColumns;

namespace GeoKrig.Data.Series;

/// <summary>Reads plain tables: of station, date and coordinates, and of where stations are.</summary>
internal static class SeriesTable
{
    // Local offsets are small. Larger ones are a projection's, whose north is not the true one.
    private const double LargestOffset = 50_000;

    public static List<StationRecord> Read(Table table, SeriesOptions options)
    {
        table = table.HasHeader ? table : Headed(table);
        var date = Find(table, Dates) ?? throw NotSeries(table, "column of dates");
        var days = SeriesDates.Read(table, date, options.DateOrder);
        var (axes, coordinates, places) = Coordinates(table, options.Crs);
        var names = axes == SeriesAxes.Geocentric ? Geocentric : Local;
        var errors = Errors(table, names) is { } sds ? Triples([.. sds.Select(sd => Metres(table, sd))]) : null;
        var correlations = Correlations(table, names) is { } pairs
            ? Triples([.. pairs.Select(pair => NumberColumn.Read(table, pair))])
            : null;
        var stations = Find(table, Stations);
        Dictionary<string, StationRecord> records = [];
        List<int> incomplete = [];
        for (var row = 0; row < table.RowCount; row++)
        {
            var station = stations?.Text(row).Trim() ?? SeriesFile.StationOf(table.Name);
            if (days[row] is not { } day || !coordinates[row].IsFinite || station.Length == 0)
            {
                incomplete.Add(row);
                continue;
            }

            var solution = new Solution(day, coordinates[row], Known(errors?[row]), Known(correlations?[row]));
            if (!solution.IsSound(axes))
            {
                throw table.Fault(
                    row, null,
                    "its position is not on the Earth, an error is negative, or a correlation is beyond 1. Correct "
                    + "it, or declare a missing-value code with --nodata.");
            }

            if (!records.TryGetValue(station, out var record))
            {
                records[station] = record = new(station, table.Name, axes);
            }

            if (record.Place is null && places is not null && double.IsFinite(places.X[row]))
            {
                records[station] = record with { Place = new(places.X[row], places.Y[row], 0) };
            }

            record.Solutions.Add(solution);
        }

        if (incomplete is [var first, ..])
        {
            table.Warn(
                "rows_incomplete",
                $"{incomplete.Count:N0} left out for lack of a station, date or coordinate, from "
                + $"{table.RowLabel(first)} on.",
                incomplete.Count);
        }

        return records.Count > 0 ? [.. records.Values] : throw table.Fault("no row has a date and three coordinates.");
    }

    /// <summary>Each station's longitude and latitude, from a table of stations. Names match in any case.</summary>
    public static Dictionary<string, Triple> ReadPlaces(Table table, Crs? crs)
    {
        var names = Find(table, Stations)
            ?? table.Columns.FirstOrDefault(column => column.Count > 0 && !NumberText.IsNumber(column.Text(0)))
            ?? throw table.Fault($"it has no column of names. Head one \"station\". {table.ListColumns()}");
        var located = Geographic(table, table.Locate(fallback: crs));
        Dictionary<string, Triple> places = new(StringComparer.OrdinalIgnoreCase);
        foreach (var row in Enumerable.Range(0, table.RowCount).Where(row => double.IsFinite(located.X[row])))
        {
            var (name, place) = (names.Text(row).Trim(), new Triple(located.X[row], located.Y[row], 0));
            if (!places.TryAdd(name, place) && double.Hypot(places[name].A - place.A, places[name].B - place.B) > 0.01)
            {
                throw table.Fault(row, names, $"{Wording.Quote(name)} is already listed at another place. Keep one.");
            }
        }

        return places;
    }

    private static (SeriesAxes, Triple[], Locations?) Coordinates(Table table, Crs? crs)
    {
        Triple[]? Lengths(string[][] axes) => FindAll(table, axes) is { } columns
            ? Triples([.. columns.Select(column => Metres(table, column))])
            : null;
        if (Lengths(Geocentric) is { } xyz && Mostly(xyz, position => position.IsOnEarth) && crs?.IsProjected != true)
        {
            return (SeriesAxes.Geocentric, xyz, null);
        }

        var longitude = table.Columns.FirstOrDefault(column => CoordinateNames.IsLongitude(column.Name));
        var latitude = table.Columns.FirstOrDefault(column => CoordinateNames.IsLatitude(column.Name));
        var hasAngles = longitude is not null && latitude is not null;
        if (Lengths(Local) is { } local && (hasAngles || crs?.IsProjected != true)
            && Mostly(local, offset => offset.IsWithin(-LargestOffset, LargestOffset)))
        {
            return (SeriesAxes.Local, local, hasAngles ? table.Locate(longitude!.Name, latitude!.Name) : null);
        }

        if (table.Geometry is null && CoordinateNames.Pairs([.. table.Columns.Select(column => column.Name)]) is [])
        {
            throw NotSeries(table, "coordinates");
        }

        var heights = Metres(table, Find(table, Heights) ?? throw NotSeries(table, "third coordinate"));
        var (x, y, _) = Geographic(table, table.Locate(fallback: crs));
        return (SeriesAxes.Geodetic, Triples([x, y, heights]), null);
    }

    private static Locations Geographic(Table table, Locations locations) => locations.Crs is null
        ? throw table.Fault(
            "its coordinates are neither longitude and latitude nor geocentric. Give their CRS with --crs.", "crs")
        : locations.To(Crs.Wgs84, table.Limits.Cancellation);

    /// <summary>Heads a table that has no header: perhaps a station, then a date, coordinates and errors.</summary>
    private static Table Headed(Table table)
    {
        var date = table.RowCount == 0 ? -1 : table.Columns.Take(2).ToList().FindLastIndex(
            column => SeriesDates.IsDay(column.Text(0)));
        var numbers = table.Columns.Skip(date + 1).ToArray();
        if (date < 0 || numbers.Length is not (3 or 6))
        {
            throw NotSeries(table, "header, nor just a station, a date and three coordinates");
        }

        var first = Triples([.. numbers.Take(3).Select(column => NumberColumn.Read(table, column))]);
        if (!Mostly(first, position => position.IsOnEarth))
        {
            throw table.Fault(
                "it has no header, and its coordinates are not geocentric, so their order cannot be told. Add a "
                + "header, such as station,date,lon,lat,height or station,date,east,north,up.");
        }

        var names = "station date x y z sx sy sz".Split(' ').Skip(1 - date);
        return table.Renamed([.. names.Take(table.Columns.Count)]);
    }

    private static bool Mostly(Triple[] triples, Func<Triple, bool> test) =>
        2 * triples.Count(test) >= triples.Count(triple => triple.IsFinite);

    private static Triple Known(Triple? triple) => triple is { IsFinite: true } known ? known : default;

    private static Triple[] Triples(double[][] columns) =>
        [.. columns[0].Select((first, row) => new Triple(first, columns[1][row], columns[2][row]))];

    private static InputException NotSeries(Table table, string lacking) => table.Fault(
        $"it is not a txyz2, tenv3, tenv or pos series, and as a table it has no {lacking}. A table needs the columns "
        + "station, date and x, y, z or lon, lat, height or east, north, up."
        + (table.HasHeader ? $" {table.ListColumns()}" : ""));
}
