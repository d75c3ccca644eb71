using System.IO.Compression;
using GeoKrig.Data.Tables;

namespace GeoKrig.Data.Tests;

public class LayerTests : FileTest
{
    private const string FromCsv = "-oo AUTODETECT_TYPE=YES -oo KEEP_GEOM_COLUMNS=NO -a_srs EPSG:32719";

    public LayerTests() => Save(
        "p.csv", "WKT,name,v\nPOINT Z (500000 6500000 7),Peñón,1.5\n,b,2\nPOINT Z (500100 6500200 8),c,\n");

    [Theory]
    [InlineData("a.shp")]
    [InlineData("a.gpkg")]
    [InlineData("a.geojson")]
    [InlineData("a.shp.zip")]
    public void Layers_give_their_points_fields_and_CRS(string name)
    {
        Run("ogr2ogr", $"{FromCsv} {name} p.csv");
        var table = Open(name);
        var points = table.Locate();
        Assert.Equal([500000, double.NaN, 500100], points.X);
        Assert.True(points.Crs!.IsSameAs(Crs.Parse("EPSG:32719")));
        Assert.Equal([1.5, 2, double.NaN], table.Numbers("v"));
        Assert.Equal([7, double.NaN, 8], table.Numbers("z"));
        Refused(() => table.Numbers("name"), $"{name}, feature 1", "Peñón");
        Assert.Empty(Notices);
    }

    [Fact]
    public void Each_point_of_a_multipoint_is_a_row()
    {
        Save("m.json", """
            {"type": "FeatureCollection", "features": [
              {"type": "Feature", "properties": {"v": 1},
              "geometry": {"type": "MultiPoint", "coordinates": [[1, 2], [3, 4]]}},
              {"type": "Feature", "properties": {"v": 2}, "geometry": {"type": "MultiPoint", "coordinates": []}}]}
            """);
        var table = Open("m.json");
        Assert.Equal([1, 3, double.NaN], table.Locate().X);
        Assert.Equal([1, 1, 2], table.Numbers("v"));
        Assert.Equal("feature 2", table.RowLabel(2));
    }

    [Theory]
    [InlineData("a.gpkg")]
    [InlineData("a.xlsx")]
    public void One_of_several_layers_must_be_chosen(string name)
    {
        Save("q.csv", "x,y,v\n1,2,3.5\n");
        Run("ogr2ogr", $"{FromCsv} -nln first {name} p.csv");
        Run("ogr2ogr", $"{FromCsv} -oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y -update -nln Second {name} q.csv");
        Assert.Equal("layer", Refused(() => Open(name), "\"first\", \"Second\"", "--layer").Parameter);
        Assert.Equal([3.5], Open(name, new() { Layer = "second" }).Numbers("v"));
    }

    [Fact]
    public void A_sheet_may_have_a_title_dates_and_numbers_typed_as_text()
    {
        Save("s.csv", "Survey,field_2,field_3,field_4\n,,,\nEste (m),Norte,v,day\n100,200,\"1,5\",16/09/2015\n");
        Run("ogr2ogr", "s.xlsx s.csv");
        var table = Open("s.xlsx");
        Assert.Equal([200], table.Locate().Y);
        Assert.Equal([1.5], table.Numbers("v"));
        Assert.Equal([new DateTime(2015, 9, 16)], table.Dates("day"));
        Assert.Equal("row 4", table.RowLabel(0));
    }

    [Fact]
    public void An_old_workbook_reads_like_a_new_one()
    {
        var table = Open(InRepository("tests/GeoKrig.Data.Tests/points.xls"));
        Assert.Equal([2542047.72, 2566405.66], table.Locate().X);
        Assert.Equal([25.966, double.NaN], table.Numbers("Ondulación"));
        Assert.Equal([new DateTime(2015, 9, 16), new DateTime(2015, 1, 2)], table.Dates("Fecha"));
    }

    [Fact]
    public void A_zip_may_hold_folders_and_paths_that_lead_out()
    {
        using (var zip = ZipFile.Open(PathOf("a.zip"), ZipArchiveMode.Create))
        {
            zip.CreateEntryFromFile(PathOf("p.csv"), PathOf("escaped.csv"));
            zip.CreateEntryFromFile(PathOf("p.csv"), "__MACOSX/._escaped.csv");
        }

        Assert.Equal(3, Open("a.zip").RowCount);
        Assert.Equal(["a.zip", "p.csv"], Files);
    }

    [Theory]
    [InlineData("a.xlsx")]
    [InlineData("a.gpkg")]
    [InlineData("a.shp")]
    [InlineData("a.geojson")]
    public void A_file_cut_short_is_an_error(string name)
    {
        Run("ogr2ogr", $"{FromCsv} {name} p.csv");
        var bytes = File.ReadAllBytes(PathOf(name));
        File.WriteAllBytes(PathOf(name), bytes[..(bytes.Length * 2 / 3)]);
        Refused(() => Open(name), name);
    }

    [Fact]
    public void CSV_keeps_the_input_and_runs_no_formula()
    {
        var table = Parse("id;=note;v;prediction\n007;=1+1;-1,5;1\n008;\"a,\"\"b\"\"\";NA;2\n");
        TableWriter.Write(
            table.With(new Column("prediction", [0.1 + 0.2, double.NaN])), null, PathOf("o"), TableFormat.Csv);
        Assert.Equal(
            [
                "id,'=note,v,prediction_input,prediction",
                "007,'=1+1,-1.5,1,0.30000000000000004",
                "008,\"a,\"\"b\"\"\",NA,2,",
            ],
            File.ReadAllLines(PathOf("o")));
        Assert.Equal(["column_renamed"], Codes);
    }

    [Fact]
    public void CSV_of_a_layer_gets_its_coordinates()
    {
        Run("ogr2ogr", $"{FromCsv} a.gpkg p.csv");
        TableWriter.Write(Open("a.gpkg"), null, PathOf("o"), TableFormat.Csv);
        Assert.Equal(["x,y,name,v,z", "500000,6500000,Peñón,1.5,7", ",,b,2,"], File.ReadAllLines(PathOf("o"))[..3]);
    }

    [Theory]
    [InlineData("GeoPackage", "o.gpkg", "EPSG:32719")]
    [InlineData("GeoPackage", "o.gpkg", null)]
    [InlineData("GeoJson", "o.geojson", "EPSG:32719")]
    public void Layers_are_written_with_every_column(string format, string name, string? code)
    {
        var crs = code is null ? null : Crs.Parse(code);
        var table = Parse("fid,geom,id,x,y,h,H\n5,a,007,500000.5,6500000,1,0.30000000000000004\n5,,008,,,3,4\n");
        TableWriter.Write(table, table.Locate(crs: crs), PathOf("part"), Enum.Parse<TableFormat>(format));
        File.Move(PathOf("part"), PathOf(name));
        var back = Open(name);
        var levelled = format == "GeoJson" ? "H" : "H_2";
        Assert.Equal(["fid", "geom", "id", "x", "y", "h", levelled], back.Columns.Select(column => column.Name));
        Assert.Equal(["007", "008"], back.Texts("id"));
        Assert.Equal([0.1 + 0.2, 4], back.Numbers(levelled));
        Assert.Equal(crs is null, back.Locate().Crs is null);
        Assert.Equal([500000.5, double.NaN], back.Locate().To(crs, default).X.Select(x => Math.Round(x, 5)));
    }
}
