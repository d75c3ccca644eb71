using System.Net;
using System.Net.Sockets;
using GeoKrig.Contracts.V1;
using GeoKrig.Testing;
using Google.Protobuf;
using Grpc.Core;

namespace GeoKrig.Server.Tests.Calls;

/// <summary>Files sent to a real server. Each names only a file or a loopback port that the test has set up.</summary>
public sealed class ConfinementTests(RunningServer server) : ToolTest, IClassFixture<RunningServer>
{
    private const string Points = "x,y,z\n10,10,10\n90,10,10\n10,90,90\n80,80,80\n";
    private const string Convert = "-oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y -oo AUTODETECT_TYPE=YES";

    [Theory]
    [InlineData("a.gml", "GML")]
    [InlineData("a.tab", "'MapInfo File'")]
    [InlineData("a.mif", "'MapInfo File'")]
    [InlineData("a.gpkg", "GPKG")]
    public async Task An_ordinary_layer_is_read_with_its_CRS(string name, string driver)
    {
        MakeLayer(name, driver);

        var summary = await Summary(Send(name));

        Assert.Equal(87.5, summary.Maximum, 0.1);
        Assert.NotEmpty(summary.Data.Crs);
    }

    [Fact]
    public async Task GML_with_no_schema_leaves_nothing_beside_it()
    {
        MakeLayer("a.gml", "GML");
        var request = Krige.Request();
        request.Points = new() { File = new() { Path = server.Files.Write("gml/a.gml", Files.Read("a.gml")) } };

        Assert.Equal(4, (await Summary(request)).Data.Points);
        Assert.Single(Directory.GetFiles(server.Files["gml"]));
    }

    [Theory]
    [InlineData("a.gml", "GML", "a.xsd", "<xs:import", "<xs:include schemaLocation=\"b.xsd\"/><xs:import", "includes")]
    [InlineData("a.gml", "GML", "a.gml", "<ogr:Feat", "<!DOCTYPE a SYSTEM \"b.dtd\"><ogr:Feat", "document type")]
    [InlineData("a.tab", "'MapInfo File'", "a.tab", "Definition", "Create View v As\nDefinition", "joins")]
    public async Task A_layer_that_leads_to_another_file_is_refused(
        string name, string driver, string part, string before, string after, string words)
    {
        MakeLayer(name, driver);
        Files.Write(part, Files.Read(part).Replace(before, after));

        Assert.Contains(words, (await server.Failure(Send(name))).Status.Detail);
    }

    [Fact]
    public async Task Imagine_is_read_unless_its_cells_are_elsewhere()
    {
        Program("gdal_create -of HFA -outsize 3 2 -a_ullr 0 100 100 0 a.img");
        Program("gdal_create -of HFA -outsize 3 2 -a_ullr 0 100 100 0 -co USE_SPILL=YES b.img");
        var (plain, spilt) = (Krige.Request(), Krige.Request());
        plain.Target = new() { Like = new() { File = Upload("a.img") } };
        spilt.Target = new() { Like = new() { File = Upload("b.img") } };

        Assert.Equal(6, (await Summary(plain)).Predicted);
        Assert.Contains("in another file", (await server.Failure(spilt)).Status.Detail);
    }

    [Theory]
    [InlineData("a.gml", "GML", "urn:ogc:def:crs:EPSG::32631")]
    [InlineData("a.geojson", "GeoJSON", "urn:ogc:def:crs:EPSG::32631")]
    public async Task A_CRS_inside_a_file_opens_no_file_and_no_connection(string name, string driver, string stored)
    {
        MakeLayer(name, driver);
        File.Delete(Files["a.xsd"]);
        var text = Files.Read(name);
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var url = $"http://{listener.LocalEndpoint}/a.xsd";

        // A read moves a file's time of access forward, where that is older than its last change.
        var (outside, past) = (Files.Write("outside", "<1> +proj=utm +zone=31 +ellps=GRS80 <>"), DateTime.UnixEpoch);
        File.SetLastAccessTimeUtc(outside, past);
        Assert.Contains(stored, text);
        foreach (var crs in new[] { outside, url, $"+init={outside}:1", $"+proj=utm +zone=31 +nadgrids={outside}" })
        {
            Files.Write(name, text.Replace(stored, crs).Replace(" a.xsd", $" {url}"));
            var error = await Record.ExceptionAsync(() => Summary(Send(name)));

            Assert.True(error is null or RpcException { StatusCode: StatusCode.InvalidArgument }, $"{error}");
            Assert.True(File.GetLastAccessTimeUtc(outside) == past, crs);
            Assert.False(listener.Pending(), crs);
        }
    }

    [Fact]
    public void PROJ_still_reads_its_own_grids()
    {
        const string Shifted = "+proj=longlat +ellps=bessel +nadgrids=BETA2007.gsb";
        Files.Write("a.csv", "x,y,z\n9,50,1\n10,50,2\n9,51,3\n10,51,5\n");
        Files.Write("at.csv", "x,y\n9.5,50.5\n");
        Program($"ogr2ogr at.gpkg at.csv {Convert} -a_srs EPSG:4326");
        var line = $"krige a.csv --value z --crs '{Shifted}' --model '1 Exp(90000)' --at at.gpkg --out";

        Run($"{line} local.csv").Succeeded();
        Run($"{line} remote.csv --server {server.Address}").Succeeded();

        Assert.Equal(Files.Read("local.csv"), Files.Read("remote.csv"));
    }

    [Fact]
    public async Task A_view_that_never_gives_a_row_is_stopped()
    {
        MakeLayer("a.gpkg", "GPKG");
        Sql("CREATE VIEW v AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) "
            + "SELECT i AS x, i AS y, i AS z FROM n WHERE i < 0");
        Sql("INSERT INTO gpkg_contents (table_name, data_type) VALUES (char(118), \"attributes\")");
        var request = Send("a.gpkg");
        request.Points.Name = "v";

        var error = await server.Failure(request);

        Assert.Contains("Save the view as a table", error.Status.Detail);
        Assert.Equal(StatusCode.ResourceExhausted, error.StatusCode);
        Assert.Empty(server.Temp.Entries);

        void Sql(string statement) => Program($"ogrinfo -q a.gpkg -sql '{statement}'");
    }

    private void MakeLayer(string name, string driver) =>
        Program($"ogr2ogr -f {driver} {name} {Files.Write("points.csv", Points)} {Convert} -a_srs EPSG:32631");

    private InputFile Upload(string name) =>
        new() { Name = name, Content = ByteString.CopyFrom(File.ReadAllBytes(Files[name])) };

    private KrigeRequest Send(string name)
    {
        var request = Krige.Request();
        request.Points = new() { File = Upload(name) };
        request.Points.File.Sidecars.AddRange(
            Files.Entries.Where(other => other.StartsWith("a.", StringComparison.Ordinal) && other != name)
                .Select(Upload));
        return request;
    }

    private async Task<KrigeSummary> Summary(KrigeRequest request) =>
        (await server.Start(request).ToListAsync())[^1].Summary;
}
