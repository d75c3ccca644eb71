namespace GeoKrig.Tools.Tests;

/// <summary>Files whose columns, rows or bands mean more than one thing.</summary>
public sealed class FieldDataTests : ToolTest
{
    private const string Forest = "krige samples/forest/plots.csv --value volume --crs 32718 --model '9000 Exp(300)'";

    [Fact]
    public void Merged_years_are_named_and_the_advice_maps_one_of_them()
    {
        var rows = Enumerable.Range(0, 24)
            .Select(i => new double[] { i, i % 8 * 10, i % 8 % 3, 2016 + (i / 8), i * i });
        WriteTable("p.csv", "sample,x,y,year,rain", rows);
        WriteTable("2016.csv", "sample,x,y,year,rain", rows.Take(8));
        const string Options = "--value rain --model '100 Exp(30)' --cell 10";

        var advice = Summary($"krige p.csv {Options} --out all.csv").Text("warnings.0.message");

        Assert.Contains("differ in \"year\", so", advice, StringComparison.Ordinal);
        Summary($"krige p.csv {Options} --where '{advice.Split("such as: ")[1]}' --out some.csv");
        Summary($"krige 2016.csv {Options} --out one.csv");
        Assert.Equal(Column("one.csv", "prediction"), Column("some.csv", "prediction"));
    }

    [Fact]
    public void Geocentric_points_are_filtered_too()
    {
        Files.Write("p.csv", "id,x,y,z\na,6378137,0,0\nb,0,6378137,0\n");

        Summary("convert p.csv --crs EPSG:4978 --to-crs EPSG:4979 --where id=b --out o.csv");

        AssertClose([90], Column("o.csv", "lon"), 1e-12);
    }

    [Theory]
    [InlineData("", null)]
    [InlineData("-scale 0 1 45 46", "covariate_sources_differ")]
    public void A_covariates_raster_is_warned_of_if_it_is_offset_from_its_column(string change, string? warning)
    {
        Program($"gdal_translate -q -ot Float32 {change} samples/forest/height.tif h.tif");

        var summary = Summary($"{Forest} --covariate height=h.tif --cell 200 --out o.csv");

        Assert.Equal(warning, WarningCodes(summary).FirstOrDefault(code => code.Contains("sources")));
    }

    [Fact]
    public void A_covariates_raster_in_another_unit_is_refused_unless_the_targets_have_the_column()
    {
        Program("gdal_translate -q -ot Float32 -scale 0 0.3048 0 1 samples/forest/height.tif feet.tif");

        AssertRefused($"{Forest} --covariate height=feet.tif --out o.tif", "--covariate", "different units");
        Run($"{Forest} --covariate height=feet.tif --at samples/forest/plots.csv --out o.csv").Succeeded();
    }

    [SkippableTheory]
    [InlineData("one.nc", "the first band was taken, of 1 (\"2020-01-01\"), 2 (\"2020-01-02\"), 3 (\"2020-01-03\")")]
    [InlineData("two.nc", "the variable \"t2m\" was taken, of \"t2m\", \"d2m\"")]
    [InlineData("one.nc|band=2020-01-03", null)]
    [InlineData("two.nc|variable=t2m|band=3", null)]
    public void The_right_day_of_a_NetCDF_covariate_can_be_chosen(string covariate, string? warning)
    {
        var folder = Path.GetDirectoryName(Repository.Shared("data/field/netcdf-covariate/p.csv"));

        var summary = Summary(
            $"krige '{folder}/p.csv' --value t --covariate '{folder}/{covariate}' --at '{folder}/t.csv' --out o.csv");

        var errors = Column("o.csv", "prediction").Zip(Column("o.csv", "truth"), (made, truth) => made - truth);
        Assert.Equal(warning is null, Math.Sqrt(errors.Average(error => error * error)) < 0.1);
        Assert.Equal(warning is not null, WarningCodes(summary).Contains("band_assumed"));
        Assert.Contains(warning ?? "", warning is null ? "" : summary.Text("warnings.0.message"));
    }
}
