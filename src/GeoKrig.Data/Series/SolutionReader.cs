namespace GeoKrig.Data.Series;

/// <summary>
/// Reads the daily solutions of the Nevada Geodetic Laboratory (txyz2, tenv, tenv3) and of PBO (pos), which are told
/// apart by their dates and their number of fields.
/// </summary>
internal sealed class SolutionReader(SourceFile file, SolutionReader.Layout layout)
{
    private const int LinesToRecognise = 100;
    private const string PboStation = "4-character ID";

    private readonly Dictionary<string, (StationRecord Record, MeridianOrigin? Origin)> stations = [];
    private string currentName = SeriesFile.StationOf(file.Name);

    public enum Format
    {
        Txyz2,
        Tenv,
        Tenv3,
        Pos,
    }

    /// <summary>The layout that most of the first lines have; null where none has one.</summary>
    public static Layout? Recognise(ReadOnlySpan<char> text)
    {
        Span<Range> room = stackalloc Range[SolutionLine.MostFields];
        List<Layout> seen = [];
        var lines = 0;
        foreach (var line in text.EnumerateLines())
        {
            if (!line.IsWhiteSpace() && ++lines > LinesToRecognise)
            {
                break;
            }

            if ((LayoutOf(line, room, false) ?? LayoutOf(line, room, true)) is { } found)
            {
                seen.Add(found);
            }
        }

        return seen.CountBy(found => found).OrderByDescending(kind => kind.Value).FirstOrDefault().Key;
    }

    /// <summary>Null where the text has none of the layouts. Unreadable lines are counted in a warning.</summary>
    public static List<StationRecord>? Read(string text, SourceFile file, Action<Notice> notify) =>
        Recognise(text) is { } layout ? new SolutionReader(file, layout).ReadLines(text, notify) : null;

    private static Layout? LayoutOf(ReadOnlySpan<char> text, Span<Range> room, bool commasSeparate)
    {
        var line = new SolutionLine(text, room, commasSeparate);
        Format? format = line.Count switch
        {
            12 or 13 when line.Numbers(3).IsOnEarth => Format.Txyz2,
            16 => Format.Tenv,
            20 or 23 => Format.Tenv3,
            24 or 25 when line.Numbers(3).IsOnEarth => Format.Pos,
            _ => null,
        };
        return format is { } known && DayOf(line, known) is not null && double.IsFinite(line.Number(2))
            ? new(known, line.Count, commasSeparate)
            : null;
    }

    private static DateOnly? DayOf(SolutionLine line, Format format) =>
        format == Format.Pos ? SeriesDates.Compact(line[0]) : SeriesDates.Nevada(line[1]);

    private List<StationRecord> ReadLines(string text, Action<Notice> notify)
    {
        Span<Range> room = stackalloc Range[SolutionLine.MostFields];
        List<int> unread = [];
        var number = 0;
        foreach (var words in text.AsSpan().EnumerateLines())
        {
            file.Limits.Cancellation.ThrowIfCancellationRequested();
            number++;
            var line = new SolutionLine(words, room, layout.CommasSeparate);
            if (line.Count == 0 || line[0][0] is '#' or '*' or '%')
            {
                continue;
            }

            var day = line.Count > 1 ? DayOf(line, layout.Format) : null;
            if (day is null && words.Contains(PboStation, StringComparison.Ordinal))
            {
                currentName = line[line.Count - 1].ToString();
            }
            else if (day is null || line.Count != layout.Fields || !Add(line, day.Value))
            {
                // Headers have no day and few numbers.
                if (day is not null || (line.Count > 8 && line.Numbers(6).IsFinite))
                {
                    unread.Add(number);
                }
            }
        }

        var problem = "cut short, or with something that is no date, position or error: line "
            + $"{string.Join(", ", unread.Take(4))}{(unread.Count > 4 ? ", …" : "")}";
        if (stations.Count == 0)
        {
            throw file.Fault($"every line is {problem}. Download it again.");
        }

        if (unread.Count > 0)
        {
            notify(new("lines_unread", $"{file.Name}: {unread.Count:N0} left out as {problem}.", unread.Count));
        }

        return [.. stations.Values.Select(station => station.Record)];
    }

    private bool Add(SolutionLine line, DateOnly day)
    {
        var solution = layout.Format switch
        {
            // Its correlations run xy, yz, xz.
            Format.Txyz2 => new Solution(
                day, line.Numbers(3), line.Numbers(6), new(line.Number(9), line.Number(11), line.Number(10))),
            Format.Pos => new(day, line.Numbers(3), line.Numbers(6), line.Numbers(9)),
            Format.Tenv => new(day, line.Numbers(6), line.Numbers(10), line.Numbers(13)),
            _ => new(day, new(Sum(line, 7), Sum(line, 9), Sum(line, 11)), line.Numbers(14), line.Numbers(17)),
        };
        var axes = layout.Format is Format.Txyz2 or Format.Pos ? SeriesAxes.Geocentric : SeriesAxes.Local;
        var meridian = layout.Format == Format.Tenv3 ? line.Number(6) : 0;
        if (!solution.IsSound(axes) || !(Math.Abs(meridian) <= 720))
        {
            return false;
        }

        if (layout.Format != Format.Pos && !line[0].SequenceEqual(currentName))
        {
            currentName = line[0].ToString();
        }

        if (!stations.TryGetValue(currentName, out var station))
        {
            var origin = layout.Format == Format.Tenv3
                ? MeridianOrigin.Of(meridian, solution.Coordinates, line.Count == 23 ? line.Numbers(20) : null)
                : null;
            if (origin is not null && !Solution.IsPlace(origin.Place))
            {
                return false;
            }

            var record = new StationRecord(currentName, file.Name, axes)
            {
                Place = origin?.Place,
                CountsFromPlace = origin is not null,
            };
            stations[currentName] = station = (record, origin);
        }

        station.Record.Solutions.Add(
            solution with { Coordinates = station.Origin?.To(meridian, solution.Coordinates) ?? solution.Coordinates });
        return true;
    }

    private static double Sum(SolutionLine line, int whole) => line.Number(whole) + line.Number(whole + 1);

    public sealed record Layout(Format Format, int Fields, bool CommasSeparate);
}
