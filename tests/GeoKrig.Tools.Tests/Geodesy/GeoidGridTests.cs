using System.Globalization;

namespace GeoKrig.Tools.Tests.Geodesy;

/// <summary>Geoid grids are read as PROJ reads them. Its own cct is the judge, at points all over and around.</summary>
public sealed class GeoidGridTests : ToolTest
{
    private const string Translate = "gdal_translate -q -a_srs EPSG:4326 -ot Float32";

    [Fact]
    public void A_point_takes_the_finest_subgrid_that_spans_it()
    {
        Program($"{Translate} {Surface("outer", 3.5, 51.5, 1, 4, 10)} g.tif");
        Program($"{Translate} -co APPEND_SUBDATASET=YES {Surface("inner", 4.75, 52.75, 0.5, 4, 100)} g.tif");
        Program($"{Translate} -co APPEND_SUBDATASET=YES {Surface("finest", 5.1, 53.1, 0.2, 4, 200)} g.tif");
        Program($"{Translate} -co APPEND_SUBDATASET=YES {Surface("beside", 6.2, 51.2, 0.5, 4, 50)} g.tif");

        var undulations = AssertAsCct(Files["g.tif"]);

        Assert.All([10, 50, 100, 200], level => Assert.Contains(undulations, n => n >= level && n < level + 10));
    }

    [Fact]
    public void Wild_codes_in_a_GTX_are_holes_beside_which_the_other_cells_serve()
    {
        var holes = Surface(
            "holes", 3.5, 51.5, 0.5, 8, 40, (9, 9999), (10, -88.8888), (17, -2e9), (18, 1001), (45, 1e5));
        Program($"{Translate} -of GTX {holes} g.gtx");

        Assert.All(AssertAsCct(Files["g.gtx"]).Where(double.IsFinite), n => Assert.InRange(n, 40, 50));
    }

    [SkippableTheory]
    [InlineData("test_vgrid_with_subgrid.tif")]
    [InlineData("test_vgrid_in_second_channel.tif")]
    [InlineData("ndbig.gtx")]
    public void PROJs_own_test_grids_agree(string name) =>
        Assert.Contains(AssertAsCct(Repository.Shared($"data/field/geoid-grids/{name}")), double.IsFinite);

    /// <summary>Writes a square of random undulations from a level up, and gives its name.</summary>
    private string Surface(
        string name, double west, double south, double cell, int side, double level, params (int, double)[] codes)
    {
        var random = new Random(side);
        var cells = Enumerable.Range(0, side * side).Select(_ => level + (10 * random.NextDouble())).ToArray();
        Array.ForEach(codes, code => cells[code.Item1] = code.Item2);
        Files.Write(
            $"{name}.asc",
            $"ncols {side}\nnrows {side}\nxllcorner {west}\nyllcorner {south}\ncellsize {cell}\n" +
            string.Join('\n', cells.Chunk(side).Select(row => string.Join(' ', row))));
        return $"{name}.asc";
    }

    private double[] AssertAsCct(string grid)
    {
        var random = new Random(1);
        double[][] points =
        [
            .. Enumerable.Range(0, 600)
                .Select(_ => new[] { 3.6 + (4.6 * random.NextDouble()), 51.2 + (4.2 * random.NextDouble()), 0 }),
        ];
        WriteTable("p.csv", "lon,lat,h", points);
        Files.Write("p.txt", string.Join('\n', points.Select(point => string.Join(' ', point))) + "\n");
        Summary($"heights p.csv --ellipsoidal h --geoid '{grid}' --out o.csv");

        // A point with no value gets a comment, and then the reason in brackets.
        var theirs = Program($"cct -d 6 -t 0 +proj=vgridshift '+grids={grid}' +multiplier=1 p.txt").Split('\n')
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words.Length > 0 && !words[0].StartsWith('('))
            .Select(words => words[0] == "#" ? double.NaN : double.Parse(words[2], CultureInfo.InvariantCulture));
        var ours = Column("o.csv", "undulation");
        AssertClose([.. theirs], ours, 1e-6);
        return ours;
    }
}
