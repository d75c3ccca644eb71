using GeoKrig.Contracts.V1;
using GeoKrig.Data.Series;
using GeoKrig.Geodesy.Gnss;
using GeoKrig.Tools.Inputs;
using UnusedStation = GeoKrig.Geodesy.Gnss.UnusedStation;

namespace GeoKrig.Tools.Displacements;

/// <summary>A request's stations, in the order of their names.</summary>
/// <param name="Stations">Those with a series and a place.</param>
/// <param name="Unused">The others.</param>
internal sealed record Network(IReadOnlyList<StationSeries> Stations, IReadOnlyList<UnusedStation> Unused)
{
    private const string Parameter = "series";
    private const string Unplaced = "its file does not say where it is, and no table given with --positions does";
    private const double FarthestPartMetres = 1000;

    // Three axes, each fitted many times over in the search for its decay time, noise and outliers.
    private const double OperationsPerDay = 50_000;

    public static Network Read(InputReader inputs, DisplacementRequest request, Crs? crs)
    {
        var places = request.Positions is not { } table ? [] : ParameterErrors.On(
            "positions",
            () => SeriesTable.ReadPlaces(
                inputs.Table(table, "positions"), InputReader.ParseCrs(table.Crs, "positions") ?? crs));
        var groups = ReadParts(inputs, request, crs).GroupBy(part => part.Station, StringComparer.OrdinalIgnoreCase)
            .OrderBy(parts => parts.Key, StringComparer.Ordinal).ToList();
        var joined = Work.Select(groups, parts => Join([.. parts], places), inputs.Call.Cancellation);
        var network = new Network(
            [.. joined.Select(one => one.Series).OfType<StationSeries>()],
            [.. joined.Select(one => one.Unused).OfType<UnusedStation>()]);
        if (network.Stations.Count == 0)
        {
            var (name, reason) = network.Unused[0];
            throw reason == Unplaced
                ? new InputException(
                    "positions",
                    "The series do not say where the stations are. Give a table with the columns station, lon and " +
                    $"lat, and a row for {Listed(network.Unused.Select(one => one.Name))}.")
                : new InputException(Parameter, $"{name} cannot be used: {reason}.");
        }

        inputs.Call.WarnOfEach(joined.Select(one => one.Notice).OfType<Notice>().Concat(network.Notices()));
        return network;
    }

    public static Sites SitesOf(IEnumerable<StationSeries> stations, CancellationToken cancellation) => new(
        [.. stations.Select(station => station.LongitudeDegrees)],
        [.. stations.Select(station => station.LatitudeDegrees)],
        Crs.Wgs84, cancellation);

    /// <summary>Costs fitting every day, and looking among all the stations for those that could fill a gap.</summary>
    public Cost CostOf(Timing timing)
    {
        var fitting = timing.Event is null ? 0 : OperationsPerDay * Stations.Sum(station => (double)station.Days.Count);
        var filling = FlopEstimate.PerPlacement * Math.Pow(Stations.Count, 2) * Math.Max(1, 2 * timing.Periods.Count);
        return new(
            $"Measuring {Stations.Count:N0} stations", new(fitting + filling), "Use fewer stations or shorter series");
    }

    /// <summary>The first few of some names, and how many more there are.</summary>
    public static string Listed(IEnumerable<string> names, int most = 12) => names.ToList() switch
    {
        var all when all.Count > most => $"{string.Join(", ", all.Take(most))} and {all.Count - most:N0} more",
        var all => string.Join(", ", all),
    };

    /// <summary>A folder holds other things too, so files that are no series stop the run only if all are.</summary>
    private static List<SeriesPart> ReadParts(InputReader inputs, DisplacementRequest request, Crs? crs)
    {
        var call = inputs.Call;
        var readers = request.Series.SelectMany(layer => ReadersOf(
            inputs, layer, new(inputs.OptionsFor(layer), (Data.Tables.DateOrder)(request.Reading?.DateOrder ?? 0),
                InputReader.ParseCrs(layer.Crs, Parameter) ?? crs))).ToList();
        var done = 0;
        var files = Work.Select(
            readers,
            read =>
            {
                call.Progress("Reading the series", Interlocked.Increment(ref done) / (double)readers.Count);
                List<Notice> notices = [];
                try
                {
                    return new FileRead(read(notices.Add).ConvertAll(SeriesPart.Of), notices, null);
                }
                catch (InputException fault)
                {
                    return new([], [new("file_unused", $"Left out {fault.Message}", 1)], fault);
                }
            },
            call.Cancellation);

        // A fault that names an option is a question that the user must answer.
        var fatal = files.Select(file => file.Fault)
            .FirstOrDefault(fault => fault?.Parameter is not (null or Parameter))
            ?? (files.All(file => file.Fault is not null) ? files[0].Fault : null);
        if (fatal is not null)
        {
            throw new InputException(
                fatal.Parameter is null or "x" or "y" ? Parameter : fatal.Parameter, fatal.Message);
        }

        call.WarnOfEach(files.SelectMany(file => file.Notices));
        return [.. files.SelectMany(file => file.Parts)];
    }

    private static IEnumerable<Func<Action<Notice>, List<StationRecord>>> ReadersOf(
        InputReader inputs, Layer layer, SeriesOptions options) => layer.File is null
        ? [_ => SeriesTable.Read(inputs.Table(layer, Parameter), options)]
        : inputs.Call.Inputs(layer.File).Select(file => new Func<Action<Notice>, List<StationRecord>>(
            notify => SeriesFile.Read(file with { Trusted = false }, options, notify)));

    private static (StationSeries? Series, UnusedStation? Unused, Notice? Notice) Join(
        SeriesPart[] parts, Dictionary<string, Triple> places)
    {
        var main = parts.OrderByDescending(part => (part.CountsFromFrame, part.Days.Length)).First();
        var name = main.Station;
        var frame = main.Frame ?? (places.TryGetValue(name, out var place) ? SeriesPart.FrameAt(place) : null);
        if (frame is null)
        {
            return (null, new(name, Unplaced), null);
        }

        var others = parts.Where(part => !ReferenceEquals(part, main)).ToLookup(part => part.CountsFromFrame);
        if (others[true].FirstOrDefault(
            part => (part.Frame!.Origin - frame.Origin).Length > FarthestPartMetres) is { } far)
        {
            return (null, new(name, $"{main.Source} and {far.Source} put it in different places; rename one"), null);
        }

        var days = others[true].Any() ? [.. main.Days, .. others[true].SelectMany(part => part.In(frame))] : main.Days;
        return (new(name, frame, days), null, !others[false].Any() ? null : new(
            "file_unused",
            $"{name} was read from {main.Source}. {Listed(others[false].Select(part => part.Source))} counts from an " +
            "origin of its own, so it cannot be joined to that, and was left out.",
            others[false].Count()));
    }

    private IEnumerable<Notice> Notices()
    {
        if (Stations.Where(station => station.RepeatedDays > 0).ToList() is [_, ..] repeating)
        {
            yield return new(
                "days_merged",
                $"Positions of the same day were averaged at {Listed(repeating.Select(station => station.Name))}.",
                repeating.Sum(station => (long)station.RepeatedDays));
        }

        if (Stations.Where(station => station.DaysWithoutErrors > 0).ToList() is [_, ..] lacking)
        {
            yield return new(
                "errors_estimated",
                $"Some or all positions of {Listed(lacking.Select(station => station.Name))} have no errors, so each " +
                "series' scatter from day to day stands for them.",
                lacking.Count);
        }
    }

    private sealed record FileRead(List<SeriesPart> Parts, List<Notice> Notices, InputException? Fault);
}
