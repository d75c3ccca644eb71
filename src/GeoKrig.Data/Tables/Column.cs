using System.Globalization;

namespace GeoKrig.Data.Tables;

/// <summary>A column's cells as they were stored: numbers, text or, in a workbook, some of each.</summary>
internal sealed record Column
{
    private readonly double[]? _numbers;
    private readonly Cell[]? _texts;

    /// <summary>NaN is a missing value.</summary>
    public Column(string name, double[] numbers) => (Name, _numbers) = (name, numbers);

    /// <summary>An empty text is a missing value.</summary>
    public Column(string name, IEnumerable<string> texts)
        : this(name, [.. texts.Select(text => new Cell(text))], null) => IsDeclaredText = true;

    /// <summary>A cell is its number unless that is NaN.</summary>
    public Column(string name, Cell[] texts, double[]? numbers) =>
        (Name, _texts, _numbers) = (name, texts, numbers);

    public string Name { get; init; }

    /// <summary>Whether its source typed it as text, so that it is written as text whatever it looks like.</summary>
    public bool IsDeclaredText { get; init; }

    /// <summary>Whether it is written as integers if all its numbers are whole, as ids and counts should be.</summary>
    public bool MayBeIntegers { get; init; }

    public int Count => _texts?.Length ?? _numbers!.Length;

    /// <summary>The cell if it was stored as a number, else NaN.</summary>
    public double StoredNumber(int row) => _numbers is null ? double.NaN : _numbers[row];

    /// <summary>The cell if it was stored as text, else nothing.</summary>
    public ReadOnlySpan<char> StoredText(int row) => _texts is null ? default : _texts[row].Span;

    public string Text(int row) => double.IsNaN(StoredNumber(row))
        ? StoredText(row).ToString()
        : StoredNumber(row).ToString(CultureInfo.InvariantCulture);
}
