using GeoKrig.Data.Tables;

namespace GeoKrig.Tools.Surveying;

/// <summary>What a surveyor calls each row: its cell in a column of names, or else its number in the file.</summary>
internal sealed class PointNames
{
    private static readonly string[] UsualHeaders =
    [
        "id", "name", "station", "benchmark", "point", "pointid", "pt", "code", "site", "nombre", "punto", "estacion",
        "codigo", "nome", "ponto", "estacao", "pf", "number", "numero", "no", "nr", "nro", "fid",
    ];

    private readonly Table table;
    private readonly Column? column;

    public PointNames(Table table, string requested)
    {
        this.table = table;
        column = requested.Length > 0
            ? table.Column(requested, "id")
            : UsualHeaders.SelectMany(header => table.Columns.Where(
                each => ColumnNames.Bare(each.Name).Equals(header, StringComparison.OrdinalIgnoreCase)))
                .FirstOrDefault();
    }

    public string this[int row] => column?.Text(row).Trim() is { Length: > 0 } name
        ? string.Concat(name.Take(60).Select(letter => char.IsControl(letter) ? ' ' : letter))
        : table.RowLabel(row);

    /// <summary>The one row of a name: as it is spelt, or else in any case.</summary>
    public int Find(string name, string parameter)
    {
        var names = column ?? throw table.Fault(
            $"its column of names was not recognised. Give it with --id. {table.ListColumns()}", "id");
        int[] Rows(StringComparison how) =>
            [.. Enumerable.Range(0, table.RowCount).Where(row => names.Text(row).Trim().Equals(name.Trim(), how))];
        var rows = Rows(StringComparison.Ordinal) is [_, ..] exact ? exact : Rows(StringComparison.OrdinalIgnoreCase);
        return rows is [var only] ? only : throw table.Fault(
            $"{(rows.Length == 0 ? "no point is" : $"{rows.Length} points are")} called {Data.Wording.Quote(name)} " +
            $"in column {Data.Wording.Quote(names.Name)}. Give one point's name, or another column with --id.",
            parameter);
    }

    /// <summary>Such as "68, 79", and "… and 12 more" for many.</summary>
    public string List(IReadOnlyList<int> rows) => string.Join(", ", rows.Take(20).Select(row => this[row]))
        + (rows.Count > 20 ? $" and {rows.Count - 20:N0} more" : "");
}
