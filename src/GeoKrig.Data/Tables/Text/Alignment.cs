namespace GeoKrig.Data.Tables.Text;

/// <summary>Splits by position those rows of a spaced file that have an empty cell, or a space inside one.</summary>
internal sealed class Alignment
{
    private readonly (int Start, int End)[] columns;
    private readonly bool isAligned;

    public Alignment(IEnumerable<SampleRow> rows, int width, char separator)
    {
        var full = rows.Where(row => row.Cells.Length == width).Select(row => Spans(row.Raw, separator))
            .Where(spans => spans.Count == width).ToList();
        columns = [.. Enumerable.Range(0, full.Count == 0 ? 0 : width)
            .Select(i => (full.Min(spans => spans[i].Start), full.Max(spans => spans[i].End)))];
        // Rows with single spaces line up by chance when their numbers have the same length.
        isAligned = full.Exists(spans => spans.Zip(spans.Skip(1)).Any(pair => pair.Second.Start - pair.First.End > 1))
            && columns.Zip(columns.Skip(1)).All(pair => pair.First.End < pair.Second.Start);
    }

    /// <summary>A cell for each column; null if that cannot be told.</summary>
    public string[]? Split(string line, int width)
    {
        var words = RecordReader.Split(line, RecordReader.Spaces);
        return words.Length == width && words.All(word => NumberText.IsNumber(word)) ? words
            : words.Length > width && RecordReader.Split(line, RecordReader.Gaps) is var cells && cells.Length == width
                ? cells
            : isAligned && !line.AsSpan().ContainsAny('\t', '"') ? ByPosition(line) : null;
    }

    private static List<(int Start, int End)> Spans(string line, char separator)
    {
        var reader = new RecordReader(line, separator);
        return reader.Next() ? [.. reader.Cells.Take(reader.Count).Select(cell => (cell.Start, cell.End))] : [];
    }

    private string[]? ByPosition(string line)
    {
        var cells = columns.Select(_ => "").ToArray();
        foreach (var (start, end) in Spans(line, RecordReader.Spaces))
        {
            bool Overlaps((int Start, int End) column) => start < column.End && end > column.Start;
            var column = Array.FindIndex(columns, Overlaps);
            if (column != Array.FindLastIndex(columns, Overlaps))
            {
                return null;
            }

            // A word between columns carries on the text before it.
            var isBetween = column < 0;
            column = isBetween ? Array.FindLastIndex(columns, other => other.End <= start) : column;
            if (column < 0 || (isBetween && cells[column].Length == 0) || NumberText.IsNumber(cells[column]))
            {
                return null;
            }

            cells[column] = $"{cells[column]} {line[start..end]}".TrimStart();
        }

        return cells;
    }
}
