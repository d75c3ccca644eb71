using GeoKrig.Data.Tables.Text;

namespace GeoKrig.Data.Tables;

internal enum Axis
{
    Either,
    X,
    Y,
}

/// <summary>Reads a column of longitudes or latitudes as degrees.</summary>
internal static class AngleColumn
{
    public static double[] Read(Table table, Column column, Axis axis)
    {
        var values = new double[column.Count];
        for (var row = 0; row < values.Length; row++)
        {
            var text = column.StoredText(row);
            values[row] = text.IsEmpty ? column.StoredNumber(row) : NumberText.ParsePlain(text);
            if (double.IsNaN(values[row]) && !MissingValues.IsMissing(text))
            {
                table.Limits.Cancellation.ThrowIfCancellationRequested();
                values[row] = Parse(table, column, row, axis);
            }
        }

        MissingValues.ApplyCodes(table, column, values, axis == Axis.X ? 360 : 90);
        return values;
    }

    /// <summary>Whether the first cell that has a value is an angle and could not be a plain number.</summary>
    public static bool IsMarked(Column column)
    {
        var row = Enumerable.Range(0, column.Count).FirstOrDefault(i => !MissingValues.IsMissing(column.Text(i)), -1);
        return row >= 0 && !NumberText.IsNumber(column.Text(row)) && AngleText.Parse(column.Text(row)) is not null;
    }

    private static double Parse(Table table, Column column, int row, Axis axis)
    {
        var text = column.StoredText(row);
        var number = NumberText.Parse(text, text.Contains(',') ? DecimalMark.Comma : DecimalMark.Point);
        number = double.IsNaN(number) ? NumberText.Parse(text, DecimalMark.Point) : number;
        var angle = AngleText.Parse(text) ?? (!double.IsNaN(number) ? new(number, Axis.Either) : throw table.Fault(
            row, column, $"{Wording.Quote(text)} is not an angle. Write it as -31.531 or 31°31'51.5\"S."));
        if (angle.Axis != Axis.Either && angle.Axis != axis)
        {
            throw table.Fault(
                row, column,
                $"{Wording.Quote(text)} is a {(axis == Axis.X ? "latitude" : "longitude")}: latitude and longitude "
                + "are swapped. Name the longitudes with --x and the latitudes with --y.",
                axis == Axis.X ? "x" : "y");
        }

        return angle.Degrees;
    }
}
