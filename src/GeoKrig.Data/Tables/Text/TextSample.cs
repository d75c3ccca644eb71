namespace GeoKrig.Data.Tables.Text;

/// <summary>A row among the first of a text file.</summary>
internal sealed record SampleRow(int Line, string Raw, string[] Cells, bool IsComment)
{
    public int Values { get; } = Cells.Count(TableHead.IsValue);
}

/// <summary>The first rows of a text file, split by one separator, and how well that suits them.</summary>
internal sealed class TextSample
{
    private const int MostComments = 1000;

    // In order of preference: a comma or space is more often part of a cell than a tab is.
    private static readonly char[] Separators = ['\t', ';', '|', ',', RecordReader.Spaces, RecordReader.Gaps];

    private static readonly string[] WktStarts = ["POINT", "LINESTRING", "POLYGON", "MULTI", "GEOMETRYCOLLECTION"];

    private TextSample(string text, char separator)
    {
        var reader = new RecordReader(text, Separator = separator);
        while (Rows.Count < TableHead.SampleSize && reader.Next())
        {
            if (!reader.IsComment || Comments.Count < MostComments)
            {
                (reader.IsComment ? Comments : Rows).Add(
                    new(reader.Line, reader.Raw.ToString(), reader.Texts(), reader.IsComment));
            }
        }

        // If every row of values starts with #, that is part of an id such as #12, and not a comment mark.
        if (!Rows.Exists(row => row.Values > 0) && Comments.Exists(row => row.Values > 1))
        {
            HasComments = false;
            Rows = [.. Rows.Concat(Comments).OrderBy(row => row.Line).Take(TableHead.SampleSize)];
            Comments = [];
        }

        Width = Rows.GroupBy(row => row.Cells.Length)
            .MaxBy(group => group.Sum(row => row.Values > 0 ? 10 : 1))?.Key ?? 0;
    }

    public char Separator { get; }

    public List<SampleRow> Rows { get; } = [];

    public List<SampleRow> Comments { get; } = [];

    public bool HasComments { get; } = true;

    /// <summary>The usual number of cells in a row.</summary>
    public int Width { get; }

    public bool IsSpaced => Separator is RecordReader.Spaces or RecordReader.Gaps;

    public static TextSample Of(string text)
    {
        // Excel's own hint.
        if (text.AsSpan().TrimStart('"')
            is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var declared, '\r' or '\n' or '"', ..])
        {
            return new(text, declared);
        }

        var start = text[..Math.Min(text.Length, 1 << 16)];
        return Separators
            .Where(separator => separator == ',' || start.Contains(separator is RecordReader.Gaps ? ' ' : separator)
                || (separator == RecordReader.Spaces && start.Contains('\t')))
            .Select(separator => new TextSample(text, separator)).MaxBy(sample => sample.Score())!;
    }

    // The right separator gives rows of one width, leaves the digits in cells that are values, and fits the header.
    private double Score()
    {
        if (Width < 2)
        {
            return Separator == ',' ? 0 : -1;
        }

        var first = Rows.FindIndex(row => row.Cells.Length == Width && row.Values > 0);
        var body = Rows[Math.Max(0, first)..];
        var cells = body.SelectMany(row => row.Cells).ToList();
        var regular = body.Count(row => row.Cells.Length == Width) / (double)body.Count;
        var parsed = cells.Where(cell => TableHead.IsValue(cell) || IsWkt(cell)).Sum(Digits)
            / (cells.Sum(Digits) + 1.0);
        var headed = Rows[..(first < 0 ? 1 : first + 1)].Exists(row => row.Values < Width / 2.0 && row != body[0]
            && row.Cells.Length <= Width && row.Cells.Length >= Width - (IsSpaced || Width < 3 ? 0 : 1));
        return regular + (2 * parsed) + (headed ? 0.5 : 0) - (0.02 * Array.IndexOf(Separators, Separator));
    }

    private static bool IsWkt(string cell) =>
        cell.EndsWith(')') && cell.AsSpan().Count('(') == cell.AsSpan().Count(')')
        && Array.Exists(WktStarts, start => cell.StartsWith(start, StringComparison.OrdinalIgnoreCase));

    private static int Digits(string cell) => cell.Count(char.IsAsciiDigit);
}
