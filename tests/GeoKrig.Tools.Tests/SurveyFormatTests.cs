using System.IO.Compression;

namespace GeoKrig.Tools.Tests;

/// <summary>Drawings, Google Earth and GPS files, contours and polygons as points.</summary>
public sealed class SurveyFormatTests : ToolTest
{
    [Fact]
    public void A_drawings_labels_are_no_points_unless_their_text_is_the_value_and_its_layers_can_be_chosen()
    {
        static string Entity(string kind, string layer, int x, double z, string more = "") =>
            $"0\n{kind}\n8\n{layer}\n10\n{x}\n20\n{x * x}\n30\n{z}\n{more}";
        var spots = Enumerable.Range(1, 6).Select(i => Entity("POINT", i <= 4 ? "SPOT" : "Kerb", 10 * i, 50 + i)
            + Entity("TEXT", "LABELS", (10 * i) + 1, 0, $"40\n0.5\n1\n{50 + i}\n"));
        Files.Write("d.dxf", $"0\nSECTION\n2\nENTITIES\n{string.Concat(spots)}0\nENDSEC\n0\nEOF\n");

        var all = Summary("decluster d.dxf --value z");

        Assert.Equal(53.5, all.Number("naive.mean"), 1e-12);
        Assert.Equal(["labels_skipped", "layers_joined"], WarningCodes(all)[..2]);
        Assert.Equal(52.5, Summary("decluster d.dxf --value z --layer spot").Number("naive.mean"), 1e-12);
        Assert.Equal(53.5, Summary("decluster d.dxf --value Text").Number("naive.mean"), 1e-12);
        AssertRefused("decluster d.dxf --value z --layer SPOT,roads", "--layer", "no layer \"roads\"", "\"Kerb\"");
    }

    [Fact]
    public void A_KMZ_has_the_data_of_its_placemarks_even_where_folders_repeat_the_places()
    {
        static string Placemark(int i, string data) =>
            $"<Placemark><name>S{i}</name><ExtendedData>{data}</ExtendedData>" +
            $"<Point><coordinates>10.00{i},50.00{i * i},0</coordinates></Point></Placemark>";
        static string Folder(string name, Func<int, string> data) =>
            $"<Folder><name>{name}</name><Placemark><name>note</name></Placemark>" +
            $"{string.Concat(Enumerable.Range(1, 3).Select(i => Placemark(i, data(i))))}</Folder>";
        WriteKmz(
            Folder("2020", i => $"<Data name='pH'><displayName>Acid</displayName><value>6.{i}</value></Data>") +
            Folder("2021", i => i == 2 ? "" : $"<SchemaData><SimpleData name='pH'>7.{i}</SimpleData></SchemaData>"));

        Summary("decluster p.kmz --layer 2020 --value pH --out a.csv");
        Summary("decluster p.kmz --layer 2021 --value pH --out b.csv");

        AssertClose([6.1, 6.2, 6.3], Column("a.csv", "pH"), 0);
        AssertClose([7.1, double.NaN, 7.3], Column("b.csv", "pH"), 0);
    }

    [Theory]
    [InlineData("wpt", 57, "<g:Extension><g:Temperature>9</g:Temperature><g:Depth>{0}.5</g:Depth></g:Extension>")]
    [InlineData("trkpt", 0, "<g:Extension><g:Depth>{0}.5</g:Depth></g:Extension>")]
    [InlineData("trkpt", 0, "<depth>{0}.5</depth>")]
    public void A_GPX_has_the_depths_in_its_extensions(string tag, int without, string extension)
    {
        var points = string.Concat(Enumerable.Range(1, 60).Select(
            i => $"<{tag} lat='50.{i:00}' lon='10.{i * 7 % 60:00}'><ele>1</ele>" +
                (i > without ? $"<extensions>{extension.Replace("{0}", $"{i}")}</extensions>" : "") + $"</{tag}>\n"));
        Files.Write(
            "s.gpx",
            "<?xml version='1.0'?><gpx version='1.1' creator='test' xmlns='http://www.topografix.com/GPX/1/1' " +
            $"xmlns:g='urn:sonar'>{(tag == "wpt" ? points : $"<trk><trkseg>{points}</trkseg></trk>")}</gpx>");

        Assert.Equal((without + 62) / 2.0, Summary("decluster s.gpx --value depth").Number("naive.mean"), 1e-12);
    }

    [Theory]
    [InlineData("c.csv --value elev")]
    [InlineData("c.gpkg --value elev")]
    [InlineData("c.dxf --value z")]
    public void Contours_are_their_vertices(string contours)
    {
        static string Ring(int radius) => string.Join(',', Enumerable.Range(0, 25).Select(i => i % 24 / 12.0).Select(
            turn => $"{1000 + (radius * double.CosPi(turn))} {radius * double.SinPi(turn)} {100 - (radius / 8.0)}"));
        var rings = Enumerable.Range(1, 5).Select(i => $"\"LINESTRING Z ({Ring(40 * i)})\",{100 - (5 * i)}");
        Files.Write("c.csv", $"wkt,elev\n{string.Join('\n', rings)}\n");
        Program("ogr2ogr -oo KEEP_GEOM_COLUMNS=NO -oo AUTODETECT_TYPE=YES c.gpkg c.csv");
        Program("ogr2ogr -select '' c.dxf c.gpkg");
        Files.Write("t.csv", "x,y\n1100,0\n1000,-140\n");

        var summary = Summary($"krige {contours} --model '1 Pow(1.5)' --at t.csv --out o.csv");

        Assert.Equal((120, "lines_as_vertices"), (summary.Number("data.points"), WarningCodes(summary)[0]));
        AssertClose([87.5, 82.5], Column("o.csv", "prediction"), 0.002);
    }

    [Fact]
    public void Polygons_are_their_centroids_only_when_asked_even_across_the_antimeridian()
    {
        Files.Write("f.csv", """
            wkt,yield
            "POLYGON((170 0,173 0,170 3,170 0))",1
            "MULTIPOLYGON(((178 4,180 4,180 6,178 6,178 4)),((-180 4,-179 4,-179 6,-180 6,-180 4)))",2
            POINT(175 9),3
            """);

        Summary("decluster f.csv --crs 4326 --value yield --centroids --out o.geojson");

        Program("ogr2ogr -lco GEOMETRY=AS_XY -select yield o.csv o.geojson");
        AssertClose([171, 179.5, 175], Column("o.csv", "X"), 1e-12);
        AssertClose([1, 5, 9], Column("o.csv", "Y"), 1e-12);
        AssertRefused("decluster f.csv --value yield", "row 2", "Polygon", "--centroids");
    }

    [Fact]
    public void Points_among_lines_must_be_told_apart()
    {
        Files.Write("m.csv", "wkt,kind,v\n\"LINESTRING(0 0,9 9)\",fence,0\nPOINT(1 2),well,5\nPOINT(4 1),well,7\n");

        AssertRefused("decluster m.csv --value v", "both points and lines", "--where");
        Assert.Equal(6, Summary("decluster m.csv --value v --where kind=well").Number("naive.mean"));
    }

    // As GDAL writes one: the first document only links to the next.
    private void WriteKmz(string folders)
    {
        using var zip = ZipFile.Open(Files["p.kmz"], ZipArchiveMode.Create);
        foreach (var (name, content) in new[] { ("doc.kml", "<NetworkLink/>"), ("layers/p.kml", folders) })
        {
            using var text = new StreamWriter(zip.CreateEntry(name).Open());
            text.Write("<?xml version='1.0'?><kml xmlns='http://www.opengis.net/kml/2.2'>");
            text.Write($"<Document>{content}</Document></kml>");
        }
    }
}
