using GeoKrig.Data.Tables;

namespace GeoKrig.Data.Tests;

internal static class TableDates
{
    public static DateTime?[] Dates(this Table table, string column, DateOrder order = DateOrder.Unknown) =>
        DateColumn.Read(table, table.Column(column), order);
}
