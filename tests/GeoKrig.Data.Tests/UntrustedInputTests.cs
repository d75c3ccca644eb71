using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using GeoKrig.Data.Gdal;
using GeoKrig.Data.Rasters;
using GeoKrig.Data.Tables;

namespace GeoKrig.Data.Tests;

/// <summary>Inputs that name other things. Each names only a file or loopback port that the test has set up.</summary>
public class UntrustedInputTests : FileTest
{
    private const string OneCell = "ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n42\n";

    [Theory]
    [InlineData("v.vrt")]
    [InlineData("v.tif")]
    public void Only_a_trusted_raster_may_name_another(string name)
    {
        Save("other.asc", OneCell);
        var file = Save(name, Vrt(PathOf("other.asc")));
        Refused(() => RasterReader.Open(file), "GeoTIFF");
        using var raster = RasterReader.Open(file with { Trusted = true });
        Assert.Equal([42], raster.Sample([0.5], [0.5], null));
    }

    [Fact]
    public void Only_a_trusted_layer_may_name_another()
    {
        Save("other.csv", "x,y\n1,2\n");
        var file = Save("v.vrt", $"""
            <OGRVRTDataSource><OGRVRTLayer name="other"><SrcDataSource>{PathOf("other.csv")}</SrcDataSource>
            </OGRVRTLayer></OGRVRTDataSource>
            """);
        Refused(() => Open("v.vrt"), "GeoPackage");
        Assert.Equal([2], Table.Read(file with { Trusted = true }, new(), Notices.Add).Numbers("y"));
    }

    [Theory]
    [InlineData("a.asc")]
    [InlineData("a.tif")]
    public void A_mask_beside_a_raster_is_not_opened(string name)
    {
        Save("zero.asc", OneCell.Replace("42", "0"));
        Save("b.asc", OneCell);
        Run("gdal_translate", $"-q b.asc {name}");
        var flags = "<Metadata><MDI key=\"INTERNAL_MASK_FLAGS_1\">2</MDI></Metadata>";
        Save($"{name}.msk", Vrt(PathOf("zero.asc")).Replace("<GeoT", $"{flags}<GeoT"));
        using RasterReader trusted = RasterReader.Open(Source(name) with { Trusted = true });
        using var other = RasterReader.Open(Source(name));
        Assert.Equal([double.NaN], trusted.Sample([0.5], [0.5], null));
        Assert.Equal([42], other.Sample([0.5], [0.5], null));
    }

    [SkippableFact]
    public void A_sidecar_may_not_be_a_link()
    {
        Skip.If(OperatingSystem.IsWindows());
        File.CreateSymbolicLink(PathOf("a.prj"), Save("other", "").Path);
        Refused(() => RasterReader.Open(Save("a.asc", OneCell)), "a.prj");
    }

    [Theory]
    [InlineData("{0}")]
    [InlineData("ESRI::{0}")]
    [InlineData("+init={0}:1")]
    [InlineData("+proj=longlat +ellps=GRS80 +nadgrids=@{0}")]
    [InlineData("+proj=longlat +ellps=GRS80 +geoidgrids = \"{0}\"")]
    [InlineData("GEOGCS[\"a\",DATUM[\"b\",SPHEROID[\"c\",6378137,298],EXTENSION[\"PROJ4_GRIDS\",\"{0}\"]],"
        + "PRIMEM[\"d\",0],UNIT[\"degree\",0.0174532925199433]]")]
    public void A_CRS_may_not_name_a_file(string text)
    {
        var path = Save("crs.wkt", Crs.Wgs84.Wkt).Path;
        Assert.Equal("crs", Refused(() => Crs.Parse(text.Replace("{0}", path))).Parameter);
    }

    [Fact]
    public void A_CRS_may_name_a_grid_of_PROJ()
    {
        var crs = Crs.Parse("+proj=longlat +ellps=bessel +nadgrids=@BETA2007.gsb");
        Assert.True(Crs.Parse(crs.Wkt).IsGeographic);
    }

    [Fact]
    public void Nothing_opens_a_connection()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var url = $"http://{listener.LocalEndpoint}/a.tif";
        var accepted = listener.AcceptSocketAsync()
            .ContinueWith(socket => socket.Result.Dispose(), TaskScheduler.Default);
        Refused(() => Crs.Parse(url));
        Refused(() => RasterReader.Open(new($"/vsicurl/{url}", "a", Unlimited, Trusted: true)), "no such file");
        Save("a.geojson", $$$"""
            {"type": "FeatureCollection", "crs": {"type": "link", "properties": {"href": "{{{url}}}"}},
             "features": [{"type": "Feature", "properties": {"v": 1}, "geometry": null}]}
            """);
        Assert.Equal(1, Open("a.geojson").RowCount);
        foreach (var source in new[] { url, $"/vsicurl/{url}", $"/vsicurl_streaming/{url}" })
        {
            Refused(() =>
            {
                using var raster = RasterReader.Open(Save("v.vrt", Vrt(source)) with { Trusted = true });
                return raster.Sample([0.5], [0.5], null);
            });
            Assert.False(accepted.IsCompleted, source);
        }
    }

    [Fact]
    public void A_zip_that_would_unpack_past_the_limit_is_refused()
    {
        using (var zip = ZipFile.Open(PathOf("a.zip"), ZipArchiveMode.Create))
        {
            zip.CreateEntryFromFile(Save("a.csv", "x,y\n1,2\n").Path, "a.csv");
        }

        const int SizeInDirectory = 24;
        var bytes = File.ReadAllBytes(PathOf("a.zip"));
        BitConverter.GetBytes(2_000_000_000)
            .CopyTo(bytes, bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + SizeInDirectory);
        File.WriteAllBytes(PathOf("a.zip"), bytes);
        Refused(() => Open("a.zip"), "limit");
    }

    [Fact]
    public void A_long_text_raster_finds_its_sidecar()
    {
        Run("gdal_create", "-outsize 1500 1500 -burn 7 -a_srs EPSG:32719 -a_ullr 0 1500 1500 0 a.tif");
        Run("gdal_translate", "-q a.tif a.asc");

        using var raster = RasterReader.Open(Source("a.asc"));

        Assert.StartsWith(StoppableFiles.Prefix, StoppableFiles.Register(Source("a.asc"), PathOf("a.asc")));
        Assert.True(Crs.Parse("EPSG:32719").IsSameAs(raster.Crs));
        Assert.Equal([7], raster.Sample([1499], [1], null));
    }

    [Theory]
    [InlineData("a.mif")]
    [InlineData("a.gml")]
    public void A_long_text_layer_finds_its_sidecars(string name)
    {
        Save("a.csv", "code,WKT\n007,\"LINESTRING (0 0,1000 1000)\"\n");
        Run("ogr2ogr", $"-segmentize 0.004 -select code -a_srs EPSG:32719 {name} a.csv");

        Assert.StartsWith(StoppableFiles.Prefix, StoppableFiles.Register(Source(name), PathOf(name)));
        Assert.Equal(["007"], Open(name).Texts("code"));
    }

    private static string Vrt(string source) => $"""
        <VRTDataset rasterXSize="1" rasterYSize="1"><GeoTransform>0,1,0,1,0,-1</GeoTransform>
        <VRTRasterBand dataType="Byte" band="1"><SimpleSource><SourceFilename>{source}</SourceFilename>
        <SourceBand>1</SourceBand></SimpleSource></VRTRasterBand></VRTDataset>
        """;
}
