using System.Text.Json;
using GeoKrig.Testing;

namespace GeoKrig.Cli.Tests;

public sealed class ParsingTests : ConsoleTest
{
    [Fact]
    public void Every_kind_of_value_reaches_the_tool_and_the_repeat_command_says_the_same()
    {
        Files.Write("dem.tif", "");
        Files.Write("saved.json", "{}");
        const string Flags = "--extent -10,-5,3,4.5 --mask 'in.csv|layername=a' --hull --model saved.json --fit wls "
            + "--mean -3 --trend 0 --covariate mg/kg --covariate 'dem.tif|band=2' --covariate h=dem.tif "
            + "--neighbours all --nodata -9999,-1E-05,7 --out map.tif --format cog";

        var summary = Probe.Run(Echo($"--json {Flags.Replace("'", "").Replace(",7", " --nodata 7")}")).Json();

        Assert.Equal($"geokrig echo in.csv --value N {Flags}", summary.GetProperty("command_line").GetString());
        var request = summary.GetProperty("request");
        var modelling = request.GetProperty("modelling");
        Assert.Equal(-10, request.GetProperty("target").GetProperty("extent").GetProperty("xmin").GetDouble());
        Assert.Equal(0, request.GetProperty("search").GetProperty("neighbours").GetInt32());
        Assert.Equal("{}", modelling.GetProperty("model").GetString());
        Assert.Equal("FIT_METHOD_WLS", modelling.GetProperty("fit").GetString());
        Assert.Equal(
            [("mg/kg", false), ("", true), ("h", true)],
            modelling.GetProperty("covariate").EnumerateArray()
                .Select(item => (item.GetProperty("column").GetString(), item.TryGetProperty("raster", out _))));
    }

    [Theory]
    [InlineData("--value=N --hull in.csv", "in.csv --value N --hull")]
    [InlineData("in.csv --value echo --crs=+proj=utm", "in.csv --value echo --crs +proj=utm")]
    [InlineData("in.csv --value @N --x serve --y -h2", "in.csv --value @N --x serve --y -h2")]
    public void Awkward_words_are_taken_as_they_are(string typed, string repeated)
    {
        var summary = Probe.Run(["echo", .. typed.Split(' '), "--out", "a.csv", "--json"]).Json();

        Assert.Equal($"geokrig echo {repeated} --out a.csv", summary.GetProperty("command_line").GetString());
    }

    [Theory]
    [InlineData("--neighbors 8", "no option --neighbors. Did you mean --neighbours?")]
    [InlineData("--neighbours 2.5", "--neighbours: '2.5' is neither a whole number nor 'all'")]
    [InlineData("--trend 4294967297", "--trend: 4294967297 is too large")]
    [InlineData("--cell 1,5", "--cell: '1,5' is not a number. Write decimals with a point.")]
    [InlineData("--cell -1", "--cell: It must be above zero")]
    [InlineData("--cell 1 --cell 2", "--cell: Give it only once")]
    [InlineData("--cell", "--cell needs a value")]
    [InlineData("--cell 1 --cell", "--cell needs a value")]
    [InlineData("--extent 1,2,3", "--extent: '1,2,3' is not four numbers")]
    [InlineData("--nodata 1 2", "'2' belongs to no option")]
    [InlineData("--fit rmel", "Did you mean reml?")]
    [InlineData("--model absent.json", "--model: There is no file 'absent.json'")]
    [InlineData("--covariate h=absent.tif", "--covariate: There is no file 'absent.tif'")]
    [InlineData("--report-format html", "--report-format: Give --report too")]
    [InlineData("--server ftp://localhost", "--server: ")]
    public void A_bad_option_is_named(string flags, string words) =>
        AssertFails(2, words, Probe.Run(Echo($"--out a.csv {flags}")));

    [Theory]
    [InlineData("krieg in.csv", "no command 'krieg'. Did you mean krige?")]
    [InlineData("krige --valeu N in.csv", "no option --valeu. Did you mean --value?")]
    [InlineData("krige --value N --out a.tif", "POINTS is required")]
    [InlineData("krige in.csv --value N", "--out")]
    public void A_bad_command_is_explained(string line, string words) =>
        AssertFails(2, words, Executable.GeoKrig.Run(line.Split(' ')));

    [Fact]
    public void Help_and_version_come_from_the_catalog()
    {
        var overview = Probe.Run().Succeeded().Stdout;
        var help = Probe.Run("echo", "--help").Succeeded().Stdout;

        Assert.Matches(@"echo <POINTS> +Copies its input to its outputs\.\n", overview);
        Assert.Contains("It then ends as it is told to.", help);
        Assert.Contains("--neighbours <N|all>", help);
        Assert.Contains("geokrig echo a.csv --value N --out b.csv", help);
        Assert.Matches(@"^\d+\.\d+\.\d+\n$", Probe.Run("--version").Stdout);
    }

    [Fact]
    public void Json_has_zeros_and_plain_long_integers_and_omits_what_is_unset()
    {
        var summary = Probe.Run(Echo("--out a.csv --json")).Json();

        Assert.Equal(1L << 60, summary.GetProperty("large_count").GetInt64());
        Assert.Equal(0, summary.GetProperty("zero_count").GetInt64());
        Assert.Equal("NaN", summary.GetProperty("not_a_number").GetString());
        Assert.Equal(JsonValueKind.Array, summary.GetProperty("warnings").ValueKind);
        Assert.False(summary.TryGetProperty("never_set", out _));
    }

    [Fact]
    public void Text_from_the_data_cannot_drive_the_terminal()
    {
        var outcome = Probe.Run("echo", "in.csv", "--value", "[red]ñ\u001b[2J\r", "--out", "a.csv");

        const string Shown = @"[red]ñ\u001b[2J\u000d";
        Assert.Equal(new Outcome(0, $"Value: {Shown}\n", $"warning: Saw {Shown}\n"), outcome);
    }
}
