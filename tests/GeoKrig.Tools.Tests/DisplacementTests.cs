using System.Text.Json;
using MathNet.Numerics.Distributions;

namespace GeoKrig.Tools.Tests;

public sealed class DisplacementTests(RunningServer server) : DisplacementTest, IClassFixture<RunningServer>
{
    private const string Quake = "displacement samples/quake/series";
    private const string TwoDays = "--from 2020-01-01 --to 2020-01-02";
    private const string Tenv = "A 20JAN01 2020.0 58849 2086 3 0 0 0 0 0.003 0.003 0.003 0 0 0\n" +
        "A 20JAN02 2020.0 58850 2086 4 -3 4 1 0 0.004 0.004 0.004 0 0 0\n";

    [Fact]
    public void The_sample_gives_its_true_steps_a_field_and_a_report()
    {
        var summary = Summary($"{Quake} --event 2021-06-15T08:30:00Z --stations s.csv --out f.tif --report r.html");

        File.Copy(Repository.Sample("quake/true_steps.csv"), Files["truth.csv"]);
        var names = File.ReadLines(Files["s.csv"]).Skip(1).Select(line => line[..4]);
        Assert.All(names.SelectMany(_ => Axes, (name, axis) => (name, axis)), one => Assert.Equal(
            Cell(one.name, one.axis, "truth.csv"), Cell(one.name, one.axis),
            4 * Cell(one.name, $"{one.axis}_std_error")));
        Assert.Equal(
            ("SY14", "SY04"), (summary.Text("periods.0.imputed.0"), summary.Text("periods.0.unused.0.station")));
        Assert.Equal(
            "east north up horizontal east_std_error north_std_error up_std_error horizontal_std_error",
            Bands("f.tif"));
        Assert.Contains("The variogram of east, by direction", Files.Read("r.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void Periods_name_their_bands_and_an_uploaded_folder_gives_the_same_files()
    {
        const string Periods =
            $"{Quake} --period a=2021-04-01..2021-04-20 --period b=2021-06-10..2021-06-20 --days-around 2";
        Run($"{Periods} --out local.tif --stations local.csv --report r.html").Succeeded();
        Run($"{Periods} --out remote.tif --stations remote.csv --server {server.Address}").Succeeded();

        Assert.Contains("a_horizontal_std_error b_east", Bands("local.tif"), StringComparison.Ordinal);
        Assert.Equal(File.ReadAllBytes(Files["local.tif"]), File.ReadAllBytes(Files["remote.tif"]));
        Assert.Equal(Files.Read("local.csv"), Files.Read("remote.csv"));
    }

    [Fact]
    public void Steps_and_velocities_are_recovered_across_the_antimeridian()
    {
        const double MetresPerDegree = 111_319.49;
        var random = new Random(1);
        double Step(int station) => 0.5 * Math.Sin(station % 4 / 2.0);
        var rows =
            from station in Enumerable.Range(0, 12)
            from day in Enumerable.Range(-100, 200)
            let east = (0.04 * day / 365.25) + (day > 0 ? Step(station) : 0) + Normal.Sample(random, 0, 0.001)
            let longitude = 179.5 + (station % 4 / 2.0) + (east / MetresPerDegree)
            select $"S{station},{new DateOnly(2020, 6, 1).AddDays(day):O},{Math.IEEERemainder(longitude, 360)}," +
                $"{station / 4 / 10.0},{Normal.Sample(random, 0, 0.003)}";
        Files.Write("all.csv", $"station,date,lon,lat,height\n{string.Join('\n', rows)}");

        var summary = Summary("displacement all.csv --event 2020-06-01 --stations s.csv --out f.tif --report r.html");

        Assert.All(Enumerable.Range(0, 12), i =>
        {
            Assert.Equal(Step(i), Cell($"S{i}", "east"), 4 * Cell($"S{i}", "east_std_error"));
            Assert.Equal(0.04, Cell($"S{i}", "velocity_east"), 4 * Cell($"S{i}", "velocity_east_std_error"));
        });
        Assert.InRange(summary.Number("grid.extent.xmax") - summary.Number("grid.extent.xmin"), 1.5, 2);
    }

    [Theory]
    [InlineData(9, true)]
    [InlineData(10, false)]
    public void A_step_that_may_hold_afterslip_gets_a_warning(int daysAfter, bool warns)
    {
        var random = new Random(1);
        var rows = Enumerable.Range(-20, 21 + daysAfter).Select(day =>
            $"A,{new DateOnly(2020, 6, 1).AddDays(day):O},10,50,{Normal.Sample(random, day > 0 ? 1 : 0, 0.003)}");
        Files.Write("all.csv", $"station,date,lon,lat,height\n{string.Join('\n', rows)}");

        var summary = Summary("displacement all.csv --event 2020-06-01 --stations s.csv");

        Assert.Equal(warns, WarningCodes(summary).Contains("no_decay"));
    }

    [Fact]
    public void A_series_with_no_place_asks_for_one_and_one_station_makes_no_map()
    {
        Files.Write("in/A.tenv", Tenv);
        Files.Write("in/README", "Daily positions");
        Files.Write("places.csv", "Sitio;Latitud;Longitud\nA;89,9;10,5");
        const string Placed = $"displacement in {TwoDays} --positions places.csv";

        AssertRefused($"displacement in {TwoDays}", "--positions", "station, lon and lat");
        AssertRefused($"{Placed} --out f.tif", "two places or more");
        Assert.Equal(["file_unused"], WarningCodes(Summary($"{Placed} --stations s.csv --report r.html")));
        AssertMotion("A", [-3, 4, 1], 0);
        Assert.Equal(323.130, Cell("A", "azimuth"), 1e-3);
        Assert.Equal(0.005, Cell("A", "horizontal_std_error"), 1e-9);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(9)]
    public void Stations_that_move_alike_give_that_motion_everywhere(int count)
    {
        // They stand in a line, the last on top of the first, and each day is a file of its own.
        foreach (var day in new[] { 1, 2 })
        {
            var rows = Enumerable.Range(0, count + 1).Select(i => $"S{i},2020-01-0{day},{i % count},0,{day}");
            Files.Write($"in/{day}.csv", $"station,date,lon,lat,h\n{string.Join('\n', rows)}");
        }

        Assert.Contains(
            "duplicates_merged", WarningCodes(Summary($"displacement in {TwoDays} --out f.csv --report r.html")));
        Assert.All(Column("f.csv", "up"), up => Assert.Equal(1, up, 1e-6));
    }

    [Theory]
    [InlineData("", "Say when")]
    [InlineData("--from 2021-04-01", "--to")]
    [InlineData("--from 2021-04-01 --to 2021-03-01", "earlier day first")]
    [InlineData("--from 03/04/2021 --to 2021-06-01", "--date-order")]
    [InlineData("--from 2021-04-01 --to 2021-04-05 --days-around 2", "at most 1")]
    [InlineData("--period 2021-04-01", "during=")]
    [InlineData("--event 1999-01-01", "its series starts on 2021-03-01")]
    public void Unusable_times_are_refused(string options, string advice) =>
        AssertRefused($"{Quake} {options}", advice);

    [Fact]
    public async Task A_folder_on_the_server_must_lie_in_an_allowed_one_links_included()
    {
        async Task<string> Answer(string path)
        {
            var request = new
            {
                series = new[] { new { file = new { path } } },
                from = "2020-01-01",
                to = "2020-01-02",
            };
            using var body = new StringContent(JsonSerializer.Serialize(request), null, "application/json");
            using var response = await server.Http.PostAsync("/v1/displacement", body);
            return await response.Content.ReadAsStringAsync();
        }

        server.Files.Write("in/A.csv", "date,lon,lat,h\n2020-01-01,0,0,0\n2020-01-02,0,0,1");
        server.Files.Write("in/.hidden", "");
        Assert.Contains("\"summary\"", await Answer("in"), StringComparison.Ordinal);

        Directory.CreateSymbolicLink(server.Files["elsewhere"], Files.Folder);
        File.CreateSymbolicLink(server.Files["in/B.tenv"], Files.Write("B.tenv", Tenv));
        foreach (var path in new[] { "in", "elsewhere", Files.Folder })
        {
            Assert.Contains("may not read", await Answer(path), StringComparison.Ordinal);
        }
    }

    private string Bands(string file) => string.Join(' ', JsonElement.Parse(Program($"gdalinfo -json {file}"))
        .GetProperty("bands").EnumerateArray().Select(band => band.Text("description")));
}
