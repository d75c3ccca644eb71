using System.Buffers;

namespace GeoKrig.Data.Tables.Text;

/// <summary>An angle in signed degrees, and the axis that its hemisphere letter belongs to.</summary>
internal readonly record struct Angle(double Degrees, Axis Axis);

/// <summary>Reads angles in degrees, perhaps with minutes, seconds and a hemisphere.</summary>
internal static class AngleText
{
    private const string DegreeMarks = "°º˚⁰dD";
    private const string MinuteMarks = "'′’‘´`ʹm";
    private const string SecondMarks = "\"″”“ʺ¨";

    private static readonly SearchValues<char> Numerals = SearchValues.Create("0123456789.,");

    /// <summary>Null unless the whole text is an angle. Angles have no thousands, so either mark is decimal.</summary>
    public static Angle? Parse(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        var (axis, sign) = TakeHemisphere(ref text);
        if (text.Length > 0 && (NumberText.IsMinus(text[0]) || text[0] == '+'))
        {
            // A minus beside S or W says the same thing twice; beside N or E it contradicts.
            var written = text[0] == '+' ? 1 : -1;
            if (axis != Axis.Either && written != sign)
            {
                return null;
            }

            sign = written;
            text = text[1..].TrimStart();
        }

        var (degrees, part) = (0.0, 0);
        for (var hadFraction = false; !text.IsEmpty; part++)
        {
            var length = text.IndexOfAnyExcept(Numerals) is >= 0 and var end ? end : text.Length;
            var number = text[..length];
            var value = NumberText.Parse(number, number.Contains(',') ? DecimalMark.Comma : DecimalMark.Point);
            // Rounding in other programs leaves 60 seconds now and then.
            if (part > 2 || hadFraction || !(part == 0 ? value <= 720 : part == 1 ? value < 60 : value <= 60))
            {
                return null;
            }

            degrees += value / (part == 0 ? 1 : part == 1 ? 60 : 3600);
            hadFraction = number.ContainsAny('.', ',');
            text = SkipMark(text[length..].TrimStart(), part).TrimStart();
        }

        return part == 0 ? null : new(sign * degrees, axis);
    }

    private static ReadOnlySpan<char> SkipMark(ReadOnlySpan<char> text, int part) => text switch
    {
        [] => text,
        [':', _, ..] when part < 2 => text[1..],
        [var a, var b, ..] when part == 2 && a != 'm' && a == b && MinuteMarks.Contains(a) => text[2..],
        [var a, ..] when (part == 0 ? DegreeMarks : part == 1 ? MinuteMarks : SecondMarks + "s").Contains(a) =>
            text[1..],
        _ => text,
    };

    private static (Axis, int Sign) TakeHemisphere(ref ReadOnlySpan<char> text)
    {
        // In 31d31m51.5s the s is for seconds.
        var endsInSeconds = text is [.., >= '0' and <= '9', 's'] && text.Contains('m');
        if (text.Length > 1 && Hemisphere(text[0]) is { } leading)
        {
            text = text[1..].TrimStart();
            return leading;
        }

        if (text.Length > 1 && !endsInSeconds && Hemisphere(text[^1]) is { } trailing)
        {
            text = text[..^1].TrimEnd();
            return trailing;
        }

        return (Axis.Either, 1);
    }

    // O is oeste and L is leste.
    private static (Axis, int)? Hemisphere(char letter) => char.ToUpperInvariant(letter) switch
    {
        'N' => (Axis.Y, 1),
        'S' => (Axis.Y, -1),
        'E' or 'L' => (Axis.X, 1),
        'W' or 'O' => (Axis.X, -1),
        _ => null,
    };
}
