using System.Globalization;
using System.Text.RegularExpressions;

namespace GeoKrig.Data.Tables.Text;

/// <summary>Reads dates in English, Spanish and Portuguese, perhaps with a time and its zone.</summary>
internal static partial class DateText
{
    private const int LongestDate = 80;
    private const int FirstYearOfTwoDigits = 1970;

    private static readonly string[] Months =
    [
        "january enero janeiro", "february febrero fevereiro", "march marzo marco", "april abril", "may mayo maio",
        "june junio junho", "july julio julho", "august agosto", "september septiembre setiembre setembro",
        "october octubre outubro", "november noviembre novembro", "december diciembre dezembro",
    ];

    /// <summary>The time in UTC; null if it is no date. Day precedes month unless the order says otherwise.</summary>
    public static DateTime? Parse(string text, DateOrder order)
    {
        if (text.Length > LongestDate)
        {
            return null;
        }

        var clock = Clock().Match(text = text.Trim());
        var day = Day(clock.Success ? text[..clock.Index] : text, order);
        return clock.Success ? day + TimeOfDay(clock) : day;
    }

    private static DateTime? Day(string text, DateOrder order)
    {
        var parts = text.ToLowerInvariant().Split([' ', '/', '-', '.', ','], StringSplitOptions.RemoveEmptyEntries)
            .Where(part => part is not ("de" or "del" or "of") && !IsWeekday(part))
            .Select(part => part is [>= '0' and <= '9', .., _, _] && part[^2..] is "st" or "nd" or "rd" or "th"
                ? part[..^2]
                : part)
            .ToArray();
        return parts switch
        {
            [{ Length: 8 } all] => Date(all[..4], all[4..6], all[6..]),
            [{ Length: 4 } year, var month, var day] when char.IsAsciiDigit(year[0]) => Date(year, month, day),
            [var month, var day, var year] when char.IsLetter(month[0]) => Date(year, month, day),
            [var month, var day, var year] when order == DateOrder.MonthFirst && !char.IsLetter(day[0]) =>
                Date(year, month, day),
            [var day, var month, var year] => Date(year, month, day),
            _ => null,
        };
    }

    private static bool IsWeekday(string word) =>
        word.Length >= 3
        && Enum.GetNames<DayOfWeek>().Any(day => day.StartsWith(word, StringComparison.OrdinalIgnoreCase));

    private static DateTime? Date(string yearText, string monthText, string dayText)
    {
        var (year, month, day) = (Whole(yearText), Month(monthText), Whole(dayText));
        if (yearText.Length == 2 && year >= 0)
        {
            year += year + 1900 < FirstYearOfTwoDigits ? 2000 : 1900;
        }

        return year is >= 1000 and <= 2999 && month is >= 1 and <= 12
            && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day, 0, 0, 0, DateTimeKind.Utc)
            : null;
    }

    private static int Month(string text)
    {
        var word = ColumnNames.Bare(text);
        return word.Length < 3
            ? Whole(text)
            : 1 + Array.FindIndex(Months, names => $" {names}".Contains($" {word}", StringComparison.Ordinal));
    }

    private static int Whole(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : -1;

    private static TimeSpan? TimeOfDay(Match clock)
    {
        double Part(string name) =>
            clock.Groups[name].Success ? NumberText.ParsePlain(clock.Groups[name].Value.Replace(',', '.')) : 0;
        var (hour, half) = (Part("hour"), clock.Groups["half"].Value.ToUpperInvariant());
        if (hour > (half == "" ? 23 : 12))
        {
            return null;
        }

        hour = half == "" ? hour : (hour % 12) + (half == "P" ? 12 : 0);
        var zone = (clock.Groups["sign"].Value == "-" ? -1 : 1) * ((Part("zoneHour") * 60) + Part("zoneMinute"));
        return TimeSpan.FromMinutes((hour * 60) + Part("minute") - zone) + TimeSpan.FromSeconds(Part("second"));
    }

    [GeneratedRegex(
        @"[T\s](?<hour>[0-9]{1,2}):(?<minute>[0-5][0-9])(?::(?<second>[0-5][0-9](?:[.,][0-9]+)?))?\s*"
        + @"(?:(?<half>[AP])\.?\s?M\.?)?\s*(?:Z|UTC|GMT)?"
        + @"(?:(?<sign>[+-])(?<zoneHour>[01][0-9]):?(?<zoneMinute>[0-5][0-9])?)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Clock();
}
