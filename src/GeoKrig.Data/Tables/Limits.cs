namespace GeoKrig.Data.Tables;

/// <summary>The sizes past which a table is refused, so that a small file cannot fill memory or disk.</summary>
internal static class Limits
{
    public const long MostBytes = 1_000_000_000;
    public const int MostColumns = 16_384;
    public const long MostCells = 100_000_000;

    public static void CheckBytes(SourceFile file, double bytes)
    {
        if (bytes > MostBytes)
        {
            throw file.Fault($"it holds {bytes / 1e6:N0} MB, and the limit is {MostBytes / 1e6:N0} MB.");
        }
    }

    public static void CheckCells(SourceFile file, long rows, int columns)
    {
        if (columns > MostColumns || rows * columns > MostCells)
        {
            throw file.Fault($"it is past the limit of {MostColumns:N0} columns or {MostCells:N0} cells.");
        }
    }
}
