using System.Globalization;

namespace GeoKrig.Tools.Tests.Geodesy;

/// <summary>A test of a geodetic tool, with PROJ's own programs as the judges.</summary>
public abstract class GeodesyTest : ToolTest
{
    protected const string Heights = "--ellipsoidal h_ellipsoidal --levelled H_levelled";
    protected const string Sicat = $"samples/sicat/benchmarks.csv {Heights}";

    protected static void AssertWithin(double tolerance, IEnumerable<double> expected, double[] actual)
    {
        Assert.NotEmpty(actual);
        Assert.Equal(expected.Count(), actual.Length);
        Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, tolerance));
    }

    /// <summary>Feeds columns of a file to cct or cs2cs, and gives the three columns that come back.</summary>
    protected double[][] Proj(string command, string file, params string[] columns)
    {
        var values = Array.ConvertAll(columns, name => Column(file, name));
        var lines = values[0].Select((_, row) => string.Join(' ', values.Select(column => column[row])));
        Files.Write("proj.txt", string.Join('\n', lines) + "\n");
        var rows = Program($"{command} proj.txt").Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)).ToList();
        return
        [
            .. Enumerable.Range(0, 3)
                .Select(axis => rows.Select(row => double.Parse(row[axis], CultureInfo.InvariantCulture)).ToArray()),
        ];
    }

    /// <summary>The heights that PROJ gives through a grid.</summary>
    protected double[] ShiftedByProj(string grid, string file, string height = "h_ellipsoidal") =>
        Proj($"cct -d 6 -t 0 +proj=vgridshift +grids={grid}", file, "lon", "lat", height)[2];

    /// <summary>Writes a GeoTIFF in WGS 84 from rows of cells, north first, where -9999 is empty.</summary>
    protected void WriteGrid(string name, (double West, double South, double Cell) at, string[] rows, string more = "")
    {
        Files.Write(
            "grid.asc",
            $"ncols {rows[0].Split(' ').Length}\nnrows {rows.Length}\nxllcorner {at.West}\nyllcorner {at.South}\n" +
            $"cellsize {at.Cell}\nNODATA_value -9999\n{string.Join('\n', rows)}\n");
        Program($"gdal_translate -q -a_srs EPSG:4326 {more} grid.asc {name}");
    }
}
