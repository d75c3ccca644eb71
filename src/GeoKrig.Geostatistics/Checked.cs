using System.Diagnostics.CodeAnalysis;

namespace GeoKrig.Geostatistics;

/// <summary>Checks and copies arguments at the library's edge, so that the inside can trust them.</summary>
internal static class Checked
{
    // The squares of larger numbers overflow when they are summed.
    private const double Largest = 1e150;

    public static void Require([DoesNotReturnIf(false)] bool holds, string? parameter, string message)
    {
        if (!holds)
        {
            throw new InputException(parameter, message);
        }
    }

    public static T NotNull<T>([NotNull] T? value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : class => value ?? throw Fault(name, "is null");

    /// <summary>A copy of at least one item, none of them null.</summary>
    public static T[] List<T>(IEnumerable<T>? items, [CallerArgumentExpression(nameof(items))] string name = "")
        where T : class
    {
        T[] copy = [.. NotNull(items, name)];
        return copy.Length == 0 ? throw Fault(name, "is empty")
            : Array.Exists(copy, item => item is null) ? throw Fault(name, "holds a null")
            : copy;
    }

    public static Samples NotEmpty(Samples? samples, [CallerArgumentExpression(nameof(samples))] string name = "") =>
        NotNull(samples, name).Count > 0 ? samples : throw Fault(name, "has no points");

    public static void Defined<T>(T choice, string parameter) where T : struct, Enum =>
        Require(Enum.IsDefined(choice), parameter, $"{choice} is not a {typeof(T).Name}.");

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value is > 0 and <= Largest ? value : throw Fault(name, $"must be a number above 0, not {value}");

    /// <summary>Degrees up to a pole, give or take rounding. What is not finite passes, and ends as NaN.</summary>
    public static double Latitude(double degrees) => Math.Abs(degrees) > 90 + 1e-6 && double.IsFinite(degrees)
        ? throw new InputException(
            null, $"A latitude is from −90 to 90 degrees, not {degrees}. Are longitude and latitude swapped?")
        : degrees;

    public static int[] Within(int[]? indices, int count)
    {
        foreach (var index in NotNull(indices))
        {
            if ((uint)index >= (uint)count)
            {
                throw Fault(nameof(indices), $"holds {index}, but the points are numbered 0 to {count - 1}");
            }
        }

        return indices;
    }

    public static double[] Copy(
        ReadOnlySpan<double> values, int length, [CallerArgumentExpression(nameof(values))] string name = "") =>
        values.Length == length
            ? values.ToArray()
            : throw Fault(name, $"has {values.Length:N0} numbers where {length:N0} are needed");

    public static double[] Finite(
        ReadOnlySpan<double> values, int length, [CallerArgumentExpression(nameof(values))] string name = "")
    {
        for (var i = 0; i < values.Length; i++)
        {
            if (!(Math.Abs(values[i]) <= Largest))
            {
                throw Fault(name, $"has {values[i]} at index {i}, where a number within ±1e150 is needed");
            }
        }

        return Copy(values, length, name);
    }

    public static double[] NotNegative(
        ReadOnlySpan<double> values, int length, [CallerArgumentExpression(nameof(values))] string name = "")
    {
        var copy = Finite(values, length, name);
        var at = Array.FindIndex(copy, value => value < 0);
        return at < 0 ? copy : throw Fault(name, $"has {copy[at]} at index {at}, and cannot be negative");
    }

    private static InputException Fault(string name, string fault) => new(null, $"'{name}' {fault}.");
}
