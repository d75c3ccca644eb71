using GeoKrig.Contracts.V1;
using GeoKrig.Data.Rasters;

namespace GeoKrig.Tools.Outputs;

/// <summary>Sends a raster to a file or, as typed tiles, to the client.</summary>
internal static class RasterOutput
{
    public static RasterWriter Open(ToolCall call, OutputTarget output, RasterLayout layout) => output.IsTyped
        ? new TypedWriter(call, output.Parameter, layout)
        : RasterWriter.Create(output.Path, output.Format switch
        {
            "cog" => RasterFormat.Cog,
            "gpkg" => RasterFormat.GeoPackage,
            "gtx" => RasterFormat.Gtx,
            "csv" => RasterFormat.Csv,
            _ => RasterFormat.GeoTiff,
        }, layout);

    public static GridGeometry GeometryOf(Grid grid, Crs? crs) => new()
    {
        Extent = new()
        {
            Xmin = grid.West,
            Ymin = grid.South,
            Xmax = grid.East,
            Ymax = grid.North,
            Crs = crs?.Definition ?? "",
        },
        Columns = grid.Columns,
        Rows = grid.Rows,
        CellWidth = grid.CellWidth,
        CellHeight = grid.CellHeight,
    };

    private sealed class TypedWriter : RasterWriter
    {
        private readonly ToolCall call;
        private readonly string output;

        public TypedWriter(ToolCall call, string output, RasterLayout layout)
            : base(layout)
        {
            (this.call, this.output) = (call, output);
            call.Send(
                new()
                {
                    Raster = new()
                    {
                        Output = output,
                        Grid = GeometryOf(layout.Grid, layout.Crs),
                        Bands = { layout.Bands },
                    },
                });
        }

        public override void Complete(CancellationToken cancellation = default)
        {
        }

        public override void Dispose()
        {
        }

        protected internal override void WriteBand(
            int band, int column, int row, int columns, ReadOnlySpan<double> cells)
        {
            var tile = new RasterTile
            {
                Output = output,
                Band = band,
                Column = column,
                Row = row,
                Columns = columns,
                Rows = cells.Length / columns,
            };
            tile.Values.AddRange(cells.ToArray());
            call.Send(new() { Tile = tile });
        }
    }
}
