namespace GeoKrig.Data.Tables;

/// <summary>The ways in which people and programs write "no value".</summary>
internal static class MissingValues
{
    private static readonly HashSet<string> Words = new(
        [
            "", "NA", "N/A", "N.A.", "<NA>", "NaN", "-NaN", "NULL", "<Null>", "(null)", "None", "nil", "nodata",
            "missing", "\\N", "S/D", "N/D", "-", "--", "---", "–", "—", ".", "?", "#N/A", "#N/D", "#NV", "#NULL!",
            "#DIV/0!", "#¡DIV/0!", "#VALUE!", "#VALOR!", "#¡VALOR!", "#REF!", "#¡REF!", "#NUM!", "#¡NUM!", "#NÚM!",
        ],
        StringComparer.OrdinalIgnoreCase);

    private static readonly double[] UsualCodes =
        [-99, -99.9, -99.99, -999, -999.25, -999.9, -999.99, -9999, -9999.9, -99999, -32768, -32767, 9999, 99999];

    public static bool IsMissing(ReadOnlySpan<char> cell) => Words.Contains(cell.Trim().ToString());

    /// <summary>
    /// Blanks the table's missing-value codes, and warns of a usual code that lies far from the other values. For a
    /// coordinate, a code no larger than <paramref name="possible"/>, such as 0, counts only if it lies far from them.
    /// </summary>
    public static void ApplyCodes(Table table, Column column, double[] values, double? possible)
    {
        bool Applies(double code) => !(Math.Abs(code) <= possible) || StandsApart(values, code);
        foreach (var code in table.Options.Nodata.Where(Applies))
        {
            values.AsSpan().Replace(code, double.NaN);
            // As a Float32 field holds it.
            values.AsSpan().Replace((float)code, double.NaN);
        }

        var (lowest, highest) = Range(values, double.NaN);
        foreach (var code in lowest < highest ? [lowest, highest] : Array.Empty<double>())
        {
            if ((UsualCodes.Contains(code) || Math.Abs(code) >= 1e20) && StandsApart(values, code))
            {
                var count = values.AsSpan().Count(code);
                table.Warn(
                    "nodata_suspected",
                    $"column {Wording.Quote(column.Name)} has {code} in {count} of its rows, far from the rest. "
                    + $"It was used as a number; if it means \"missing\", add --nodata {code}.",
                    count);
            }
        }
    }

    private static bool StandsApart(double[] values, double code)
    {
        var (lowest, highest) = Range(values, code);
        var gap = Math.Max(lowest - code, code - highest);
        return Math.Abs(code) >= 1e20 ? Math.Max(-lowest, highest) < 1e-6 * Math.Abs(code)
            : (code < 0 && lowest >= 0) || (gap > highest - lowest && lowest <= highest);
    }

    private static (double Lowest, double Highest) Range(double[] values, double except)
    {
        double lowest = double.PositiveInfinity, highest = double.NegativeInfinity;
        foreach (var value in values)
        {
            lowest = value < lowest && value != except ? value : lowest;
            highest = value > highest && value != except ? value : highest;
        }

        return (lowest, highest);
    }
}
