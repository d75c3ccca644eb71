using System.Globalization;

namespace GeoKrig.Data.Tables.Text;

/// <summary>Reads finite numbers as people write them.</summary>
internal static class NumberText
{
    private const int LongestNumber = 400;
    private const int ExactDigits = 15;
    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public static bool IsMinus(char c) => c is '-' or '−' or '–' or '‐' or '‑' or '‒' or '－';

    public static bool IsNumber(ReadOnlySpan<char> text) =>
        !double.IsNaN(Parse(text, DecimalMark.Point)) || !double.IsNaN(Parse(text, DecimalMark.Comma));

    /// <summary>A number as programs write it, with a point and no thousands separators; else NaN.</summary>
    public static double ParsePlain(ReadOnlySpan<char> text)
    {
        // Up to 15 digits and their power of ten are exact doubles, so one division rounds correctly.
        var start = text.Length > 0 && text[0] == '-' ? 1 : 0;
        if (text.Length - start <= ExactDigits + 1)
        {
            long digits = 0;
            int point = -1, i = start;
            for (; i < text.Length; i++)
            {
                if (char.IsAsciiDigit(text[i]))
                {
                    digits = (digits * 10) + (text[i] - '0');
                }
                else if (text[i] == '.' && point < 0)
                {
                    point = i;
                }
                else
                {
                    break;
                }
            }

            if (i == text.Length && i - start > (point < 0 ? 0 : 1))
            {
                var size = digits / PowersOfTen[point < 0 ? 0 : i - point - 1];
                return start == 1 ? -size : size;
            }
        }

        return double.TryParse(text, Plain, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : double.NaN;
    }

    /// <summary>A number with the given decimal mark and perhaps thousands separators; else NaN.</summary>
    public static double Parse(ReadOnlySpan<char> text, DecimalMark mark)
    {
        text = text.Trim();
        if (text.Length is 0 or > LongestNumber)
        {
            return double.NaN;
        }

        var (point, other) = mark == DecimalMark.Comma ? (',', '.') : ('.', ',');
        Span<char> plain = stackalloc char[text.Length];
        var (length, digits, separator, isWhole) = (0, 0, '\0', true);
        foreach (var c in text)
        {
            if (c == other || c is ' ' or '\u00a0' or '\u202f' or '\u2009' or '\'' or '’')
            {
                var fits = separator == '\0'
                    ? digits is >= 1 and <= 3 && plain[length - digits] != '0'
                    : digits == 3 && c == separator;
                if (!isWhole || !fits)
                {
                    return double.NaN;
                }

                (separator, digits) = (c, 0);
                continue;
            }

            if (char.IsAsciiDigit(c))
            {
                digits++;
            }
            else if (isWhole && (length > 0 || c == point))
            {
                if (separator != '\0' && (digits != 3 || c != point))
                {
                    return double.NaN;
                }

                isWhole = false;
            }

            // Fortran writes its exponents with a D, and always signs them.
            var isFortran = c is 'D' or 'd' && text.Length > 3 && text[1..].ContainsAny('+', '-');
            plain[length++] = c == point ? '.' : IsMinus(c) ? '-' : isFortran ? 'e' : c;
        }

        return isWhole && separator != '\0' && digits != 3 ? double.NaN : ParsePlain(plain[..length]);
    }
}
