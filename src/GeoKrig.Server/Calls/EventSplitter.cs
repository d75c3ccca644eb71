namespace GeoKrig.Server.Calls;

/// <summary>Halves tiles, rows and digests until each piece is far below gRPC's usual limit of 4 MB.</summary>
internal static class EventSplitter
{
    public const int MaxBytes = 2 * 1024 * 1024;

    public static IEnumerable<Event> Split(Event whole) =>
        whole.CalculateSize() <= MaxBytes ? [whole] : Halves(whole).SelectMany(Split);

    private static Event[] Halves(Event whole) => whole switch
    {
        { Tile: { Rows: > 1 } tile } =>
        [
            Part(tile, 0, 0, tile.Columns, tile.Rows / 2),
            Part(tile, 0, tile.Rows / 2, tile.Columns, tile.Rows - (tile.Rows / 2)),
        ],
        { Tile: { Columns: > 1 } tile } =>
        [
            Part(tile, 0, 0, tile.Columns / 2, 1),
            Part(tile, tile.Columns / 2, 0, tile.Columns - (tile.Columns / 2), 1),
        ],
        { Rows: { Columns: [var first, ..] } rows }
            when (first.Numbers.Count + first.Texts.Count) / 2 is > 0 and var half =>
            [Part(rows, 0, half), Part(rows, half, int.MaxValue)],
        { Digest: var text } when text.LastIndexOf('\n', text.Length / 2) is > 0 and var end =>
            [new Event { Digest = text[..end] }, new Event { Digest = text[(end + 1)..] }],
        _ => throw new LimitException(null, "One row of the result is too large to send. Ask for a file instead."),
    };

    private static Event Part(RasterTile tile, int column, int row, int columns, int rows) => new()
    {
        Tile = new RasterTile
        {
            Output = tile.Output,
            Band = tile.Band,
            Column = tile.Column + column,
            Row = tile.Row + row,
            Columns = columns,
            Rows = rows,
            Values = { tile.Values.Skip((row * tile.Columns) + column).Take(columns * rows) },
        },
    };

    private static Event Part(TableRows rows, int start, int count) => new()
    {
        Rows = new TableRows
        {
            Output = rows.Output,
            Columns =
            {
                rows.Columns.Select(column => new Column
                {
                    Name = column.Name,
                    Numbers = { column.Numbers.Skip(start).Take(count) },
                    Texts = { column.Texts.Skip(start).Take(count) },
                }),
            },
        },
    };
}
