namespace GeoKrig.Data;

/// <summary>
/// The sizes past which no table can be held. Readers call these checks as they go, so each also applies the
/// file's <see cref="IReadLimits"/>.
/// </summary>
internal static class TableLimits
{
    public const long MostBytes = 1_000_000_000;
    public const int MostColumns = 16_384;
    public const long MostCells = 100_000_000;

    // The bytes, and then the text in UTF-16.
    private const int MemoryPerByte = 3;
    private const int RowsBetweenClaims = 256;

    public static void CheckBytes(SourceFile file, double bytes)
    {
        file.Limits.CheckFile(file.Name, bytes);
        if (bytes > MostBytes)
        {
            throw new LimitException(
                null, $"{file.Name}: it holds {bytes / 1e6:N0} MB, and the limit is {MostBytes / 1e6:N0} MB.");
        }

        file.Limits.Claim(file.Name, bytes * MemoryPerByte, file.Name, null, "Use fewer rows or columns");
    }

    /// <summary>Checks a table that has grown to so many rows, by <paramref name="added"/> since last time.</summary>
    public static void CheckRow(SourceFile file, long rows, int columns, int added = 1)
    {
        if (rows % RowsBetweenClaims < added || columns > MostColumns)
        {
            CheckCells(file, rows, columns);
        }
    }

    public static void CheckCells(SourceFile file, long rows, int columns)
    {
        file.Limits.Cancellation.ThrowIfCancellationRequested();
        file.Limits.CheckTable(file, file.Name, rows, columns);
        if (columns > MostColumns || rows * columns > MostCells)
        {
            throw new LimitException(
                null, $"{file.Name}: it is past the limit of {MostColumns:N0} columns or {MostCells:N0} cells.");
        }
    }
}
