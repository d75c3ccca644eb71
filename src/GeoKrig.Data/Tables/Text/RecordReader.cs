namespace GeoKrig.Data.Tables.Text;

/// <summary>Splits text into rows of trimmed cells that point into it, passing over blank rows.</summary>
/// <param name="text">The whole file.</param>
/// <param name="separator">A character, <see cref="Spaces"/> or <see cref="Gaps"/>.</param>
internal sealed class RecordReader(string text, char separator)
{
    /// <summary>Any run of spaces and tabs separates cells.</summary>
    public const char Spaces = ' ';

    /// <summary>A tab or two spaces separate cells, so a cell may hold single spaces.</summary>
    public const char Gaps = '\0';

    private readonly bool isSpaced = separator is Spaces or Gaps;
    private Cell[] cells = new Cell[16];
    private int position;
    private int nextLine = 1;

    /// <summary>The line on which the row starts, from 1.</summary>
    public int Line { get; private set; }

    /// <summary>Where in the text the row starts.</summary>
    public int Start { get; private set; }

    /// <summary>The row as it was written.</summary>
    public ReadOnlySpan<char> Raw => text.AsSpan(Start, position - Start).TrimEnd();

    /// <summary>Whether the row starts with a comment mark.</summary>
    public bool IsComment { get; private set; }

    /// <summary>The number of cells in the row.</summary>
    public int Count { get; private set; }

    /// <summary>The row's cells and then stale ones. It is reused for the next row.</summary>
    public Cell[] Cells => cells;

    public static string[] Split(string line, char separator) =>
        new RecordReader(line, separator) is var reader && reader.Next() ? reader.Texts() : [];

    public string[] Texts()
    {
        var texts = new string[Count];
        for (var i = 0; i < Count; i++)
        {
            texts[i] = cells[i].ToString();
        }

        return texts;
    }

    public bool Next()
    {
        while (position < text.Length)
        {
            (Line, Start, Count) = (nextLine++, position, 0);
            SkipPadding();
            IsComment = text.AsSpan(position) is ['#' or '%', ..] or ['/', '/', ..] or ['`', '`', '`', ..];
            var isBlank = true;
            do
            {
                if (Count == cells.Length)
                {
                    Array.Resize(ref cells, 2 * Count);
                }

                cells[Count] = position < text.Length && text[position] == '"' ? Quoted() : Bare();
                isBlank &= cells[Count++].IsEmpty;
            }
            while (SkipSeparator() && Count <= TableLimits.MostColumns);

            position += text.AsSpan(position) is ['\r', '\n', ..] ? 2 : position < text.Length ? 1 : 0;
            IsComment = IsComment && !MissingValues.IsMissing(cells[0].Span);
            if (!isBlank)
            {
                return true;
            }
        }

        return false;
    }

    private bool EndsLine(int at) => at >= text.Length || text[at] is '\n' or '\r';

    private bool IsPadding(int at) =>
        at < text.Length && text[at] is ' ' or '\t' && (isSpaced || text[at] != separator);

    private void SkipPadding()
    {
        while (IsPadding(position))
        {
            position++;
        }
    }

    private bool SkipSeparator()
    {
        SkipPadding();
        if (EndsLine(position))
        {
            return false;
        }

        position += isSpaced ? 0 : 1;
        SkipPadding();
        return true;
    }

    private Cell Bare()
    {
        var start = position;
        if (isSpaced)
        {
            while (!EndsLine(position)
                && !(IsPadding(position)
                    && (separator == Spaces || text[position] == '\t' || IsPadding(position + 1))))
            {
                position++;
            }
        }
        else
        {
            var length = text.AsSpan(start).IndexOfAny(separator, '\n', '\r');
            position = length < 0 ? text.Length : start + length;
        }

        var end = position;
        while (start < end && char.IsWhiteSpace(text[start]))
        {
            start++;
        }

        while (end > start && char.IsWhiteSpace(text[end - 1]))
        {
            end--;
        }

        return new(text, start, end - start);
    }

    // A quote that is not closed at the end of a cell is an ordinary character, such as the mark for seconds.
    private Cell Quoted()
    {
        var close = text.IndexOf('"', position + 1);
        while (close >= 0 && close + 1 < text.Length && text[close + 1] == '"')
        {
            close = text.IndexOf('"', close + 2);
        }

        var after = close + 1;
        while (close >= 0 && IsPadding(after))
        {
            after++;
        }

        if (close < 0 || !(EndsLine(after) || (isSpaced ? after > close + 1 : text[after] == separator)))
        {
            return Bare();
        }

        var cell = new Cell(text, position + 1, close - position - 1);
        var breaks = cell.Span.Count('\n');
        // A quote alone in its cell is a ditto mark, and must not swallow the rows down to the next one.
        if (breaks > 0 && (IsComment || cell.Span[0] == separator || EndsLine(position + 1)))
        {
            return Bare();
        }

        (position, nextLine) = (after, nextLine + breaks);
        return cell.Span.Contains('"') ? new(cell.ToString().Replace("\"\"", "\"")) : cell;
    }
}
