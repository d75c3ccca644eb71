using GeoKrig.Data.Tables.Text;

namespace GeoKrig.Data.Tables;

/// <summary>Reads a column as dates, in the one order of day and month that fits every cell.</summary>
internal static class DateColumn
{
    private const string Parameter = "date_order";

    public static DateTime?[] Read(Table table, Column column, DateOrder order)
    {
        var (dates, failed) = Parse(table, column, order);
        if (order == DateOrder.Unknown)
        {
            var (others, othersFailed) = Parse(table, column, DateOrder.MonthFirst);
            var differs = dates.AsSpan().CommonPrefixLength(others);
            if (failed == column.Count && othersFailed == column.Count && differs < column.Count)
            {
                throw table.Fault(
                    differs, column,
                    $"{Wording.Quote(column.Text(differs))} could have its day or its month first. "
                    + "Say which with --date-order day-first or --date-order month-first.",
                    Parameter);
            }

            (dates, failed) = othersFailed > failed ? (others, othersFailed) : (dates, failed);
        }

        return failed == column.Count ? dates : throw table.Fault(
            failed, column,
            $"{Wording.Quote(column.Text(failed))} is not a date, or has its day and month in another order. "
            + "Write it as year-month-day, such as 2015-09-16.");
    }

    // Stops at the first cell that is no date.
    private static (DateTime?[] Dates, int Failed) Parse(Table table, Column column, DateOrder order)
    {
        var dates = new DateTime?[column.Count];
        var row = 0;
        while (row < dates.Length && column.Text(row) is var text
            && (MissingValues.IsMissing(text) || (dates[row] = DateText.Parse(text, order)) is not null))
        {
            table.Limits.Cancellation.ThrowIfCancellationRequested();
            row++;
        }

        return (dates, row);
    }
}
