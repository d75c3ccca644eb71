namespace GeoKrig.Data.Gdal.Costs;

/// <summary>
/// The memory of a drawing in GDAL, which keeps every block, and copies one out, with the blocks inside it, wherever it
/// is inserted. A DXF is pairs of lines: a numbered code, and a value.
/// </summary>
internal static class DxfCost
{
    private const int PerEntity = 600, PerCurve = 3000, PerPair = 30, DeepestNesting = 128;

    public static double Of(SourceFile file)
    {
        var (blocks, longestEntity) = Read(file);
        double Copied(Block block, int depth)
        {
            if (block.WithInserts is null && depth < DeepestNesting)
            {
                // GDAL refuses a block inside itself.
                block.WithInserts = 0;
                block.WithInserts = block.Own + block.Inserts.Sum(insert =>
                    blocks.TryGetValue(insert.Name, out var inner) ? insert.Copies * Copied(inner, depth + 1) : 0);
            }

            return block.WithInserts ?? 0;
        }

        return blocks.Values.Sum(block => block.Own)
            + blocks.Values.Select(block => Copied(block, 0)).Append(longestEntity).Max();
    }

    private static (Dictionary<string, Block> Blocks, double LongestEntity) Read(SourceFile file)
    {
        using var lines = new StreamReader(file.Open(), Encoding.Latin1);
        Dictionary<string, Block> blocks = new(StringComparer.OrdinalIgnoreCase);
        Block? block = null;
        var (kind, entity, longest) = ("", 0.0, 0.0);
        while (lines.ReadLine()?.Trim() is { } code && lines.ReadLine()?.Trim() is { } value)
        {
            file.Limits.Cancellation.ThrowIfCancellationRequested();
            var cost = PerPair;
            if (code == "0")
            {
                // The vertices of a polyline are entities in the file, but not in GDAL.
                kind = value.ToUpperInvariant();
                entity = kind == "VERTEX" ? entity : 0;
                block = kind == "ENDBLK" ? null : block;
                cost += kind is "CIRCLE" or "ARC" or "ELLIPSE" ? PerCurve : kind == "VERTEX" ? 0 : PerEntity;
            }
            else if (code == "2" && kind == "BLOCK")
            {
                block = blocks[value] = blocks.GetValueOrDefault(value) ?? new();
            }
            else if (code == "2" && kind is "INSERT" or "DIMENSION")
            {
                block?.Inserts.Add((value, 1));
            }
            else if (code is "70" or "71" && kind == "INSERT" && block?.Inserts is [.., var last] inserts)
            {
                // The columns and rows of an array of copies.
                inserts[^1] = (last.Name, last.Copies * (int.TryParse(value, out var count) ? Math.Max(1, count) : 1));
            }

            longest = Math.Max(longest, entity += cost);
            block?.Own += cost;
        }

        return (blocks, longest);
    }

    private sealed class Block
    {
        public double Own { get; set; }

        public List<(string Name, double Copies)> Inserts { get; } = [];

        public double? WithInserts { get; set; }
    }
}
