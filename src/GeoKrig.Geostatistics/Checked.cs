using System.Runtime.CompilerServices;

namespace GeoKrig.Geostatistics;

/// <summary>Copies arguments at the library's edge, so that the inside can trust them.</summary>
internal static class Checked
{
    public static double[] Copy(
        ReadOnlySpan<double> values, int length, [CallerArgumentExpression(nameof(values))] string? name = null) =>
        values.Length == length
            ? values.ToArray()
            : throw new ArgumentException($"Expected {length} numbers but got {values.Length}.", name);

    public static double[] Finite(
        ReadOnlySpan<double> values, int length, [CallerArgumentExpression(nameof(values))] string? name = null)
    {
        for (var i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
            {
                throw new ArgumentException($"The number at index {i} is {values[i]}.", name);
            }
        }

        return Copy(values, length, name);
    }

    public static double[] NotNegative(
        ReadOnlySpan<double> values, int length, [CallerArgumentExpression(nameof(values))] string? name = null)
    {
        var copy = Finite(values, length, name);
        var negative = Array.FindIndex(copy, value => value < 0);
        return negative < 0 ? copy : throw new ArgumentException($"The number at index {negative} is negative.", name);
    }
}
