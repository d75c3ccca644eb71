using System.Text;
using GeoKrig.Data.Tables;

namespace GeoKrig.Data.Tests;

public class TextTableTests : FileTest
{
    [Theory]
    [InlineData("x,y,v\n1000.5,20,-3.25\n2000,30.75,4\n")]
    [InlineData("x,y,v\r\n1000.5,20,-3.25\r\n2000,30.75,4")]
    [InlineData("x,y,v\r1000.5,20,-3.25\r2000,30.75,4\r\u001a")]
    [InlineData("x;y;v\n1000,5;20;-3,25\n2000;30,75;4\n")]
    [InlineData("sep=;\nx;y;v\n1.000,5;20;−3,25\n2 000;30,75;4\n")]
    [InlineData("x\ty\tv\n1000,5\t20\t-3,25\n2000\t30,75\t4\n")]
    [InlineData("x|y|v\n1'000.5|20|-3.25\n2000|30.75|+4\n")]
    [InlineData("x y v\n1000,5 20 -3,25\n2000 30,75 4\n")]
    [InlineData("x, y, v\n1000.5, 20, -3.25\n2000, 30.75, 4\n")]
    [InlineData("\"x\",\"y\",\"v\"\n\"1,000.5\",\"20\",\"-3.25\"\n\"2,000\",\"30.75\",\"4\"\n")]
    [InlineData("x,y,v\n\"1000,5\",20,\"-3,25\"\n2000,\"30,75\",4\n")]
    [InlineData("   x      y      v\n1.0005D+03  20.00  -3.25\n2.0000E+03  30.75   4.00\n")]
    [InlineData("Este (m) Norte (m) v (m)\n1000.5 20 -3.25\n2000 30.75 4\n")]
    [InlineData("Survey of 2019, San Juan\n\nx,y,v\n\n1000.5,20,-3.25\n# checked\n,,\n2000,30.75,4\n\n")]
    [InlineData("Survey;;\nDate;2019;\nx;y;v\n1000,5;20;-3,25\n2000;30,75;4\nSource: field book;;\n")]
    [InlineData("x,y,v,\n1000.5,20,-3.25,\n2000,30.75,4,,\n")]
    [InlineData("x,y,v\n1000.5,20,-3.25,\n2000,30.75,4,\n")]
    [InlineData("x,y,v\nm,m,(mg/kg)\n1000.5,20,-3.25\nx,y,v\n2000,30.75,4\n")]
    [InlineData("# made by hand\n# x y v\n1000.5 20 -3.25\n2000 30.75 4\n")]
    [InlineData("#,x,y,v\n1,1000.5,20,-3.25\n2,2000,30.75,4\n")]
    [InlineData("id,x,y,v\n#1,1000.5,20,-3.25\n#2,2000,30.75,4\n")]
    [InlineData("\"x\" \"y\" \"v\"\n\"1\" 1000.5 20 -3.25\n\"2\" 2000 30.75 4\n")]
    [InlineData("note,X_UTM,Coord Y,V\n\"a;b,\n\"\"c\"\"\",1000.5,20,-3.25\n5\" nail,2000,30.75,4\n")]
    [InlineData("name      Easting  Northing  v\n----      -------  --------  -\n"
        + "La Rioja  1000.5   20        -3.25\nUllum     2000     30.75     4\n")]
    [InlineData("```csv\nx,y,v\n1000.5,20,-3.25\n2000,30.75,4\n```\n")]
    [InlineData("id,x,y,v\n1,1000.5,20,-3.25\n2,2000,30.75,4\nTotal,3000.5,50.75,0.75\n")]
    [InlineData("site,x,y,v\n\",1000.5,20,-3.25\n\",2000,30.75,4\n")]
    [InlineData("Plots\n3\nXlocation\nYlocation\nv\n1000.5 20 -3.25\n2000 30.75 4\n")]
    [InlineData("x,y,v,2019,2020,2021,2022\n1000.5,20,-3.25,1,1,1,1\n2000,30.75,4,1,1,1,1\n")]
    public void Every_layout_reads_as_the_clean_file(string text)
    {
        var table = Parse(text);
        var points = table.Locate();
        Assert.Equal([1000.5, 2000], points.X);
        Assert.Equal([20, 30.75], points.Y);
        Assert.Equal([-3.25, 4], table.Numbers("v"));
        Assert.Null(points.Crs);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Encodings_are_recognised(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        File.WriteAllBytes(
            PathOf("t.csv"), [.. marked ? encoding.Preamble : [], .. encoding.GetBytes("Año,x\nSão,1\n")]);
        Assert.Equal(["São"], Open("t.csv").Texts("Año"));
    }

    [Fact]
    public void Another_code_page_is_named_by_an_option()
    {
        Save("t.csv", "id,x\nŁódź,1\n", CodePagesEncodingProvider.Instance.GetEncoding(1250));
        Assert.Equal(["Łódź"], Open("t.csv", new() { Encoding = "cp1250" }).Texts("id"));
        Assert.Equal("encoding", Refused(() => Open("t.csv", new() { Encoding = "klingon" })).Parameter);
    }

    [Theory]
    [InlineData("x;v\n1;1,234\n2;987\n", "Comma", 1.234)]
    [InlineData("x;v\n1;1.234\n2;987\n", "Comma", 1234)]
    [InlineData("x,v\n1,\"1,234\"\n2,987\n", "Point", 1234)]
    public void A_mark_that_could_be_either_is_asked_about(string text, string mark, double expected)
    {
        Assert.Equal("decimal", Refused(() => Parse(text).Numbers("v"), "row 2", "--decimal").Parameter);
        Assert.Equal(expected, Parse(text, new() { Decimal = Enum.Parse<DecimalMark>(mark) }).Numbers("v")[0]);
    }

    [Fact]
    public void Other_columns_settle_the_mark_and_thousands_are_pointed_out()
    {
        Assert.Equal([25.966], Parse("x;v\n1,5;25,966\n").Numbers("v"));
        Assert.Empty(Notices);
        Assert.Equal([25966], Parse("x;v\n1,5;25.966\n").Numbers("v"));
        Assert.Equal(["thousands_assumed"], Codes);
    }

    [Fact]
    public void Missing_cells_and_declared_codes_are_NaN()
    {
        var table = Parse("v,x\n,1\nNA,2\nNULL,3\n#N/A,4\n-9999.0,5\n7,6\n", new() { Nodata = [-9999] });
        Assert.Equal([.. Enumerable.Repeat(double.NaN, 5), 7], table.Numbers("v"));
        Assert.Empty(Notices);
    }

    [Fact]
    public void An_undeclared_code_is_kept_and_warned_of()
    {
        Assert.Equal([-9999, 3, -9999, 5], Parse("x,v\n1,-9999\n2,3\n3,-9999\n4,5\n").Numbers("v"));
        Assert.Equal(2, Assert.Single(Notices, notice => notice.Message.Contains("--nodata -9999")).Count);
    }

    [Theory]
    [InlineData("Title\n\nx,y,v\n1,2,3\n\n4,5,<0.5\n", "t.csv, row 6, column \"v\": \"<0.5\"")]
    [InlineData("x,y,v\n1,2,n.d.\n4,5,6\n7,8,9\n", "row 2")]
    [InlineData("x,y,v\n1,2,Infinity\n", "row 2")]
    [InlineData("x,y,v\n1,2,3\n4,5,6,5\n7,8,9\n", "row 3: it has 4 cells")]
    [InlineData("x,y,v\n1,5,2,5,3,5\n4,5,5,5,6,5\n", "row 2: it has 6 cells")]
    [InlineData("x y v\n1 2 3\n4 6\n7 8 9\n", "row 3: it has 2 cells")]
    [InlineData("x,y,w\n1,2,3\n", "\"x\", \"y\", \"w\"")]
    [InlineData("x,v,v\n1,2,3\n", "2 or 3")]
    [InlineData(" \n\n", "empty")]
    public void Faults_are_named(string text, string message) => Refused(() => Parse(text).Numbers("v"), message);

    [Fact]
    public void An_empty_cell_of_aligned_columns_stays_in_its_column()
    {
        var table = Parse("x     y     v\n1.5   2.5   3.5\n4.5         6.5\n7.5   8.5   9.5\n");
        Assert.Equal([2.5, double.NaN, 8.5], table.Numbers("y"));
        Assert.Equal([3.5, 6.5, 9.5], table.Numbers("v"));
    }

    [Fact]
    public void A_row_that_is_commented_out_is_counted()
    {
        Assert.Equal([3, 9], Parse("x,y,v\n1,2,3\n#4,5,6\n7,8,9\n").Numbers("v"));
        Assert.Equal(["rows_skipped"], Codes);
    }

    [Fact]
    public void A_short_row_is_counted()
    {
        Assert.Equal([3, double.NaN, 9], Parse("x,y,v\n1,2,3\n4,5\n7,8,9\n").Numbers("v"));
        Assert.Equal(["rows_short"], Codes);
    }

    [Fact]
    public void A_code_blanks_a_coordinate_only_where_it_cannot_be_one()
    {
        var table = Parse("x,y,v\n0,1,0\n1,-9999,5\n2,3,6\n3,0,7\n", new() { Nodata = [0, -9999] });
        Assert.Equal([0, double.NaN, 2, 3], table.Locate().X);
        Assert.Equal([double.NaN, 5, 6, 7], table.Numbers("v"));
    }

    [Fact]
    public void Case_is_the_last_thing_overlooked()
    {
        var table = Parse("h (m),H (m),Elevación\n1,2,3\n");
        Assert.Equal([1, 2, 3, 2], new[] { "h", "H", "ELEVACION", "2" }.Select(name => table.Numbers(name)[0]));
    }

    [Theory]
    [InlineData("500.5 600 3\n700 800 4\n", "3")]
    [InlineData("1,500.5,600,3\n2,700,800,4\n", "4")]
    [InlineData("A;500,5;600;3\nB;700;800;4\n", "4")]
    public void With_no_header_columns_are_numbered_and_the_guess_is_stated(string text, string value)
    {
        var table = Parse(text);
        Assert.Equal([500.5, 700], table.Locate().X);
        Assert.Equal([3, 4], table.Numbers(value));
        Assert.Equal(["coordinates_assumed"], Codes);
    }

    [SkippableFact]
    public void Published_files_read_as_they_are()
    {
        var data = InRepository("../shared/data");
        Skip.IfNot(Directory.Exists(data));
        var norway = Open($"{data}/norway/benchmarks_raw.txt");
        Assert.Equal(2329, norway.RowCount);
        Assert.Equal(5.1957949286442, norway.Locate().X[0]);
        Assert.All(
            norway.Numbers("H-ell").Zip(norway.Numbers("H-orto"), norway.Numbers("Geoid height")),
            row => Assert.Equal(row.First - row.Second, row.Third, 1e-6));
        var cluster = Open($"{data}/gslib/cluster.dat");
        Assert.Equal(4.35043, cluster.Numbers("Primary").Average(), 5);
        Assert.Equal(18.5, cluster.Locate().Y[0]);
        Assert.Equal(2.58020, Open($"{data}/gslib/true.dat").Numbers("1").Average(), 5);
        Assert.Empty(Notices);
    }
}
