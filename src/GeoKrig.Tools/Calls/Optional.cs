namespace GeoKrig.Tools.Calls;

/// <summary>Fills a summary's optional numbers, which stay unset where there is no number: JSON has no NaN.</summary>
internal static class Optional
{
    public static void Set(double? value, Action<double> set)
    {
        if (value is { } number && double.IsFinite(number))
        {
            set(number);
        }
    }
}
