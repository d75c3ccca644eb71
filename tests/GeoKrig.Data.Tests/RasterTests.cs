using GeoKrig.Data.Rasters;
using GeoKrig.Data.Tables;
using GeoKrig.Geostatistics;

namespace GeoKrig.Data.Tests;

public class RasterTests : FileTest
{
    private static readonly Grid Wide = new(500_000, 6_500_000, 10, 10, 600, 270);

    [Theory]
    [InlineData("GeoTiff", "out.part", "EPSG:32719", 1e-9)]
    [InlineData("Cog", "out.part", "EPSG:32719", 1e-9)]
    [InlineData("GeoPackage", "out.part", "EPSG:32719", 1e-4)]
    [InlineData("GeoPackage", "out.part", null, 1e-4)]
    public void Tiles_join_into_the_raster(string format, string name, string? crs, double tolerance)
    {
        Save(name, "an earlier file");
        Write(name, Enum.Parse<RasterFormat>(format), Wide, crs, (x, y) => x < 500_010 ? double.NaN : Plane(x, y));
        Assert.Equal([name], Files);
        File.Move(PathOf(name), PathOf(name = format == "GeoPackage" ? "out.gpkg" : "out.tif"));
        using var raster = RasterReader.Open(Source(name), 2);
        Assert.Equal(Wide, raster.Grid);
        Assert.Equal(crs, raster.Crs?.Code);
        var random = new Random(3);
        var x = Enumerable.Range(0, 500).Select(_ => 500_015 + (5980 * random.NextDouble())).ToArray();
        var y = Array.ConvertAll(x, _ => 6_499_995 - (2690 * random.NextDouble()));
        Assert.Equal(
            x.Zip(y, (a, b) => -Plane(a, b)), raster.Sample(x, y, null), (a, b) => Math.Abs(a - b) < tolerance);
        Assert.All(
            raster.Sample([500_005, 506_001, double.NaN], [6_499_000, 6_499_000, 0], null),
            v => Assert.Equal(double.NaN, v));
        var info = Run("gdalinfo", name);
        Assert.Contains("std_error", info);
        Assert.Equal(format == "Cog", info.Contains("LAYOUT=COG"));
    }

    [Fact]
    public void Cells_are_listed_from_the_north_west()
    {
        Write("out.csv", RasterFormat.Csv, new(0, 20, 10, 10, 300, 2), null, (x, y) => x == 5 ? double.NaN : y / 3);
        var lines = File.ReadAllLines(PathOf("out.csv"));
        Assert.Equal(["x,y,prediction,std_error", "5,15,,", "15,15,5,-5"], lines[..3]);
        Assert.Equal("2995,5,1.6666666666666667,-1.6666666666666667", lines[600]);
        Assert.Equal(["out.csv"], Files);
    }

    [Fact]
    public void A_geoid_grid_has_its_type_unit_and_precision()
    {
        var layout = new RasterLayout(new(0, 1, 1, 1, 1, 1), Crs.Wgs84, ["geoid_undulation"])
        {
            SinglePrecision = true,
            Nodata = -32768,
            Units = ["metre"],
            Metadata = [("TYPE", "OFFSET")],
        };
        using (var writer = RasterWriter.Create(PathOf("n.tif"), RasterFormat.GeoTiff, layout))
        {
            writer.Write(0, 0, [[2.5]]);
            writer.Complete();
        }

        var info = Run("gdalinfo", "-mm n.tif");
        Assert.All(
            ["Float32", "Value=-32768", "Unit Type: metre", "TYPE=OFFSET", "DEFLATE", "Max=2.500"],
            expected => Assert.Contains(expected, info));
    }

    [Fact]
    public void Scale_offset_nodata_and_south_up_rows_are_honoured()
    {
        Save("a.asc", "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\nNODATA_value -1\n1 2\n3 -1\n");
        Run("gdal_translate", "-q -a_scale 10 -a_offset 100 -a_ullr 0 0 2 2 a.asc a.tif");
        using var raster = RasterReader.Open(Source("a.tif"));
        Assert.Equal(new Grid(0, 2, 1, 1, 2, 2), raster.Grid);
        Assert.Equal(
            [110, 115, 130, double.NaN, 130], raster.Sample([0, 1, 0.5, 1.5, 0.75], [0, 0.5, 1.5, 1.5, 1.5], null));
        Refused(() => RasterReader.Open(Source("a.tif"), 2), "no band 2");
    }

    [Fact]
    public void A_global_grid_wraps_in_any_turn_of_the_circle()
    {
        Write("g.tif", RasterFormat.GeoTiff, new(0, 90, 1, 1, 360, 180), "EPSG:4326", (x, _) => x);
        using var raster = RasterReader.Open(Source("g.tif"));
        Assert.Equal(
            [291, 180, 180, 90.25, 359.5], raster.Sample([-69, 0, 360, 0.25, -0.5], [0, 0, 90, 0, -90], Crs.Wgs84));
        Assert.Equal(291, raster.Sample([500_000], [6_500_000], Crs.Parse("EPSG:32719"))[0], 1e-9);
    }

    [Fact]
    public void A_rotated_raster_is_sampled_but_has_no_grid()
    {
        Save("a.asc", "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2\n");
        Run("gdal_translate", "-q -of PNG -ot Byte --config GDAL_PAM_ENABLED NO a.asc r.png");
        Save("r.pgw", "0\n1\n1\n0\n0.5\n0.5\n");
        using var raster = RasterReader.Open(Source("r.png"));
        Assert.Equal([2], raster.Sample([0.5], [1.5], null));
        Refused(() => raster.Grid, "rotated");
    }

    [Fact]
    public void A_CRS_that_TIFF_cannot_hold_is_not_lost_quietly()
    {
        const string RotatedPole = "+proj=ob_tran +o_proj=longlat +o_lat_p=40 +lon_0=10 +R=6371000";
        Assert.Throws<InputException>(
            () => Write("a", RasterFormat.GeoTiff, new(0, 1, 1, 1, 1, 1), RotatedPole, Plane));
        Assert.Equal(["a"], Files);
    }

    [Fact]
    public void A_raster_cut_short_is_an_error()
    {
        Write("a.tif", RasterFormat.Cog, Wide, null, Plane);
        File.WriteAllBytes(PathOf("a.tif"), File.ReadAllBytes(PathOf("a.tif"))[..3000]);
        using var raster = RasterReader.Open(Source("a.tif"));
        Refused(() => raster.Sample([505_000], [6_498_000], null), "a.tif", "damaged");
    }

    [Theory]
    [InlineData("GeoPackage", "c.gpkg")]
    [InlineData("GeoJson", "c.geojson")]
    public void Contours_lie_at_their_levels_and_avoid_empty_cells(string format, string name)
    {
        Write("a.tif", RasterFormat.GeoTiff, new(0, 10, 1, 1, 35, 10), null, (x, y) => y < 3 ? double.NaN : x);
        using var raster = RasterReader.Open(Source("a.tif"));
        Contours.Write(raster, 10, PathOf(name), Enum.Parse<TableFormat>(format), default);
        var lines = Open(name);
        Assert.Equal([10, 20, 30], lines.Numbers("level").Order());
        Assert.All(
            Shapes.Of(lines).Zip(lines.Numbers("level")),
            line => Assert.All(line.First!.Coordinates, point => Assert.Equal(line.Second, point.X, 1e-5)));
        Assert.Throws<InputException>(() => Contours.Write(raster, 1e-6, PathOf(name), TableFormat.GeoJson, default));
    }

    [Theory]
    [InlineData("GeoTiff")]
    [InlineData("Cog")]
    [InlineData("Csv")]
    public void A_folder_that_cannot_be_written_is_an_IO_error(string format) => Assert.ThrowsAny<IOException>(
        () => Write("absent/a", Enum.Parse<RasterFormat>(format), Wide, null, Plane));

    private static double Plane(double x, double y) => ((x - 500_000) / 70) + ((y - 6_500_000) / 30);

    private void Write(string name, RasterFormat format, Grid grid, string? crs, Func<double, double, double> value)
    {
        const int Size = RasterWriter.TileSize;
        var layout = new RasterLayout(grid, crs is null ? null : Crs.Parse(crs), ["prediction", "std_error"]);
        using var writer = RasterWriter.Create(PathOf(name), format, layout);
        foreach (var rows in Enumerable.Range(0, grid.Rows).Chunk(Size).Reverse())
        {
            Enumerable.Range(0, grid.Columns).Chunk(Size).AsParallel().ForAll(columns =>
            {
                double[] cells =
                    [.. rows.SelectMany(r => columns.Select(c => value(grid.CentreX(c), grid.CentreY(r))))];
                writer.Write(columns[0], rows[0], [cells, Array.ConvertAll(cells, cell => -cell)]);
            });
        }

        writer.Complete();
    }
}
