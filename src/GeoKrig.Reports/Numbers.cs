using System.Globalization;

namespace GeoKrig.Reports;

/// <summary>Writes numbers for people, in plain ASCII that suits a terminal as well as a page.</summary>
internal static class Numbers
{
    private const double SmallestPlain = 1e-4;
    private const double LargestPlain = 1e12;
    private const int MostDigits = 15;

    /// <summary>
    /// About <paramref name="digits"/> significant digits, with no trailing zeros: 0.04617, 12.5, 1.25e-9.
    /// Whole digits are never rounded away, so 979656.12 is 979656. NaN is "n/a".
    /// </summary>
    public static string Format(double value, int digits = 4)
    {
        if (!double.IsFinite(value))
        {
            return double.IsNaN(value) ? "n/a" : value > 0 ? "infinity" : "-infinity";
        }

        if (value == 0)
        {
            return "0";
        }

        digits = Math.Clamp(digits, 1, MostDigits);
        var pattern = Math.Abs(value) is < SmallestPlain or >= LargestPlain
            ? "0." + new string('#', digits - 1) + "e0"
            : "0." + new string('#', Math.Max(0, digits - 1 - Exponent(value)));
        return value.ToString(pattern, CultureInfo.InvariantCulture);
    }

    /// <summary>
    /// As many decimals as show two digits of <paramref name="error"/>, or of any spread that matters:
    /// 979656.1234 with an error of 0.25 is 979656.12.
    /// </summary>
    public static string ToError(double value, double error)
    {
        if (!(error > 0 && double.IsFinite(error) && Math.Abs(value) < LargestPlain))
        {
            return Format(value);
        }

        var decimals = Math.Max(0, 1 - Exponent(error));
        var digits = value == 0 ? 1 : Exponent(value) + 1 + decimals;
        return digits > MostDigits || (error < SmallestPlain && Math.Abs(value) < SmallestPlain)
            ? Format(value, digits)
            : Fixed(value, decimals);
    }

    /// <summary>A count, with its thousands marked: 100,000.</summary>
    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A fraction as a percentage: 0.9467 is 94.7%.</summary>
    public static string Percent(double fraction) =>
        double.IsFinite(fraction) ? Format(100 * fraction, 3) + "%" : Format(fraction);

    /// <summary>A least and a greatest value, with enough digits to tell them apart.</summary>
    public static string Span(double least, double most) => least == most
        ? $"all {least}"
        : $"from {ToError(least, (most - least) / 20)} to {ToError(most, (most - least) / 20)}";

    /// <summary>Exactly <paramref name="decimals"/> decimals, and no sign on a value that rounds to 0.</summary>
    public static string Fixed(double value, int decimals)
    {
        if (!double.IsFinite(value))
        {
            return Format(value);
        }

        var text = value.ToString($"F{decimals}", CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }

    /// <summary>The power of ten of a non-zero value's first digit.</summary>
    public static int Exponent(double value) => (int)Math.Floor(Math.Log10(Math.Abs(value)));
}
