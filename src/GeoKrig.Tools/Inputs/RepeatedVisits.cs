namespace GeoKrig.Tools.Inputs;

/// <summary>Finds a column, such as a year or a depth, that tells apart the rows that share a place.</summary>
internal static class RepeatedVisits
{
    private const int MostRows = 5000, MostColumns = 200, MostNamed = 2;

    // It differs at nearly every repeat, and yet each of its values is met at several places, as an id's are not.
    private const double ShareOfRepeats = 0.9;
    private const int RowsPerValue = 3;

    /// <summary>A sentence to add to the warning of merged rows; empty where there is no such column.</summary>
    public static string Advice(Survey survey, IReadOnlyList<int> placeOf)
    {
        var table = survey.Source.Table;
        var places = Enumerable.Range(0, placeOf.Count).GroupBy(sample => placeOf[sample], i => survey.Sites.Rows![i])
            .Select(rows => rows.ToArray()).Where(rows => rows.Length > 1).Take(MostRows).ToList();
        var repeats = places.Sum(rows => rows.Length - 1);
        bool TellsApart(Column column) =>
            places.Sum(rows => rows.Select(column.Text).Distinct().Count() - 1) >= ShareOfRepeats * repeats
            && RowsPerValue * places.SelectMany(rows => rows).Select(column.Text).Distinct().Count()
                <= repeats + places.Count;

        var value = table.Columns.FirstOrDefault(column => column.Name == survey.ValueName);
        if (table.Columns.Take(MostColumns).Where(column => !ReferenceEquals(column, value) && TellsApart(column))
            .Take(MostNamed).ToList() is not [var first, ..] found)
        {
            return "";
        }

        var (name, cell) = (first.Name.Replace("\"", "\"\""), first.Text(places[0][0]).Replace("'", "''"));
        var example = $"{(name.All(char.IsLetterOrDigit) ? name : $"\"{name}\"")} = " +
            (double.TryParse(cell, out _) && !cell.Contains(',') ? cell : $"'{cell}'");
        return $" The rows differ in {Wording.List(found.Select(column => column.Name))}, so they may not be " +
            $"repeats of one measurement. To map one at a time, give --where, such as: {example}";
    }
}
