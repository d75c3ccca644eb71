namespace GeoKrig.Data.Tables;

/// <summary>
/// A cell's text, as a part of a longer one. Cells are kept in plain arrays: generic collections of a struct are not
/// compiled ahead of time, and would run unoptimised for the whole of a short process.
/// </summary>
internal readonly struct Cell(string? source, int start, int length)
{
    public Cell(string text)
        : this(text, 0, text.Length)
    {
    }

    public int Start => start;

    public int End => start + length;

    public bool IsEmpty => length == 0;

    public ReadOnlySpan<char> Span => source.AsSpan(start, length);

    public override string ToString() => Span.ToString();
}
