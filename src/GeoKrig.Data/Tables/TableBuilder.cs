namespace GeoKrig.Data.Tables;

/// <summary>Gathers the rows of a text file or sheet into columns, leaving out what is plainly not data.</summary>
internal sealed class TableBuilder(SourceFile file, string[]? header, int width, int capacity)
{
    private static readonly string[] Totals =
    [
        "total", "totals", "totales", "totais", "grand total", "sum", "suma", "soma", "mean", "average", "promedio",
        "media", "média",
    ];

    private readonly Cell[][] texts = Array.ConvertAll(new string[width], _ => new Cell[capacity]);
    private readonly List<double>?[] sheetNumbers = new List<double>?[width];
    private readonly List<int> rowNumbers = new(capacity);
    private readonly List<int> skipped = [];

    /// <summary>Leaves out a title or comment. It is counted in a warning if it might be data.</summary>
    public void Skip(int number, string[] cells)
    {
        if (cells.Count(TableHead.IsValue) > 1)
        {
            skipped.Add(number);
        }
    }

    /// <summary>Adds a row. A sheet gives numbers too, for every row, with NaN where a cell is text.</summary>
    public void Add(int number, Cell[] cells, double[]? numbers = null)
    {
        if (RepeatsHeader(cells))
        {
            return;
        }

        var row = rowNumbers.Count;
        TableLimits.CheckRow(file, row + 1, width);
        rowNumbers.Add(number);
        for (var i = 0; i < width; i++)
        {
            if (row == texts[i].Length)
            {
                Array.Resize(ref texts[i], (2 * row) + 1);
            }

            texts[i][row] = i < cells.Length ? cells[i] : default;
            if (numbers is not null)
            {
                (sheetNumbers[i] ??= []).Add(i < numbers.Length ? numbers[i] : double.NaN);
            }
        }
    }

    public Table Build(ReadOptions options, Action<Notice> notify)
    {
        DropFooters();
        TableLimits.CheckCells(file, rowNumbers.Count, width);
        var columns = new List<Column>();
        for (var i = 0; i < width; i++)
        {
            var name = i < header?.Length ? header[i].ReplaceLineEndings(" ").Trim() : "";
            if (name.Length > 0 || Enumerable.Range(0, rowNumbers.Count).Any(row => !IsBlank(row, i)))
            {
                name = name.Length > 0 ? name : ColumnNames.Numbered(columns.Count);
                Array.Resize(ref texts[i], rowNumbers.Count);
                columns.Add(new(name, texts[i], sheetNumbers[i]?.ToArray()) { MayBeIntegers = true });
            }
        }

        var table = new Table(file.Name, columns, file.Limits, options, notify)
        {
            RowNumbers = rowNumbers,
            HasHeader = header is not null,
        };
        if (skipped.Count > 0)
        {
            table.Warn(
                "rows_skipped",
                $"{skipped.Count} of its rows, from row {skipped.Min()}, were taken as notes or totals and left out.",
                skipped.Count);
        }

        return table;
    }

    private bool IsBlank(int row, int column) =>
        texts[column][row].IsEmpty && double.IsNaN(sheetNumbers[column]?[row] ?? double.NaN);

    // As in files that were joined end to end.
    private bool RepeatsHeader(Cell[] cells)
    {
        var same = 0;
        while (same < header?.Length && same < cells.Length && cells[same].Span.SequenceEqual(header[same]))
        {
            same++;
        }

        return same > 1 && same == header!.Length;
    }

    // A total, or a phrase alone such as "Source: field survey".
    private bool IsFooter(int row)
    {
        var filled = Enumerable.Range(0, width).Where(i => !IsBlank(row, i)).ToList();
        var text = filled.Count == 0 ? "" : texts[filled[0]][row].ToString();
        return Totals.Contains(text.TrimEnd(':'), StringComparer.OrdinalIgnoreCase)
            || (width > 2 && filled is [0] && text.Contains(' ') && !text.Contains('(') && !TableHead.IsValue(text));
    }

    private void DropFooters()
    {
        while (rowNumbers.Count - 1 is > 0 and var last && IsFooter(last))
        {
            skipped.Add(rowNumbers[last]);
            rowNumbers.RemoveAt(last);
            Array.ForEach(sheetNumbers, numbers => numbers?.RemoveAt(last));
        }
    }
}
