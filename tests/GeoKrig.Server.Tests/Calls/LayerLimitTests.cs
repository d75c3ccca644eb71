using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using GeoKrig.Contracts.V1;
using GeoKrig.Data;
using GeoKrig.Data.Gdal;
using GeoKrig.Data.Rasters;
using GeoKrig.Data.Tables;
using GeoKrig.Server.Limits;
using GeoKrig.Testing;
using GeoKrig.Tools.Inputs;
using Grpc.Core;

namespace GeoKrig.Server.Tests.Calls;

/// <summary>Files of modest size whose reading would take much memory or time, most of it inside GDAL.</summary>
public sealed class LayerLimitTests(CappedServer server) : IClassFixture<CappedServer>
{
    private const string Point = """{"type":"Feature","geometry":{"type":"Point","coordinates":[1,2]}}""";
    private const string MultiPoint = """{"type":"MultiPoint","coordinates":[*[1,2]]}""";
    private const string Placemark = "<Placemark><Point><coordinates>1,2</coordinates></Point></Placemark>";

    [Theory]
    [InlineData("a.geojson", MultiPoint, "[1,2],", 2_000_000)]
    [InlineData("a.geojson", """{"type":"FeatureCollection","features":[{"id":[*0]}]}""", "{},", 1_000_000)]
    [InlineData("a.geojson", """{"type":"FeatureCollection","features":[],"notes":[*0]}""", "{},", 1_000_000)]
    [InlineData("a.geojsonl", $"{Point}\n{MultiPoint}", "[1,2],", 2_000_000)]
    [InlineData("a.json", """{"geometryType":"esriGeometryPoint","features":[*{}]}""", """{"geometry":{}},""", 600_000)]
    [InlineData("a.kml", "<kml><Document>*</Document></kml>", Placemark, 400_000)]
    [InlineData("a.kml", "<kml><LineString><coordinates>*</coordinates></LineString></kml>", "1,2 ", 4_000_000)]
    public Task A_text_layer_is_costed_before_GDAL_opens_it(string name, string frame, string piece, int pieces) =>
        AssertRefused(WithMask(server.Files.Write(name, Repeat(frame, piece, pieces))), "Reading");

    [Fact]
    public Task A_layer_that_is_held_whole_is_costed_by_its_fields_times_its_features()
    {
        var fields = Enumerable.Range(0, 4000).Select(i => $$"""{"name":"f{{i}}","type":"esriFieldTypeInteger"}""");
        var all = string.Join(',', fields);
        var frame = $$"""{"geometryType":"esriGeometryPoint","fields":[{{all}}],"features":[*{}]}""";
        var layer = Repeat(frame, """{"attributes":{},"geometry":{"x":1,"y":2}},""", 15_000);
        return AssertRefused(WithMask(server.Files.Write("wide.json", layer)), "Reading");
    }

    [Theory]
    [InlineData(20, true)]
    [InlineData(2000, false)]
    public async Task A_polygon_is_repaired_unless_it_is_a_tangle(int vertices, bool isRepaired)
    {
        var random = new Random(1);
        var ring = Enumerable.Range(0, vertices).Select(_ => $"{random.Next(1000)} {random.Next(1000)},");
        var request = WithMask(server.Files.Write("tangle.csv", $"id;wkt\n1;POLYGON((0 0,{string.Concat(ring)}0 0))"));

        var said = isRepaired
            ? (await server.Start(request).ToListAsync())[^1].Summary.Warnings[0].Message
            : (await server.Failure(request)).Status.Detail;

        Assert.Contains(isRepaired ? "were repaired" : "crosses itself over 10,000 times", said);
    }

    [Fact]
    public async Task A_zipped_layer_is_costed_too()
    {
        using (var zip = ZipFile.Open(server.Files["a.kmz"], ZipArchiveMode.Create))
        using (var entry = new StreamWriter(zip.CreateEntry("doc.kml").Open()))
        {
            entry.Write(Repeat("<kml>*</kml>", "<Placemark/>", 1_500_000));
        }

        await AssertRefused(WithMask(server.Files["a.kmz"]), "Reading");
    }

    [Fact]
    public Task A_drawing_is_costed_with_its_blocks_copied_out()
    {
        static string Block(int name, string content) => Repeat($"0 BLOCK 2 B{name} *0 ENDBLK ", content, 100);
        var blocks = Enumerable.Range(1, 3).Select(name => Block(name, $"0 INSERT 2 B{name - 1} "));
        var drawing = $"0 SECTION 2 HEADER 0 ENDSEC 0 SECTION 2 BLOCKS {Block(0, "0 POINT 10 1 20 2 ")}"
            + $"{string.Concat(blocks)}0 ENDSEC 0 SECTION 2 ENTITIES 0 INSERT 2 B3 0 ENDSEC 0 EOF ";
        return AssertRefused(WithMask(server.Files.Write("a.dxf", drawing.Replace(' ', '\n'))), "Reading");
    }

    [Theory]
    [InlineData("large.gpkg", 2_000_000, "Reading")]
    [InlineData("large.shp", 2_000_000, "Reading")]
    [InlineData("large.fgb", 2_000_000, "Reading")]
    [InlineData("middling.gpkg", 800_000, "The index")]
    public Task One_huge_polygon_is_costed_before_it_is_parsed(string name, int vertices, string subject)
    {
        const string Square = """{"type":"Polygon","coordinates":[[[0,0],[1000,0],[1000,1000],[0,1000],[0,0]]]}""";
        var source = server.Files.Write("square.geojson", Square);
        Run("ogr2ogr", "-segmentize", $"{4000.0 / vertices:F6}", server.Files[name], source);
        return AssertRefused(WithMask(server.Files[name]), subject);
    }

    [Fact]
    public Task Polygons_written_as_WKT_are_costed() => AssertRefused(
        WithMask(server.Files.Write("a.csv", Repeat("id;wkt\n*", Repeat("1;POLYGON((*0 0))\n", "0 0,", 50), 50_000))),
        "The geometry");

    [Fact]
    public Task A_GRIB_is_costed_by_the_grid_that_it_declares()
    {
        const int Side = 10_000;
        var (tiff, grib) = (server.Files["a.tif"], server.Files["a.grb2"]);
        Run("gdal_create", "-outsize", "123", "100", "-a_srs", "EPSG:4326", "-a_ullr", "0", "1", "1", "0", tiff);
        Run("gdal_translate", "-q", "-of", "GRIB", tiff, grib);
        var bytes = File.ReadAllBytes(grib);
        foreach (var (small, large) in new[] { (12_300, Side * Side), (123, Side), (100, Side) })
        {
            var old = BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(small));
            while (bytes.AsSpan().IndexOf(old) is >= 0 and var at)
            {
                BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(at), large);
            }
        }

        File.WriteAllBytes(grib, bytes);
        var request = Krige.Request();
        request.Target = new() { Like = new() { File = new() { Path = grib } } };
        return AssertRefused(request, "Unpacking");
    }

    [Fact]
    public async Task A_long_GeoJSON_of_small_features_is_read()
    {
        var features = Repeat($$"""{"type":"FeatureCollection","features":[*{{Point}}]}""", $"{Point},", 89_999);
        var request = Krige.Request();
        request.Points.Crs = "EPSG:4326";
        request.Target = new() { At = new() { File = new() { Path = server.Files.Write("many.geojson", features) } } };

        Assert.Equal(90_000, (await server.Start(request).ToListAsync())[^1].Summary.Predicted);
    }

    [Fact]
    public void GDAL_stops_reading_a_long_text_file_when_the_call_is_cancelled()
    {
        const int Side = 1500;
        var header = $"ncols {Side}\nnrows {Side}\nxllcorner 0\nyllcorner 0\ncellsize 1\n";
        var path = server.Files.Write("a.asc", Repeat($"{header}*", Repeat("*\n", "7 ", Side), Side));
        using var cancel = new CancellationTokenSource();
        using var raster = RasterReader.Open(new(path, "a.asc", new NoLimits(cancel.Token)));
        using var ofAnotherCall = RasterReader.Open(new(path, "a.asc", new NoLimits()));
        Assert.Equal([7], raster.Read(0, Side / 2, 1, 1));

        cancel.Cancel();

        // As in a read that had already begun.
        Assert.NotEqual(0, raster.UseBand(band => Native.GDALComputeRasterMinMax(band, 0, new double[2])));
        Assert.Equal([7], ofAnotherCall.Read(0, Side - 1, 1, 1));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void GDAL_indexes_a_new_GeoPackage_unless_the_call_is_cancelled(bool isCancelled)
    {
        var path = Path.Join(server.Files.Folder, $"{isCancelled}.gpkg");
        using var cancel = new CancellationTokenSource();
        using (var layer = new LayerWriter(
            path, TableFormat.GeoPackage, "a", null, GeometryType.Point, [], cancel.Token))
        {
            Array.ForEach([.. Enumerable.Range(0, 20_000)], i => layer.AddPoint(i, i, _ => { }));
            if (isCancelled)
            {
                cancel.Cancel();
                Assert.Throws<IOException>(layer.Complete);
                return;
            }

            layer.Complete();
        }

        using var written = Dataset.OpenVector(new(path, "a.gpkg", new NoLimits(), Trusted: true));
        Assert.Equal(20_000, written.Number("SELECT count(*) FROM rtree_a_geom"));
    }

    [Fact]
    public void Long_loops_over_rows_stop_when_the_call_is_cancelled()
    {
        var cancelled = new CancellationToken(canceled: true);
        using var admission = new Admission(Capacity.OfOwnMachine());
        admission.Begin(cancelled);
        var table = new Table(
            "a", [new("day", ["2015-09-16"]), new("angle", ["31°S"]), new("wkt", ["POINT (1 2)"]), new("n", [1.0])],
            admission);
        Action[] loops =
        [
            () => table.Numbers("n"),
            () => DateColumn.Read(table, table.Column("day"), default),
            () => AngleColumn.Read(table, table.Column("angle"), Axis.Y),
            () => Shapes.Of(table),
            () => Crs.Transform(Crs.Wgs84, Crs.Parse("EPSG:32719"), [-69], [-31], cancelled),
            () => new PointTable(table, new([-69], [-31], Crs.Wgs84)).SitesOf([0]).Subset([0]).To(Crs.Parse("32719")),
        ];

        Assert.All(loops, loop => Assert.Throws<OperationCanceledException>(loop));
    }

    private static string Repeat(string frame, string piece, int times) =>
        frame.Replace("*", new StringBuilder().Insert(0, piece, times).ToString());

    private static KrigeRequest WithMask(string path)
    {
        var request = Krige.Request();
        request.Target.Mask = new() { File = new() { Path = path } };
        return request;
    }

    private static void Run(string program, params string[] arguments)
    {
        using var process = System.Diagnostics.Process.Start(program, arguments);
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
    }

    private async Task AssertRefused(KrigeRequest request, string subject)
    {
        var error = await server.Failure(request);
        Assert.Matches($"{subject} .*--max-memory-mb", error.Status.Detail);
        Assert.Equal(StatusCode.ResourceExhausted, error.StatusCode);
        await server.AssertServes();
        Assert.Empty(server.Temp.Entries);
        Assert.InRange(server.Process.PeakBytes, 1, 500_000_000);
    }
}
