using System.Globalization;
using ScottPlot;

namespace GeoKrig.Reports.Drawing;

/// <summary>Chooses round positions on an axis, as many as leave their labels room.</summary>
internal static class Ticks
{
    private const float LeastSpacing = 36;
    private const float LabelGap = 18;

    private static readonly int[] RoundMultiples = [1, 2, 5, 10];

    /// <summary>The smallest of 1, 2 or 5 times a power of ten that is at least <paramref name="size"/>.</summary>
    public static double RoundStep(double size)
    {
        var power = Math.Pow(10, Numbers.Exponent(size));
        return power * RoundMultiples.First(multiple => multiple * power >= size * (1 - 1e-9));
    }

    /// <summary>The multiples of a step that lie in a range.</summary>
    public static double[] Multiples(Interval range, double step)
    {
        var first = Math.Ceiling((range.Min / step) - 1e-9);
        var count = (int)(Math.Floor((range.Max / step) + 1e-9) - first) + 1;
        return [.. Enumerable.Range(0, count).Select(i => (first + i) * step)];
    }

    /// <summary>Ticks whose labels run along an axis of <paramref name="length"/> pixels.</summary>
    public static Tick[] Along(Interval range, float length, Func<double, double, string>? label = null) =>
        FirstToFit(NumberChoices(range, LeastSpacing / length * range.Span, label), range, length);

    /// <summary>Ticks whose labels stand one above another.</summary>
    public static Tick[] Stacked(Interval range, float length, double leastStep = 0) =>
        NumberChoices(range, Math.Max(leastStep, 0.8 * LeastSpacing / length * range.Span), null).First();

    /// <summary>Ticks on whole hours, days, months or years, for dates from <see cref="DateTime.ToOADate"/>.</summary>
    public static Tick[] Dates(Interval range, float length) =>
        range.Min > 0 && range.Max < DateTime.MaxValue.AddYears(-1).ToOADate()
            ? FirstToFit(DateChoices(range).Where(ticks => ticks.Length <= length / LeastSpacing), range, length)
            : Along(range, length);

    /// <summary>A multiple of <paramref name="step"/>, with the digits that tell it from the next.</summary>
    public static string Label(double value, double step)
    {
        var decimals = -Numbers.Exponent(step * (1 + 1e-9));
        if (value == 0)
        {
            return "0";
        }

        // A whole axis has one notation, so the step decides: only values very far from 0 overrule it.
        var steps = Math.Abs(value / step);
        if ((decimals is > 5 or < -7 && steps < 1e3) || decimals > 13 || Math.Abs(value) >= 1e13)
        {
            return Minus(value.ToString("0.#############e0", CultureInfo.InvariantCulture));
        }

        var grouped = Math.Abs(value) >= 1e4 || step >= 5e3;
        var text = value.ToString($"{(grouped ? 'N' : 'F')}{Math.Max(0, decimals)}", CultureInfo.InvariantCulture);
        return Minus(text.Replace(',', ' '));
    }

    public static string Longitude(double degrees, double step) =>
        Angle(Math.IEEERemainder(degrees, 360), step, "E", "W");

    public static string Latitude(double degrees, double step) =>
        Math.Abs(degrees) > 90 ? "" : Angle(degrees, step, "N", "S");

    private static string Angle(double degrees, double step, string positive, string negative)
    {
        var size = Math.Abs(degrees);
        var side = size < step / 2 || Math.Abs(size - 180) < 1e-9 ? "" : degrees > 0 ? positive : negative;
        return $"{Label(size < step / 2 ? 0 : size, step)}°{side}";
    }

    private static string Minus(string text) => text.Replace('-', '−');

    private static Tick[] FirstToFit(IEnumerable<Tick[]> choices, Interval range, float length) =>
        choices.FirstOrDefault(
            ticks => ticks.Zip(ticks.Skip(1)).All(pair =>
                (pair.Second.Position - pair.First.Position) / range.Span * length
                >= ((Lettering.Width(pair.First.Label) + Lettering.Width(pair.Second.Label)) / 2) + LabelGap),
            []);

    private static IEnumerable<Tick[]> NumberChoices(
        Interval range, double leastStep, Func<double, double, string>? label)
    {
        label ??= Label;
        for (var step = RoundStep(leastStep); ; step = RoundStep(1.5 * step))
        {
            yield return [.. Multiples(range, step).Select(value => Tick.Major(value, label(value, step)))];
        }
    }

    private static IEnumerable<Tick[]> DateChoices(Interval range)
    {
        Tick[] Every(IEnumerable<DateTime> times, string format) =>
        [
            .. times.Select(time => Tick.Major(time.ToOADate(), time.ToString(format, CultureInfo.InvariantCulture)))
                .Where(tick => range.Contains(tick.Position)),
        ];

        foreach (var days in new[] { 1 / 24.0, 0.25, 0.5, 1, 2, 3, 7, 14 }.Where(days => range.Span / days < 50))
        {
            yield return Every(
                Multiples(range, days).Select(DateTime.FromOADate), days < 1 ? "d MMM HH:mm" : "d MMM yyyy");
        }

        var (first, last) = (DateTime.FromOADate(range.Min).Year, DateTime.FromOADate(range.Max).Year);
        foreach (var months in new[] { 1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 12000 })
        {
            var starts = Multiples(new(12 * first, (12 * last) + 11), months)
                .Select(month => new DateTime((int)month / 12, ((int)month % 12) + 1, 1));
            yield return Every(starts, months < 12 ? "MMM yyyy" : "yyyy");
        }
    }
}
