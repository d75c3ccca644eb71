namespace GeoKrig.Data.Tables;

/// <summary>Picks a layer, sheet or zipped file, and never guesses among several.</summary>
internal static class LayerChoice
{
    public static int Among(IReadOnlyList<string> names, string? wanted, SourceFile file, string noun)
    {
        if (names.Count == 0)
        {
            throw file.Fault($"it has no {noun} with data.");
        }

        if (string.IsNullOrEmpty(wanted))
        {
            return names.Count == 1
                ? 0
                : throw file.Fault($"it has several {noun}s: {Wording.List(names)}. Choose one with --layer.", "layer");
        }

        return ColumnNames.Matches(names, wanted) is [var only]
            ? only
            : throw file.Fault($"it has no {noun} {Wording.Quote(wanted)}. It has {Wording.List(names)}.", "layer");
    }
}
