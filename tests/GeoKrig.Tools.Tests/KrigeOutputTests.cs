using System.Text.Json;

namespace GeoKrig.Tools.Tests;

/// <summary>What krige writes, as GDAL's own programs read it.</summary>
public sealed class KrigeOutputTests : ToolTest
{
    private const string Tulum = "krige samples/tulum/control.csv --value N --crs EPSG:22192";
    private const string Plane = "krige plane.csv --value z --model '1 Lin' --trend 1";

    public KrigeOutputTests() => WriteTable(
        "plane.csv", "x,y,z", [[0, 0, 0], [100, 0, 0], [0, 100, 100], [100, 100, 100], [30, 60, 60], [70, 20, 20]]);

    [Fact]
    public void The_main_job_writes_a_named_tiled_GeoTIFF_and_a_report()
    {
        var summary = Summary($"{Tulum} --out geoid.tif --report geoid.html");
        var info = JsonElement.Parse(Program("gdalinfo -json geoid.tif"));
        Assert.Equal(["prediction", "std_error"], [info.Text("bands.0.description"), info.Text("bands.1.description")]);
        Assert.Equal(
            ("DEFLATE", 256), (info.Text("metadata.IMAGE_STRUCTURE.COMPRESSION"), info.Number("bands.0.block.1")));
        Assert.Contains("22192", info.Text("coordinateSystem.wkt"), StringComparison.Ordinal);
        Assert.Equal((250, 250), (info.Number("geoTransform.1"), summary.Number("grid.cell_width")));
        Assert.Equal(
            25.016,
            double.Parse(Program("gdallocationinfo -valonly -b 1 -geoloc geoid.tif 2552243 6511557"), null),
            0.05);
        var report = Files.Read("geoid.html");
        Assert.Equal(5, report.Split("<img").Length - 1);
        Assert.Contains("<span>--crs</span> <span>EPSG:22192</span>", report, StringComparison.Ordinal);
        Assert.Equal(["geoid.html", "geoid.tif", "plane.csv"], Files.Entries);
    }

    [Theory]
    [InlineData(190, false)]
    [InlineData(210, true)]
    public void Predictions_that_leave_the_data_by_more_than_their_span_are_pointed_out(int north, bool isWarned)
    {
        var summary = Summary($"{Plane} --extent 0,0,100,{north} --cell 10 --out a.csv");
        Assert.Equal(north - 5, summary.Number("maximum"), 1e-6);
        Assert.Equal(isWarned, WarningCodes(summary).Contains("predictions_beyond_data"));
    }

    [Fact]
    public void The_digest_tells_of_blocks_and_masked_cells()
    {
        var digest = Run($"{Plane} --extent 0,0,200,100 --cell 10 --hull --block 4,2 --out a.csv").Succeeded().Stdout;
        Assert.Contains("the mean over 4 × 2", digest, StringComparison.Ordinal);
        Assert.Contains("100 of them outside the mask or hull", digest, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--extent 0,0,100,100 --cell 10", 10, 10, 95)]
    [InlineData("--extent 0,0,104,93 --cell 10", 11, 10, 88)]
    [InlineData("--extent 0,0,100,100 --cell 0.999999999999998", 100, 100, 99.5)]
    [InlineData("--cell 30", 4, 4, 105)]
    public void The_grid_is_north_up_with_no_shift(string flags, int columns, int rows, double first)
    {
        var grid = Summary($"{Plane} {flags} --out z.tif").At("grid");
        Program("gdal_translate -of XYZ -co ADD_HEADER_LINE=YES -co COLUMN_SEPARATOR=, z.tif z.xyz");
        Assert.Equal((columns, rows), (grid.Number("columns"), grid.Number("rows")));
        Assert.Equal(first, Column("z.xyz", "Z")[0], 1e-6);
        Assert.All(Column("z.xyz", "Y").Zip(Column("z.xyz", "Z")), cell => Assert.Equal(cell.First, cell.Second, 1e-5));
    }

    [Fact]
    public void Windows_with_a_saved_model_join_into_exactly_the_whole()
    {
        Run($"{Tulum} --cell 100 --neighbours 12 --out whole.csv --save-model model.json").Succeeded();
        Executable.GeoKrig.With("DOTNET_PROCESSOR_COUNT", "1").With("DOTNET_EnableAVX512", "0").In(Files.Folder).Run(
            "krige", Repository.Sample("tulum/control.csv"), "--value", "N", "--cell", "100", "--model", "model.json",
            "--window", "201,7,100,290", "--out", "part.csv").Succeeded();
        var columns = Column("whole.csv", "x").Distinct().Count();
        foreach (var name in new[] { "x", "y", "prediction", "std_error" })
        {
            var cut = Column("whole.csv", name).Chunk(columns).Skip(7).Take(290).SelectMany(row => row[201..301]);
            Assert.Equal(cut, Column("part.csv", name));
        }
    }

    [Fact]
    public void Targets_keep_their_rows_and_columns()
    {
        Files.Write("at.csv", "id,x,y,note\n007,50,25,first\n8,,,nowhere\n9,30,60,datum\n");
        Run($"{Plane} --at at.csv --out at-out.csv").Succeeded();
        var lines = File.ReadAllLines(Files["at-out.csv"]);
        Assert.Equal(
            ["id,x,y,note,prediction,std_error", "8,,,nowhere,,", "9,30,60,datum,60,0"],
            [lines[0], lines[2], lines[3]]);
        Assert.StartsWith("007,50,25,first,", lines[1], StringComparison.Ordinal);
        Assert.Equal(25, Column("at-out.csv", "prediction")[0], 1e-10);
    }

    [Fact]
    public void Masks_leave_out_holes_and_the_outside()
    {
        Files.Write("mask.csv", "wkt\n\"POLYGON((0 0,60 0,60 40,0 40,0 0),(10 10,30 10,30 20,10 20,10 10))\"\n");
        Assert.Equal(22, Summary($"{Plane} --mask mask.csv --cell 10 --out masked.tif").Number("predicted"));
        Assert.Equal(
            100, Summary($"{Plane} --hull --extent -50,-50,150,150 --cell 10 --out hull.tif").Number("predicted"));
    }

    [Fact]
    public void GeoJSON_polygons_in_metres_are_in_the_points_coordinates()
    {
        Files.Write("zone.geojson", """{"type":"Polygon","coordinates":[[[0,0],[500,0],[500,40],[0,40],[0,0]]]}""");
        var summary = Summary($"{Plane} --zones zone.geojson --mask zone.geojson --cell 10 --out z.tif");
        Assert.Equal((200, 20), (summary.Number("predicted"), Math.Round(summary.Number("zones.0.mean"), 6)));
        Assert.Contains("crs_ignored", WarningCodes(summary));
    }

    [Fact]
    public void Other_formats_and_contours_open()
    {
        Run($"{Plane} --cell 2 --out z.tif --format cog --contours lines.gpkg --contour-interval 25").Succeeded();
        Run($"{Plane} --cell 2 --out z.gpkg").Succeeded();
        Run($"{Plane} --at plane.csv --out points.gpkg").Succeeded();
        Assert.Contains("LAYOUT=COG", Program("gdalinfo z.tif"), StringComparison.Ordinal);
        Assert.Matches(
            @"LINESTRING \(([\d.]+ (50|50\.0+\d?|49\.9999\d+)[,)])+\n",
            Program("ogrinfo -al -where level=50 lines.gpkg"));
        Assert.Equal(
            51, double.Parse(Program("gdallocationinfo -valonly -geoloc GPKG:z.gpkg:prediction 11 51"), null), 1e-4);
        Assert.Contains("prediction (Real) = 60", Program("ogrinfo -al points.gpkg"), StringComparison.Ordinal);
    }

    [Fact]
    public void Rasters_and_points_in_another_CRS_are_reprojected()
    {
        Run($"{Tulum} --extent 2530000,6485000,2575000,6530000 --cell 100 --out first.tif").Succeeded();
        Program("gdalwarp -t_srs EPSG:4326 -r bilinear first.tif degrees.tif");
        Program(
            "ogr2ogr -s_srs EPSG:22192 -t_srs EPSG:4326 -oo X_POSSIBLE_NAMES=x -oo " +
            "Y_POSSIBLE_NAMES=y check.gpkg samples/tulum/check.csv");
        Run($"{Tulum} --at samples/tulum/check.csv --out direct.csv").Succeeded();

        // The first map explains nearly all of N, so as a covariate it all but gives itself back.
        var drift = Summary($"{Tulum} --covariate degrees.tif --model '0.001 Nug' --at check.gpkg --out drift.csv");
        Assert.Equal("external drift", drift.Text("model.method"));
        AssertClose(Column("direct.csv", "prediction"), Column("drift.csv", "prediction"), 1e-4);

        Assert.Equal("EPSG:4326", Summary($"{Tulum} --like degrees.tif --out like.tif").Text("grid.extent.crs"));
        double At(string file) =>
            double.Parse(Program($"gdallocationinfo -valonly -b 1 -wgs84 {file} -68.45 -31.55"), null);
        Assert.Equal(At("degrees.tif"), At("like.tif"), 1e-3);
    }

    [Fact]
    public void A_grid_across_the_antimeridian_goes_the_short_way()
    {
        double[][] rows = [[179, 0, 1], [-179, 0, 3], [179, 1, 1], [-179, 1, 3]];
        WriteTable("fiji.csv", "lon,lat,z", rows);
        var grid = Summary("krige fiji.csv --value z --model '1 Exp(300000)' --cell 0.4 --out fiji.csv.tif").At("grid");
        Assert.Equal((178.8, 6), (grid.Number("extent.xmin"), grid.Number("columns")));
        Files.Write("seam.csv", "lon,lat\n180,0.5\n-180,0.5\n");
        Run("krige fiji.csv --value z --model '1 Exp(300000)' --at seam.csv --out seam-out.csv").Succeeded();
        AssertClose([2, 2], Column("seam-out.csv", "prediction"), 1e-12);
    }
}
