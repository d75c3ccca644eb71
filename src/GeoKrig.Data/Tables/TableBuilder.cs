namespace GeoKrig.Data.Tables;

/// <summary>Gathers the rows of a text file or sheet into columns, leaving out what is plainly not data.</summary>
internal sealed class TableBuilder(SourceFile file, string[]? header, int width, int capacity)
{
    private readonly List<ReadOnlyMemory<char>>[] _texts =
        [.. Enumerable.Range(0, width).Select(_ => new List<ReadOnlyMemory<char>>(capacity))];

    private readonly List<double>?[] _numbers = new List<double>?[width];
    private readonly List<int> _rows = new(capacity);
    private readonly List<int> _skipped = [];

    /// <summary>Notes a row that was left out although it might be data.</summary>
    public void Skip(int number) => _skipped.Add(number);

    /// <summary>Adds a row. A sheet gives numbers too, for every row, with NaN where a cell is text.</summary>
    public void Add(int number, ReadOnlySpan<ReadOnlyMemory<char>> cells, ReadOnlySpan<double> numbers = default)
    {
        if (RepeatsHeader(cells))
        {
            return;
        }

        Limits.CheckCells(file, _rows.Count + 1, width);
        _rows.Add(number);
        for (var i = 0; i < width; i++)
        {
            _texts[i].Add(i < cells.Length ? cells[i] : default);
            if (!numbers.IsEmpty)
            {
                (_numbers[i] ??= []).Add(i < numbers.Length ? numbers[i] : double.NaN);
            }
        }
    }

    public Table Build(ReadOptions options, Action<Notice> notify)
    {
        DropFootnotes();
        var columns = new List<Column>();
        for (var i = 0; i < width; i++)
        {
            var name = i < header?.Length ? header[i].ReplaceLineEndings(" ").Trim() : "";
            if (name.Length > 0 || Enumerable.Range(0, _rows.Count).Any(row => !IsBlank(row, i)))
            {
                name = name.Length > 0 ? name : ColumnNames.Numbered(columns.Count);
                columns.Add(new(name, _texts[i], _numbers[i]?.ToArray()) { MayBeIntegers = true });
            }
        }

        var table = new Table(file.Name, columns, options, notify)
        {
            RowNumbers = _rows,
            HasHeader = header is not null,
        };
        if (_skipped.Count > 0)
        {
            table.Warn(
                "rows_skipped",
                $"{_skipped.Count} of its rows, from row {_skipped.Min()}, were taken as notes and left out.",
                _skipped.Count);
        }

        return table;
    }

    private bool IsBlank(int row, int column) =>
        _texts[column][row].IsEmpty && double.IsNaN(_numbers[column]?[row] ?? double.NaN);

    // As in files that were joined end to end.
    private bool RepeatsHeader(ReadOnlySpan<ReadOnlyMemory<char>> cells)
    {
        var same = 0;
        while (same < header?.Length && same < cells.Length && cells[same].Span.SequenceEqual(header[same]))
        {
            same++;
        }

        return same > 1 && same == header!.Length;
    }

    // A phrase alone on a last row, such as "Source: field survey".
    private void DropFootnotes()
    {
        while (width > 2 && _rows.Count - 1 is > 0 and var last && _texts[0][last].ToString() is var text
            && text.Contains(' ') && !TableHead.IsValue(text)
            && Enumerable.Range(1, width - 1).All(i => IsBlank(last, i)))
        {
            Skip(_rows[last]);
            _rows.RemoveAt(last);
            for (var i = 0; i < width; i++)
            {
                _texts[i].RemoveAt(last);
                _numbers[i]?.RemoveAt(last);
            }
        }
    }
}
