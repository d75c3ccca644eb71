using System.Globalization;
using System.Runtime.CompilerServices;

namespace GeoKrig.Data.Tables.Text;

/// <summary>Reads delimited, aligned and Geo-EAS text files, without GDAL.</summary>
internal sealed class TextTableReader(SourceFile file, string text)
{
    private readonly TextSample sample = TextSample.Of(text);
    private readonly List<ShortRow> shortRows = [];
    private Alignment? alignment;

    private Alignment Alignment => alignment ??= new(
        sample.Rows.Where(row => row.Values > 0), sample.Width, sample.Separator);

    public static Table Parse(string text, SourceFile file, ReadOptions options, Action<Notice> notify) =>
        new TextTableReader(file, text).Read(options, notify);

    private Table Read(ReadOptions options, Action<Notice> notify)
    {
        if (sample.Rows.Count == 0)
        {
            throw file.Fault("it is empty.");
        }

        TableLimits.CheckCells(file, 1, sample.Rows.Max(row => row.Cells.Length));
        var geoEas = GeoEasHeader();
        var (header, headerLine, firstLine) = geoEas ?? Header();
        var separator = geoEas is null || (!sample.IsSpaced && sample.Width == header!.Length)
            ? sample.Separator
            : RecordReader.Spaces;
        var isSpaced = separator is RecordReader.Spaces or RecordReader.Gaps;
        var width = header?.Length ?? sample.Width;
        var lines = text.AsSpan().TrimEnd().Count('\n') + 2 - firstLine;
        var capacity = Math.Clamp(lines, 0, (int)Math.Min(text.Length, TableLimits.MostCells) / width);
        file.Limits.Claim(
            file, (double)capacity * width * Unsafe.SizeOf<Cell>(), file.Name, null, "Use fewer rows or columns");
        var builder = new TableBuilder(file, header, width, capacity);
        var reader = new RecordReader(text, separator);
        while (reader.Next())
        {
            if (reader.Line < firstLine || (reader.IsComment && sample.HasComments))
            {
                if (geoEas is null && reader.Line != headerLine)
                {
                    builder.Skip(reader.Line, reader.Texts());
                }
            }
            else
            {
                var cells = reader.Count == width ? reader.Cells : Fit(reader, width, isSpaced);
                builder.Add(reader.Line, cells);
            }
        }

        var table = builder.Build(options, notify) with { HasSemicolons = separator == ';' };
        if (shortRows.FindAll(row => row.Cells < table.Columns.Count) is [var first, ..] rows)
        {
            table.Warn(
                "rows_short",
                $"{rows.Count} of its rows, from row {first.Line}, have too few cells. The last were taken as empty.",
                rows.Count);
        }

        return table;
    }

    private Cell[] Fit(RecordReader reader, int width, bool isSpaced)
    {
        var cells = reader.Texts();
        if (!isSpaced && cells.Length > 1 && cells.Length < width)
        {
            shortRows.Add(new(reader.Line, cells.Length));
        }

        var raw = reader.Raw.ToString();
        var fitted = !isSpaced ? cells.Skip(width).All(cell => cell.Length == 0) ? cells : null
            : cells.Length > width && cells[width].StartsWith('#') ? cells
            : !cells.Any(TableHead.IsValue) ? [raw.Trim()]
            : width == sample.Width ? Alignment.Split(raw, width)
            : null;
        var advice = isSpaced
            ? "Write NA in empty cells, and put quotes around text with spaces."
            : "Put quotes around any cell that holds the separator, such as a number with a decimal comma.";
        return Array.ConvertAll(
            fitted ?? throw new InputException(
                null,
                $"{file.Name}, row {reader.Line}: it has {cells.Length} cells where {width} are expected. {advice}"),
            cell => new Cell(cell));
    }

    private (string[]? Names, int Line, int FirstLine) Header()
    {
        var rows = sample.Rows;
        var cells = rows.ConvertAll(
            row => sample.IsSpaced && row.Cells.Length != sample.Width ? Respace(row.Raw) ?? row.Cells : row.Cells);
        var head = TableHead.Find(cells);
        var firstLine = head.FirstRow < rows.Count ? rows[head.FirstRow].Line : rows[^1].Line + 1;
        var (names, line) = head.Header < 0 ? (null, 0) : (cells[head.Header], rows[head.Header].Line);
        var comment = sample.Comments.FindLast(
            row => row.Line < firstLine && row.Line > line && Uncommented(row) is not null);
        if (comment is not null && Uncommented(comment) is { } commented
            && (names is null || CoordinateNames.Pairs(names).Count < CoordinateNames.Pairs(commented).Count))
        {
            return (commented, comment.Line, firstLine);
        }

        // R leaves its column of row names unheaded.
        if (names?.Length == sample.Width - 1 && rows[head.Header].Raw.StartsWith('"') && rows[^1].Raw.StartsWith('"')
            && rows[^1].Cells[^1].Length > 0)
        {
            names = ["", .. names];
        }

        return sample.IsSpaced && names is not null && names.Length != sample.Width && head.FirstRow < rows.Count
            && !rows.Skip(head.FirstRow).Any(row => row.Cells.Length == names.Length)
            && CoordinateNames.Pairs(names).Count == 0
            ? (null, 0, firstLine)
            : (names, line, firstLine);
    }

    // Names in a spaced file may hold spaces themselves: "Geoid height", "Este (m)".
    private string[]? Respace(string line)
    {
        var names = new List<string>();
        foreach (var word in RecordReader.Split(line, RecordReader.Spaces))
        {
            if (word is ['(' or '[', ..] && names is [.., [not ('(' or '['), ..]])
            {
                names[^1] += $" {word}";
            }
            else
            {
                names.Add(word);
            }
        }

        return names.Count == sample.Width ? [.. names] : Alignment.Split(line, sample.Width);
    }

    // A header may be written as a comment: "# x y z".
    private string[]? Uncommented(SampleRow comment)
    {
        var line = comment.Raw.TrimStart().TrimStart('#', '%', '/');
        var names = sample.IsSpaced ? Respace(line) : RecordReader.Split(line, sample.Separator);
        names = names?.Length == sample.Width ? names : comment.Cells;
        return names.Length != sample.Width || names.Any(TableHead.IsValue) ? null
            : names[0].Length == 0 ? comment.Cells
            : names;
    }

    // A title, the number of columns (GSLIB may add a grid's size), then one name on each line.
    private (string[]? Names, int Line, int FirstLine)? GeoEasHeader()
    {
        using var lines = new StringReader(text);
        _ = lines.ReadLine();
        var counts = RecordReader.Split(lines.ReadLine() ?? "", RecordReader.Spaces);
        if (counts is not [var first, ..]
            || !int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
            || count is < 1 or > TableLimits.MostColumns)
        {
            return null;
        }

        var names = Enumerable.Range(0, count).Select(_ => lines.ReadLine()?.Trim() ?? "").ToArray();
        var line = lines.ReadLine();
        while (line?.Trim().Length == 0)
        {
            line = lines.ReadLine();
        }

        var row = (line ?? "").Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries);
        bool IsName(string name) =>
            name.Length > 0 && !TableHead.IsValue(RecordReader.Split(name, RecordReader.Spaces).FirstOrDefault(""));
        return names.All(IsName) && row.Length == count && row.Any(TableHead.IsValue) ? (names, 2, count + 3) : null;
    }

    private sealed record ShortRow(int Line, int Cells);
}
