using GeoKrig.Geostatistics.Statistics;

namespace GeoKrig.Geostatistics.Fitting;

/// <summary>Keeps a few wild values from turning a fitted variogram into pure noise.</summary>
internal static class Outliers
{
    /// <summary>The samples without values far outside the <see cref="TrimmedRange"/>.</summary>
    public static (Samples Typical, Notice[] Notices) SetAside(Samples samples) =>
        Find(samples, "The variogram was fitted without them, but they still shape the result nearby.");

    /// <summary>Names such values for a method that keeps them, with a sentence on what they do to it.</summary>
    public static Notice[] Name(Samples samples, string effect) => Find(samples, effect).Notices;

    /// <summary>The samples without such values, and a notice with that sentence if there are any.</summary>
    public static (Samples Typical, Notice[] Notices) Find(Samples samples, string effect)
    {
        double[] sorted = [.. samples.Data];
        var (low, high) = samples.Count < TrimmedRange.FewestPoints ? default : TrimmedRange.Of(sorted);
        var margin = TrimmedRange.WildWidths * (high - low);
        bool IsWild(double value) => value < low - margin || value > high + margin;
        if (margin == 0 || !(IsWild(sorted[0]) || IsWild(sorted[^1])))
        {
            return (samples, []);
        }

        double[] wild = [.. sorted.Where(IsWild)];
        var notice = new Notice(
            "extreme_values",
            $"{(wild.Length == 1 ? "One value is" : $"{wild.Length:N0} values are")} far outside the rest " +
            $"({string.Join(", ", wild.Distinct().Take(5))}, where most are {low:G6} to {high:G6}). {effect} " +
            "Check them for mistakes.",
            wild.Length);
        return (samples.Subset([.. Enumerable.Range(0, samples.Count).Where(i => !IsWild(samples.Data[i]))]), [notice]);
    }
}
