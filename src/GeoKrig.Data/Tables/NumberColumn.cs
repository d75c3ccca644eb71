using GeoKrig.Data.Tables.Text;

namespace GeoKrig.Data.Tables;

/// <summary>Reads a column as numbers, settling what "1,234" and "1.234" mean by the cells around them.</summary>
internal static class NumberColumn
{
    private const int RowsOfEvidence = 1000;

    [Flags]
    private enum Marks
    {
        None = 0,
        Point = 1,
        Comma = 2,
    }

    /// <summary>The numbers, with declared codes missing. A cell that is no number is an error.</summary>
    public static double[] Read(Table table, Column column, bool isCoordinate = false)
    {
        var values = Parse(table, column, out var fault, out var grouped) ?? throw fault!;
        if (grouped is [var first, ..])
        {
            table.Warn(
                "thousands_assumed",
                $"in column {Wording.Quote(column.Name)}, {Wording.Quote(column.Text(first))} "
                + $"({table.RowLabel(first)}) was read as {values[first]}, going by the other numbers. "
                + "If that is wrong, set --decimal.",
                grouped.Count);
        }

        MissingValues.ApplyCodes(table, column, values, isCoordinate ? double.MaxValue : null);
        return values;
    }

    /// <summary>The numbers; null if any cell is no number.</summary>
    public static double[]? TryRead(Table table, Column column) => Parse(table, column, out _, out _);

    /// <summary>The numbers; null if writing them would lose something, such as the zeros of 007.</summary>
    public static double[]? ForOutput(Table table, Column column)
    {
        for (var row = 0; row < column.Count; row++)
        {
            var text = column.StoredText(row);
            if (text is ['0', >= '0' and <= '9', ..] || (text.Length > 15 && !text.ContainsAnyExceptInRange('0', '9')))
            {
                return null;
            }
        }

        return column.IsDeclaredText ? null : TryRead(table, column);
    }

    private static double[]? Parse(Table table, Column column, out InputException? fault, out List<int> grouped)
    {
        var given = table.Options.Decimal;
        var values = new double[column.Count];
        var doubtful = new List<int>();
        var seen = Marks.None;
        var cancellation = table.Limits.Cancellation;
        (fault, grouped) = (null, []);
        for (var row = 0; row < values.Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            var text = column.StoredText(row);
            values[row] = text.IsEmpty ? column.StoredNumber(row) : double.NaN;
            if (!text.IsEmpty && given == DecimalMark.Unknown)
            {
                values[row] = seen == Marks.Point ? NumberText.ParsePlain(text) : double.NaN;
                if (double.IsNaN(values[row]) && Recognise(text, ref seen, out values[row]))
                {
                    doubtful.Add(row);
                }
            }
            else if (!text.IsEmpty)
            {
                values[row] = NumberText.Parse(text, given);
            }

            if (!double.IsFinite(values[row]) && (double.IsInfinity(values[row]) || !MissingValues.IsMissing(text)))
            {
                var (advice, parameter) = NumberText.IsNumber(text)
                    ? ($" with a decimal {given.ToString().ToLowerInvariant()}. Check --decimal.", "decimal")
                    : (". Correct it, or leave the cell empty.", null);
                fault = table.Fault(
                    row, column, $"{Wording.Quote(column.Text(row))} is not a number{advice}", parameter);
                return null;
            }
        }

        for (var row = 0; seen == Marks.None && doubtful.Count > 0 && row < column.Whole?.Count; row++)
        {
            _ = Recognise(column.Whole.StoredText(row), ref seen, out _);
        }

        seen = seen == Marks.None && doubtful.Count > 0 ? Evidence(table) : seen;
        foreach (var row in doubtful)
        {
            var text = column.StoredText(row);
            var own = text.Contains('.') ? Marks.Point : Marks.Comma;
            var mark = seen == Marks.None && own == Marks.Point && !table.HasSemicolons ? own : seen;
            if (mark is not (Marks.Point or Marks.Comma))
            {
                fault = table.Fault(
                    row, column,
                    $"{Wording.Quote(text)} could have a decimal mark or a thousands separator. "
                    + "Say which with --decimal point or --decimal comma.",
                    "decimal");
                return null;
            }

            values[row] = NumberText.Parse(text, mark == Marks.Point ? DecimalMark.Point : DecimalMark.Comma);
            if (mark != own)
            {
                grouped.Add(row);
            }
        }

        return values;
    }

    // True if the cell can be read two ways. A cell that can be read only one way is evidence for the others.
    private static bool Recognise(ReadOnlySpan<char> text, ref Marks seen, out double value)
    {
        if (!text.ContainsAny('.', ','))
        {
            value = NumberText.Parse(text, DecimalMark.Point);
            return false;
        }

        var (point, comma) = (NumberText.Parse(text, DecimalMark.Point), NumberText.Parse(text, DecimalMark.Comma));
        value = double.IsNaN(point) ? comma : point;
        if (double.IsNaN(point) == double.IsNaN(comma))
        {
            return !double.IsNaN(value);
        }

        seen |= double.IsNaN(point) ? Marks.Comma : Marks.Point;
        return false;
    }

    private static Marks Evidence(Table table)
    {
        var all = Marks.None;
        foreach (var column in table.Columns)
        {
            var (seen, isNumeric) = (Marks.None, true);
            for (var row = 0; isNumeric && row < Math.Min(column.Count, RowsOfEvidence); row++)
            {
                var text = column.StoredText(row);
                Recognise(text, ref seen, out var value);
                if (double.IsNaN(value) && AngleText.Parse(text) is not null)
                {
                    seen |= text.Contains(',') ? Marks.Comma : text.Contains('.') ? Marks.Point : Marks.None;
                }
                else
                {
                    isNumeric = !double.IsNaN(value) || MissingValues.IsMissing(text);
                }
            }

            all |= isNumeric ? seen : Marks.None;
        }

        return all;
    }
}
