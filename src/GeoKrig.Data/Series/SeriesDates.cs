using System.Globalization;
using GeoKrig.Data.Tables;
using GeoKrig.Data.Tables.Text;

namespace GeoKrig.Data.Series;

/// <summary>Reads days as geodesists write them.</summary>
internal static class SeriesDates
{
    private static readonly int FirstModifiedJulianDay = new DateOnly(1858, 11, 17).DayNumber;

    /// <summary>A day such as 15SEP16, which is year, month and day; else null.</summary>
    public static DateOnly? Nevada(ReadOnlySpan<char> text) =>
        text.Length == 7 && !char.IsAsciiDigit(text[2])
        && DateOnly.TryParseExact(text, "yyMMMdd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? day
            : null;

    /// <summary>A day such as 20150916; else null.</summary>
    public static DateOnly? Compact(ReadOnlySpan<char> text) =>
        DateOnly.TryParseExact(text, "yyyyMMdd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? day
            : null;

    /// <summary>The days of a column of dates, decimal years or modified Julian days; null where empty.</summary>
    public static DateOnly?[] Read(Table table, Column column, DateOrder order)
    {
        var isJulian = SeriesColumns.Key(column.Name) == "mjd";
        DateOnly? Special(string text)
        {
            table.Limits.Cancellation.ThrowIfCancellationRequested();
            return Nevada(text.Trim()) ?? Counted(text, isJulian);
        }

        var texts = Enumerable.Range(0, column.Count).Select(column.Text);
        return texts.All(text => MissingValues.IsMissing(text) || Special(text) is not null)
            ? [.. texts.Select(Special)]
            : Array.ConvertAll(
                DateColumn.Read(table, column, order),
                time => time is { } known ? DateOnly.FromDateTime(known) : (DateOnly?)null);
    }

    /// <summary>Whether a cell could be a day.</summary>
    public static bool IsDay(string text) =>
        (Nevada(text) ?? Counted(text, isJulian: false)) is not null
        || (DateText.Parse(text, DateOrder.DayFirst) ?? DateText.Parse(text, DateOrder.MonthFirst)) is not null;

    private static DateOnly? Counted(string text, bool isJulian)
    {
        var number = NumberText.ParsePlain(text.Trim().Replace(',', '.'));
        if (isJulian)
        {
            return number is > 30_000 and < 100_000
                ? DateOnly.FromDayNumber(FirstModifiedJulianDay + (int)number)
                : null;
        }

        if (number is not (>= 1970 and < 2100))
        {
            return null;
        }

        // A day is stamped at its noon or its start. The quarter day keeps a rounded start from slipping back.
        var year = (int)number;
        var days = (number - year) * (DateTime.IsLeapYear(year) ? 366 : 365);
        return new DateOnly(year, 1, 1).AddDays((int)(days + 0.25));
    }
}
