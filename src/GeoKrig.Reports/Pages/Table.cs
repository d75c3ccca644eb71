using System.Text;

namespace GeoKrig.Reports.Pages;

/// <summary>A table's cell. Text, measurements and counts convert to it.</summary>
/// <param name="Text">What it shows.</param>
/// <param name="IsNumber">Whether it makes its column align to the right.</param>
/// <param name="Value">The measurement, if it is one, so that a column can line up its decimals.</param>
internal readonly record struct Cell(string Text, bool IsNumber, double Value = double.NaN)
{
    public static implicit operator Cell(string? text) => new(text ?? "", false);

    public static implicit operator Cell(double value) => new(Numbers.Format(value), true, value);

    public static implicit operator Cell(long count) => Number(Numbers.Count(count));

    /// <summary>A number that is already written out, such as "94.7%" or "0.046 m".</summary>
    public static Cell Number(string text) => new(text, true);
}

/// <summary>A table. A column that holds any number aligns to the right.</summary>
internal sealed class Table(params string[] headings)
{
    private readonly List<(Cell[] Cells, bool Marked)> rows = [];

    /// <summary>Whether the last column explains each row, in quieter type that moves below it on a phone.</summary>
    public bool LastColumnExplains { get; init; }

    /// <summary>Adds a row, with one cell for each heading.</summary>
    public Table Row(params Cell[] cells) => Row(false, cells);

    /// <summary>Adds a row that stands out if it is <paramref name="marked"/>, as the chosen model should.</summary>
    public Table Row(bool marked, params Cell[] cells)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(cells.Length, headings.Length);
        rows.Add((cells, marked));
        return this;
    }

    public string ToHtml()
    {
        var styles = headings.Select((_, column) => StyleOf(column)).ToArray();
        var decimals = headings.Select((_, column) => SharedDecimals(column)).ToArray();
        string Write(Cell cell, int column) => Html.Element(
            "td",
            decimals[column] is { } count && double.IsFinite(cell.Value) ? Numbers.Fixed(cell.Value, count) : cell.Text,
            styles[column]);

        var html = new StringBuilder("<div class=\"scroll\"><table><thead><tr>");
        html.AppendJoin("", headings.Select((heading, column) => Html.Element("th", heading, styles[column])));
        html.Append("</tr></thead>\n");
        foreach (var (cells, marked) in rows)
        {
            html.Append("<tbody").Append(Html.Class(marked ? "marked" : null)).Append("><tr>");
            html.AppendJoin("", cells.Select(Write));
            html.Append("</tr>");
            if (LastColumnExplains && cells[^1].Text.Length > 0)
            {
                // A narrow screen shows this row in place of the last column.
                html.Append("<tr class=\"why-below\"><td colspan=\"").Append(cells.Length - 1).Append("\">")
                    .Append(Html.Escape(cells[^1].Text)).Append("</td></tr>");
            }

            html.Append("</tbody>\n");
        }

        return html.Append("</table></div>").ToString();
    }

    /// <summary>
    /// The decimals that line a column up and leave each value three digits. There are none for values of unlike
    /// sizes, nor in an explained table, whose rows are different quantities.
    /// </summary>
    private int? SharedDecimals(int column)
    {
        var cells = rows.Select(row => row.Cells[column]).Where(cell => double.IsNormal(cell.Value)).ToList();
        if (LastColumnExplains || cells.Count == 0 || cells.Exists(cell => cell.Text.Contains('e')))
        {
            return null;
        }

        var exponents = cells.ConvertAll(cell => Numbers.Exponent(cell.Value));
        var written = cells.Max(cell => cell.Text.Split('.') is [_, var fraction] ? fraction.Length : 0);
        var needed = Math.Max(3 - exponents.Max(), 2 - exponents.Min());
        return exponents.Max() - exponents.Min() > 2 ? null : Math.Clamp(needed, 0, written);
    }

    private string? StyleOf(int column) =>
        LastColumnExplains && column == headings.Length - 1 ? "why"
        : rows.Exists(row => row.Cells[column].IsNumber) ? "number"
        : null;
}
