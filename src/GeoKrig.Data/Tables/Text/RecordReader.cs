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

    private readonly bool _isSpaced = separator is Spaces or Gaps;
    private Cell[] _cells = new Cell[16];
    private int _position;
    private int _nextLine = 1;

    /// <summary>The line on which the row starts, from 1.</summary>
    public int Line { get; private set; }

    /// <summary>Where in the text the row starts.</summary>
    public int Start { get; private set; }

    /// <summary>The row as it was written.</summary>
    public ReadOnlySpan<char> Raw => text.AsSpan(Start, _position - Start).TrimEnd();

    /// <summary>Whether the row starts with a comment mark.</summary>
    public bool IsComment { get; private set; }

    /// <summary>The number of cells in the row.</summary>
    public int Count { get; private set; }

    /// <summary>The row's cells and then stale ones. It is reused for the next row.</summary>
    public Cell[] Cells => _cells;

    public static string[] Split(string line, char separator) =>
        new RecordReader(line, separator) is var reader && reader.Next() ? reader.Texts() : [];

    public string[] Texts()
    {
        var texts = new string[Count];
        for (var i = 0; i < Count; i++)
        {
            texts[i] = _cells[i].ToString();
        }

        return texts;
    }

    public bool Next()
    {
        while (_position < text.Length)
        {
            (Line, Start, Count) = (_nextLine++, _position, 0);
            SkipPadding();
            IsComment = text.AsSpan(_position) is ['#' or '%', ..] or ['/', '/', ..] or ['`', '`', '`', ..];
            var isBlank = true;
            do
            {
                if (Count == _cells.Length)
                {
                    Array.Resize(ref _cells, 2 * Count);
                }

                _cells[Count] = _position < text.Length && text[_position] == '"' ? Quoted() : Bare();
                isBlank &= _cells[Count++].IsEmpty;
            }
            while (SkipSeparator() && Count <= Limits.MostColumns);

            _position += text.AsSpan(_position) is ['\r', '\n', ..] ? 2 : _position < text.Length ? 1 : 0;
            IsComment = IsComment && !MissingValues.IsMissing(_cells[0].Span);
            if (!isBlank)
            {
                return true;
            }
        }

        return false;
    }

    private bool EndsLine(int at) => at >= text.Length || text[at] is '\n' or '\r';

    private bool IsPadding(int at) =>
        at < text.Length && text[at] is ' ' or '\t' && (_isSpaced || text[at] != separator);

    private void SkipPadding()
    {
        while (IsPadding(_position))
        {
            _position++;
        }
    }

    private bool SkipSeparator()
    {
        SkipPadding();
        if (EndsLine(_position))
        {
            return false;
        }

        _position += _isSpaced ? 0 : 1;
        SkipPadding();
        return true;
    }

    private Cell Bare()
    {
        var start = _position;
        if (_isSpaced)
        {
            while (!EndsLine(_position)
                && !(IsPadding(_position)
                    && (separator == Spaces || text[_position] == '\t' || IsPadding(_position + 1))))
            {
                _position++;
            }
        }
        else
        {
            var length = text.AsSpan(start).IndexOfAny(separator, '\n', '\r');
            _position = length < 0 ? text.Length : start + length;
        }

        var end = _position;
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
        var close = text.IndexOf('"', _position + 1);
        while (close >= 0 && close + 1 < text.Length && text[close + 1] == '"')
        {
            close = text.IndexOf('"', close + 2);
        }

        var after = close + 1;
        while (close >= 0 && IsPadding(after))
        {
            after++;
        }

        if (close < 0 || !(EndsLine(after) || (_isSpaced ? after > close + 1 : text[after] == separator)))
        {
            return Bare();
        }

        var cell = new Cell(text, _position + 1, close - _position - 1);
        var breaks = cell.Span.Count('\n');
        // A quote alone in its cell is a ditto mark, and must not swallow the rows down to the next one.
        if (breaks > 0 && (IsComment || cell.Span[0] == separator || EndsLine(_position + 1)))
        {
            return Bare();
        }

        (_position, _nextLine) = (after, _nextLine + breaks);
        return cell.Span.Contains('"') ? new(cell.ToString().Replace("\"\"", "\"")) : cell;
    }
}
