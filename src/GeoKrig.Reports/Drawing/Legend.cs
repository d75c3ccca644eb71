namespace GeoKrig.Reports.Drawing;

/// <summary>
/// Rows of symbols and names below a plot. Unlike ScottPlot's legend it overlays the symbols of one name, and takes
/// symbols of any width, such as a scale arrow.
/// </summary>
internal sealed class Legend
{
    private const float RowHeight = 20;
    private const float NameGap = 6;
    private const float EntryGap = 18;

    private readonly List<Entry> entries = [];

    /// <summary>Adds a symbol, which draws itself in the box that it is given. One with no name is left out.</summary>
    public void Add(string? name, Action<SKCanvas, SKRect> symbol, float symbolWidth = 22)
    {
        if (string.IsNullOrEmpty(name))
        {
            return;
        }

        var index = entries.FindIndex(entry => entry.Name == name);
        if (index < 0)
        {
            entries.Add(new(name, symbol, symbolWidth));
        }
        else
        {
            var known = entries[index];
            entries[index] = new(name, known.Symbol + symbol, Math.Max(known.SymbolWidth, symbolWidth));
        }
    }

    public float Height(float width) => entries.Count == 0 ? 0 : 4 + (Rows(width).Count * RowHeight);

    public void Draw(SKCanvas canvas, float width, float centre, float top)
    {
        foreach (var (index, row) in Rows(width).Index())
        {
            var rowWidth = row.Sum(entry => entry.Width) - EntryGap;
            var x = Math.Max(0, Math.Min(centre - (rowWidth / 2), width - rowWidth - 2));
            var y = top + 2 + ((index + 0.5f) * RowHeight);
            foreach (var entry in row)
            {
                entry.Symbol(canvas, new SKRect(x, y - 5, x + entry.SymbolWidth, y + 5));
                canvas.Write(entry.Name, new(x + entry.SymbolWidth + NameGap, y), SKTextAlign.Left);
                x += entry.Width;
            }
        }
    }

    private List<List<Entry>> Rows(float width)
    {
        List<List<Entry>> rows = [];
        foreach (var whole in entries)
        {
            var entry = whole with { Name = Lettering.Fit(whole.Name, width - whole.SymbolWidth - NameGap - EntryGap) };
            if (rows.Count == 0 || rows[^1].Sum(other => other.Width) + entry.Width > width)
            {
                rows.Add([]);
            }

            rows[^1].Add(entry);
        }

        return rows;
    }

    private sealed record Entry(string Name, Action<SKCanvas, SKRect> Symbol, float SymbolWidth)
    {
        public float Width => SymbolWidth + NameGap + Lettering.Width(Name) + EntryGap;
    }
}
