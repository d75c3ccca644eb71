namespace GeoKrig.Tools.Tests;

/// <summary>The displacement tool on real series, against answers that were worked out without it.</summary>
public sealed class IllapelTests : DisplacementTest
{
    private static string Illapel => $"displacement '{Repository.Shared("data/illapel/series")}'";

    [SkippableFact]
    public void Three_days_match_the_known_stations_and_peak_at_the_imputed_one()
    {
        var summary = Summary($"{Illapel} --from 2015-09-15 --to 2015-09-18 --stations s.csv --out f.csv");

        AssertMotion("PFRJ", [-1.4696, -0.2325, -0.2507], 1e-4);
        AssertMotion("CNBA", [-1.2693, -0.0171, 0.0556], 1e-4);
        AssertMotion("LSCH", [-0.1797, -0.1021, -0.0351], 1e-4);
        AssertMotion("VALN", [-0.0095, -0.0031, -0.0213], 1e-4);
        Assert.Equal((1, 1), (Cell("EMAT", "imputed"), Column("s.csv", "imputed").Sum()));
        Assert.InRange(Cell("EMAT", "east"), -2.3, -1.9);
        Assert.Equal(28, summary.Number("periods.0.components.0.validation.count"));
        var peak = Column("f.csv", "horizontal").Index().MaxBy(cell => cell.Item).Index;
        Assert.Equal(Cell("EMAT", "lon"), Column("f.csv", "x")[peak], 0.3);
        Assert.Equal(Cell("EMAT", "lat"), Column("f.csv", "y")[peak], 0.3);
    }

    [SkippableFact]
    public void Three_periods_have_the_known_medians_and_the_quiet_one_has_no_pattern()
    {
        var summary = Summary(
            $"{Illapel} --no-fill --period before=2015-09-01..2015-09-15 --period during=2015-09-15..2015-09-18 " +
            "--period after=2015-09-18..2015-09-30");

        foreach (var (i, median, stations) in new[] { (0, 0.0033, 27), (1, 0.0571, 28), (2, 0.0115, 28) })
        {
            Assert.Equal(median, summary.Number($"periods.{i}.median_horizontal"), 5e-5);
            Assert.Equal(stations, summary.Number($"periods.{i}.stations"));
        }

        Assert.InRange(summary.Number("periods.1.components.0.validation.rmse"), 0, 0.19);
        Assert.Contains("before, east: there is no spatial structure", summary.ToString(), StringComparison.Ordinal);
    }

    [SkippableFact]
    public void The_fitted_steps_agree_with_the_USGS()
    {
        Run($"{Illapel} --event 2015-09-16T22:54:32Z --stations s.csv").Succeeded();
        var offsets = File.ReadLines(Repository.Shared("data/illapel/usgs_offsets.txt")).Skip(2)
            .Select(line => Fields(line.Replace("LVIL", "LVI1").Replace("CERN", "CER1"))).ToList();

        foreach (var (axis, field) in new[] { ("east", 3), ("north", 4) })
        {
            var misses = offsets.Select(row => Math.Abs(Cell(row[0], axis) - double.Parse(row[field], null))).Order();
            Assert.InRange(misses.ElementAt(9), 0, 0.05);
            Assert.InRange(misses.ElementAt(5), 0, 0.015);
        }
    }

    [SkippableTheory]
    [InlineData("LHAS.tenv3", "1995-05-19", "1996-10-04", 91.103986, 0.061558, 0.028226, -0.041190)]
    [InlineData("LHAS.tenv", "1995-05-19", "1996-10-04", 91.1, 0.061594, 0.028242, -0.041190)]
    [InlineData("UTUR.tenv3", "2010-04-15", "2020-07-30", -67.205542, 0.117514, 0.173423, 0.040728)]
    [InlineData("P156.pos", "2006-06-08", "2007-07-12", -123.906117, -0.03509, 0.01564, -0.00427)]
    public void Each_format_gives_the_difference_of_its_own_local_columns(
        string file, string from, string to, double longitude, double east, double north, double up)
    {
        Files.Write("places.csv", "station,lon,lat\nlhas,-268.9,29.66");
        var path = Repository.Shared($"data/gnss_formats/{file}");
        var summary = Summary($"displacement '{path}' --from {from} --to {to} --positions places.csv --stations s.csv");

        Assert.Empty(WarningCodes(summary));
        AssertMotion(file[..4], [east, north, up], 1e-4);
        Assert.Equal(longitude, Cell(file[..4], "lon"), 1e-6);
    }

    [SkippableFact]
    public void Geocentric_errors_turn_into_the_local_ones_that_the_file_also_gives()
    {
        var path = Repository.Shared("data/gnss_formats/P156.pos");
        Run($"displacement '{path}' --from 2006-06-08 --to 2006-06-09 --stations s.csv").Succeeded();

        AssertClose(
            [double.Hypot(0.00246, 0.00149), double.Hypot(0.00312, 0.00178), double.Hypot(0.01122, 0.00654)],
            [.. Axes.Select(axis => Cell("P156", $"{axis}_std_error"))],
            0.01);
    }

    private static string[] Fields(string line) => line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
