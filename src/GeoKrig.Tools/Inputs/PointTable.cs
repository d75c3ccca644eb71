using GeoKrig.Data.Tables;

namespace GeoKrig.Tools.Inputs;

/// <summary>A table, and where each of its rows is.</summary>
internal sealed record PointTable(Table Table, Locations Locations)
{
    /// <summary>The file's name without its folders.</summary>
    public string ShortName => Path.GetFileName(Table.Name);

    public double[] Numbers(string column, string parameter) =>
        ParameterErrors.On(parameter, () => Table.Numbers(column));

    /// <summary>A column that may have gaps but no negative number.</summary>
    public double[] Sizes(string column, string parameter)
    {
        var numbers = Numbers(column, parameter);
        var row = Array.FindIndex(numbers, number => number < 0);
        return row < 0 ? numbers : throw Table.Fault(
            row, Table.Column(column), $"{numbers[row]} is negative, which no {parameter} can be. Correct it.",
            parameter);
    }

    /// <summary>The rows that have a location and all of some quantities. The others are counted in warnings.</summary>
    /// <param name="needed">Each quantity's name, and its value for every row.</param>
    /// <param name="fate">What happens to an incomplete row, such as "left out".</param>
    public int[] CompleteRows(IEnumerable<(string Name, double[] Values)> needed, string fate)
    {
        var rows = Indices.All(Table.RowCount);
        foreach (var (name, values) in needed.Prepend(("location", Locations.X)))
        {
            if (Array.FindAll(rows, row => !double.IsFinite(values[row])) is { Length: > 0 } lacking)
            {
                Table.Warn("rows_incomplete", $"{fate} for lack of {name}: {ListRows(lacking)}.", lacking.Length);
                rows = Array.FindAll(rows, row => double.IsFinite(values[row]));
            }
        }

        return rows;
    }

    /// <summary>Such as "row 4" or "12 rows (row 4, row 9, row 11, …)".</summary>
    public string ListRows(IReadOnlyList<int> rows) => rows.Count == 1
        ? Table.RowLabel(rows[0])
        : $"{rows.Count:N0} {Table.RowNoun}s " +
          $"({string.Join(", ", rows.Take(4).Select(Table.RowLabel))}{(rows.Count > 4 ? ", …" : "")})";

    /// <summary>Works something out for every row, while the call is wanted.</summary>
    public T[] ForEachRow<T>(Func<int, T> value) => Array.ConvertAll(Indices.All(Table.RowCount), row =>
    {
        Table.Limits.Cancellation.ThrowIfCancelledAt(row);
        return value(row);
    });

    public Sites SitesOf(int[] rows) =>
        new(Locations.X.Pick(rows), Locations.Y.Pick(rows), Locations.Crs, Table.Limits.Cancellation) { Rows = rows };
}
