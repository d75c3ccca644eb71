namespace GeoKrig.Data;

/// <summary>Puts users' text into messages: short, and with nothing that a terminal would act on.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;
    private const int LongestList = 40;

    public static string Quote(ReadOnlySpan<char> text)
    {
        var shown = text[..Math.Min(text.Length, LongestQuote)].ToArray().Select(c => char.IsControl(c) ? ' ' : c);
        return $"\"{string.Concat(shown)}{(text.Length > LongestQuote ? "…" : "")}\"";
    }

    public static string List(IEnumerable<string> names)
    {
        var all = names.ToList();
        var shown = string.Join(", ", all.Take(LongestList).Select(name => Quote(name)));
        return all.Count > LongestList ? $"{shown} and {all.Count - LongestList} more" : shown;
    }
}
