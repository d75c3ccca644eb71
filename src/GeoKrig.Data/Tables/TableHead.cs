using GeoKrig.Data.Tables.Text;

namespace GeoKrig.Data.Tables;

/// <summary>Where the header and the data start among the first rows of a text file or sheet.</summary>
/// <param name="Header">The header's index, or -1 where there is none.</param>
/// <param name="FirstRow">The index of the first row of data.</param>
internal readonly record struct TableHead(int Header, int FirstRow)
{
    public const int SampleSize = 120;

    private static readonly string[] Units =
    [
        "m", "km", "cm", "mm", "ft", "metres", "meters", "metros", "deg", "degrees", "grados", "graus", "°", "%", "ppm",
        "ppb", "mgal", "msnm", "degrees_east", "degrees_north", "utc",
    ];

    /// <summary>Whether a cell is a number, an angle or a date.</summary>
    public static bool IsValue(string cell) =>
        cell.AsSpan().IndexOfAnyInRange('0', '9') >= 0
        && (NumberText.IsNumber(cell)
            || (cell.Length > 4 && AngleText.Parse(cell) is not null)
            || (cell.Length > 7 && cell.All(c => char.IsAsciiDigit(c) || "-/:TZ".Contains(c))));

    public static TableHead Find(IReadOnlyList<string[]> rows)
    {
        // The later rows are surely data, and show which columns hold values.
        var body = rows.Skip(rows.Count / 2).ToList();
        var numeric = Enumerable.Range(0, body.Max(row => row.Length))
            .Where(i => body.Count(row => i < row.Length && IsValue(row[i])) is > 0 and var values
                && values >= body.Count(row => i < row.Length && IsWord(row[i])))
            .ToList();
        var widths = body.ConvertAll(Filled);
        widths.Sort();
        var usual = widths[body.Count / 2];
        bool IsWide(string[] row) => Filled(row) * 2 > usual;
        int Count(string[] row, Func<string, bool> test) => numeric.Count(i => i < row.Length && test(row[i]));
        bool IsData(string[] row) => IsWide(row) && Count(row, IsValue) > Count(row, IsWord);

        var indices = Enumerable.Range(0, rows.Count).ToList();
        var header = indices.FindIndex(
            i => Count(rows[i], IsWord) >= 2 && Filled(rows[i]) * 2 >= usual && NamesCoordinates(rows[i]));
        var firstData = indices.FindIndex(i => IsData(rows[i]));
        if (header < 0
            || (firstData >= 0 && indices[firstData..Math.Max(firstData, header)].Count(i => IsData(rows[i])) > 5))
        {
            header = firstData < 0
                ? indices.FindIndex(i => IsWide(rows[i]))
                : indices[..firstData].FindLastIndex(
                    i => IsWide(rows[i]) && Count(rows[i], IsWord) > 0 && !IsDecoration(rows[i]));
        }

        if (header < 0)
        {
            // Whatever has a value and no stray word is data, however sparse.
            return new(-1, Math.Max(0, indices.FindIndex(
                i => i == firstData || (Count(rows[i], IsValue) > 1 && Count(rows[i], IsWord) == 0))));
        }

        var first = header + 1;
        while (first < rows.Count && IsDecoration(rows[first]))
        {
            first++;
        }

        return new(header, first);
    }

    private static bool NamesCoordinates(string[] row) => CoordinateNames.Pairs(row).Count > 0;

    private static int Filled(string[] row) => row.Count(cell => cell.Length > 0);

    private static bool IsWord(string cell) => !MissingValues.IsMissing(cell) && !IsValue(cell);

    // A rule, or a row of units under the header.
    private static bool IsDecoration(string[] row) =>
        row.All(cell => cell.All("-=_+:| ".Contains))
        || (!row.Any(IsValue) && row.Count(IsUnit) * 2 > row.Count(cell => !MissingValues.IsMissing(cell)));

    private static bool IsUnit(string cell) =>
        cell is ['(' or '[', .., ')' or ']'] || Units.Contains(cell, StringComparer.OrdinalIgnoreCase);
}
