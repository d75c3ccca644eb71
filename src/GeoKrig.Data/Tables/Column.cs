using System.Globalization;

namespace GeoKrig.Data.Tables;

/// <summary>A column's cells as they were stored: numbers, text or, in a workbook, some of each.</summary>
internal sealed record Column
{
    private readonly double[]? numbers;
    private readonly Cell[]? texts;

    /// <summary>NaN is a missing value.</summary>
    public Column(string name, double[] numbers) => (Name, this.numbers) = (name, numbers);

    /// <summary>An empty text is a missing value.</summary>
    public Column(string name, IEnumerable<string> texts)
        : this(name, [.. texts.Select(text => new Cell(text))], null) => IsDeclaredText = true;

    /// <summary>A cell is its number unless that is NaN.</summary>
    public Column(string name, Cell[] texts, double[]? numbers) =>
        (Name, this.texts, this.numbers) = (name, texts, numbers);

    public string Name { get; init; }

    /// <summary>Whether its source typed it as text, so that it is written as text whatever it looks like.</summary>
    public bool IsDeclaredText { get; init; }

    /// <summary>Whether it is written as integers if all its numbers are whole, as ids and counts should be.</summary>
    public bool MayBeIntegers { get; init; }

    /// <summary>The column that this is a part of, whose other cells still tell its decimal mark.</summary>
    public Column? Whole { get; private init; }

    public int Count => texts?.Length ?? numbers!.Length;

    /// <summary>The cell if it was stored as a number, else NaN.</summary>
    public double StoredNumber(int row) => numbers is null ? double.NaN : numbers[row];

    /// <summary>The cell if it was stored as text, else nothing.</summary>
    public ReadOnlySpan<char> StoredText(int row) => texts is null ? default : texts[row].Span;

    public string Text(int row) => double.IsNaN(StoredNumber(row))
        ? StoredText(row).ToString()
        : StoredNumber(row).ToString(CultureInfo.InvariantCulture);

    /// <summary>Some of its cells, which may repeat.</summary>
    public Column Pick(int[] rows)
    {
        var some = numbers is null ? null : Array.ConvertAll(rows, row => numbers[row]);
        var part = texts is null ? new Column(Name, some!) : new(Name, Array.ConvertAll(rows, row => texts[row]), some);
        return part with { IsDeclaredText = IsDeclaredText, MayBeIntegers = MayBeIntegers, Whole = Whole ?? this };
    }
}
