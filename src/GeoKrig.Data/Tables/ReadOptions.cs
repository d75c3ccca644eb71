namespace GeoKrig.Data.Tables;

internal enum DecimalMark
{
    Unknown,
    Point,
    Comma,
}

internal enum DateOrder
{
    Unknown,
    DayFirst,
    MonthFirst,
}

/// <summary>How to read a table, where that cannot be recognised. Empty text is the same as none.</summary>
internal sealed record ReadOptions
{
    /// <summary>The layer or sheet.</summary>
    public string? Layer { get; init; }

    /// <summary>Numbers that stand for a missing value.</summary>
    public IReadOnlyList<double> Nodata { get; init; } = [];

    public DecimalMark Decimal { get; init; }

    public string? Encoding { get; init; }

    /// <summary>Whether a drawing's text labels are points, as they are where their text is the value.</summary>
    public bool KeepsLabels { get; init; }
}
