namespace GeoKrig.Data.Tables;

/// <summary>Picks from a CAD drawing, which GDAL reads as one table, the entities that are data.</summary>
internal static class Drawing
{
    /// <summary>The column that holds a label's text.</summary>
    public const string TextColumn = "Text";

    private const string LayerColumn = "Layer", Everything = "entities";

    public static Table Select(Table table, ReadOptions options)
    {
        var (layers, texts) = (table.Column(LayerColumn), table.Column(TextColumn));
        int[] rows = [.. Enumerable.Range(0, table.RowCount)];
        List<string> NamesOf(int[] some) => [.. some.Select(layers.Text).Distinct()];
        var isChosen = !string.IsNullOrEmpty(options.Layer) && options.Layer != Everything;
        if (isChosen)
        {
            var chosen = Chosen(table, NamesOf(rows), options.Layer!);
            rows = Array.FindAll(rows, row => chosen.Contains(layers.Text(row)));
        }

        // A label stands beside its point, and usually at height 0. Labels on their own may be all there is.
        var unlabelled = Array.FindAll(rows, row => texts.StoredText(row).IsEmpty);
        if (unlabelled.Length > 0 && unlabelled.Length < rows.Length && !options.KeepsLabels)
        {
            var count = rows.Length - unlabelled.Length;
            table.Warn("labels_skipped", $"{count:N0} text labels were passed over.", count);
            rows = unlabelled;
        }

        if (!isChosen && NamesOf(rows) is { Count: > 1 } several)
        {
            table.Warn(
                "layers_joined", $"its layers {Wording.List(several)} were all read. To choose, give --layer.");
        }

        return rows.Length == table.RowCount ? table : table.Pick(rows);
    }

    // A layer's own name may hold a comma.
    private static List<string> Chosen(Table table, List<string> names, string wanted) =>
    [
        .. (names.Contains(wanted) ? [wanted] : wanted.Split(',', StringSplitOptions.TrimEntries)).Select(
            one => names.Find(name => name.Equals(one, StringComparison.OrdinalIgnoreCase)) ?? throw table.Fault(
                $"it has no layer {Wording.Quote(one)}. It has {Wording.List(names)}.", "layer")),
    ];
}
