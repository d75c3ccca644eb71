using System.Text.Json;

namespace GeoKrig.Tools.Tests;

public sealed class ExplorationTests : ToolTest
{
    private const string Forest = "samples/forest/plots.csv --value volume";

    [SkippableTheory]
    [InlineData("--min-cell 1 --max-cell 25 --steps 24 --offsets 5 --goal minimum")]
    [InlineData("--min-cell 5 --max-cell 5")]
    [InlineData("")]
    public void The_GSLIB_data_decluster_to_the_mean_that_DECLUS_gives(string options)
    {
        var file = Repository.Shared("data/gslib/cluster.dat");

        var summary = Summary($"decluster '{file}' --value Primary {options} --out w.csv");

        Assert.Equal(4.35043, summary.Number("naive.mean"), 5e-6);
        Assert.Equal(2.52389, summary.Number("declustered.mean"), 5e-6);
        Assert.Equal(1, Column("w.csv", "weight").Average(), 1e-12);
    }

    [Fact]
    public void Points_in_one_cell_share_its_weight_and_every_row_is_kept()
    {
        Files.Write("p.csv", "x,y,z\n0,0,9\n0,0,9\n1,1,9\n50,50,\n100,100,1\n");

        var summary = Summary("decluster p.csv --value z --min-cell 20 --max-cell 20 --out w.csv --report r.html");

        AssertClose([2.0 / 3, 2.0 / 3, 2.0 / 3, double.NaN, 2], Column("w.csv", "weight"), 1e-12);
        Assert.Equal(5, summary.Number("declustered.mean"), 1e-12);
    }

    [Fact]
    public void Declustering_follows_a_shift_of_coordinates_and_a_negated_scale_of_values()
    {
        var plain = Summary($"decluster {Forest} --out w.csv");
        var (x, y, z) = (Column("w.csv", "x"), Column("w.csv", "y"), Column("w.csv", "volume"));
        WriteTable("p.csv", "x,y,z", z.Select((value, i) => new[] { x[i] - 660_000, y[i] - 5_860_000, -1e-9 * value }));

        var moved = Summary("decluster p.csv --value z");

        AssertClose([-1e-9 * plain.Number("declustered.mean")], [moved.Number("declustered.mean")], 1e-9);
    }

    [Fact]
    public void A_cluster_across_the_antimeridian_is_one_cluster()
    {
        Files.Write("p.csv", "lon,lat,z\n179.999,0,9\n-179.999,0,9\n179,1,1\n");

        Summary("decluster p.csv --value z --min-cell 20000 --max-cell 20000 --out w.csv");
        var explored = Summary("explore p.csv --value z");

        AssertClose([0.75, 0.75, 1.5], Column("w.csv", "weight"), 1e-9);
        Assert.Equal(222.64, explored.Number("spacing.minimum"), 0.01);
    }

    [Fact]
    public void The_forest_is_advised_to_decluster_take_logarithms_and_use_its_canopy_raster()
    {
        var summary = Summary(
            $"explore {Forest} --crs EPSG:32718 --group stand --covariate elevation " +
            "--covariate samples/forest/height.tif --report r.html");

        Assert.Superset(new HashSet<string> { "decluster", "transform", "covariate", "krige" }, AdviceCodes(summary));
        Assert.Equal("height.tif", summary.Text("covariates.0.name"));
        Assert.Equal(28, summary.At("comparisons").GetArrayLength());
        Assert.Contains("--transform log", Files.Read("r.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void Even_noise_is_advised_only_that_it_has_no_structure()
    {
        var random = new Random(3);
        WriteTable(
            "p.csv", "id,x,y,z",
            Enumerable.Range(0, 144).Select(i => new[] { i, i % 12, i / 12, random.NextDouble() }));

        var summary = Summary("explore p.csv --value z");

        Assert.Equal(["no_structure"], AdviceCodes(summary));
        Assert.Equal(0, summary.At("covariates").GetArrayLength());
    }

    [Theory]
    [InlineData("1,1,4,a,2", "more_points")]
    [InlineData("1,1,4,a,2\n1,1,6,b,2", "more_points")]
    [InlineData("1,1,4,a,2\n2,1,5,a,\n3,1,9,<b>,1", "more_points")]
    [InlineData("1,1,4,a,2\n2,1,4,a,3\n3,7,4,b,1\n4,2,4,b,1\n9,9,4,,1", "constant")]
    public void Few_or_equal_values_give_reports_with_no_gaps(string rows, string advice)
    {
        Files.Write("p.csv", $"x,y,z,g,c\n{rows}\n");

        var explored = Summary("explore p.csv --value z --group g --cap --out e.csv --report e.html");
        var declustered = Summary("decluster p.csv --value z --out d.csv --report d.html");

        Assert.Equal([advice], AdviceCodes(explored));
        Assert.DoesNotContain("NaN", $"{explored}{declustered}", StringComparison.Ordinal);
        Assert.DoesNotContain("<b>", Files.Read("e.html"), StringComparison.Ordinal);
        Assert.Equal(1, Column("d.csv", "weight").Average(), 1e-12);
    }

    [Fact]
    public void Mistakes_are_refused_by_name()
    {
        WriteTable("p.csv", "x,y,z,w", Enumerable.Range(0, 9).Select(i => new double[] { i, i * i, i / 8, 0 }));

        AssertRefused("explore p.csv --value z --cap", "--cap", "both quartiles are 0");
        AssertRefused("explore p.csv --value z --weight w", "--weight", "Every weight is 0");
        AssertRefused("explore p.csv --value z --group kind", "--group", "kind");
        AssertRefused("decluster p.csv --value z --min-cell 9 --max-cell 2", "--min-cell", "Swap");
    }

    private static HashSet<string> AdviceCodes(JsonElement summary) =>
        [.. summary.At("advice").EnumerateArray().Select(advice => advice.Text("code"))];
}
