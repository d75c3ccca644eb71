using System.Globalization;
using GeoKrig.Testing;

namespace GeoKrig.Server.Tests.Calls;

/// <summary>A server that allows a second or two of arithmetic.</summary>
public sealed class ThriftyServer : RunningServer
{
    public ThriftyServer()
        : base(Executable.GeoKrig, "--max-gigaflop", "2", "--max-memory-mb", "300")
    {
        foreach (var count in (int[])[100, 1500, 2000, 3500, 60_000])
        {
            var random = new Random(count);
            var rows = Enumerable.Range(0, count).Select(_ => (X: random.NextDouble(), Y: random.NextDouble())).Select(
                at => string.Create(
                    CultureInfo.InvariantCulture, $"{10 + at.X},{45 + at.Y},{30 + (at.X * at.Y)},{at.X},980600"));
            File.WriteAllLines(Path.Join(Files.Folder, $"{count}.csv"), rows.Prepend("lon,lat,z,w,g"));
        }
    }
}

public sealed class WorkLimitTests(ThriftyServer server) : IClassFixture<ThriftyServer>
{
    private const string Model = "--model 1Exp(9000)", Coarse = "--cell 0.1 --out o.tif";

    [Theory]
    [InlineData($"krige 100.csv --value z {Model} --cell 0.0005 --out o.tif", "Kriging at")]
    [InlineData($"krige 60000.csv --value z {Model} --radius 8000 {Coarse}", "Kriging at 100 targets")]
    [InlineData($"krige 100.csv --value z {Model} --block 0.1 --block-points 20 --cell 0.01 --out o.tif", "Kriging")]
    [InlineData($"krige 60000.csv --value z --fit wls {Coarse}", "Fitting a model to 60,000 points")]
    [InlineData("cokrige 100.csv --value z --secondary w --cell 0.001 --out o.tif", "Cokriging at")]
    [InlineData($"simulate 100.csv --value z {Model} --lines 10000 --cell 0.02 --out o.tif", "Drawing 100 realis")]
    [InlineData("variogram 60000.csv --value z", "Pairing 60,000 points")]
    [InlineData($"validate 1500.csv --value z {Model} --folds 100", "in 100 folds")]
    [InlineData("compare 1500.csv --value z --method multiquadric", "The multiquadric at 1,500 targets")]
    [InlineData("interpolate 1500.csv --value z --cell 0.002 --out o.tif", "Inverse distance at")]
    [InlineData($"interpolate 60000.csv --value z --method polynomial --degree 10 {Coarse}", "The polynomial")]
    [InlineData("decluster 60000.csv --value z --steps 1000", "Declustering 60,000 points")]
    [InlineData("explore 60000.csv --value z", "Exploring 60,000 points")]
    [InlineData($"geoid 1500.csv --undulation z {Coarse}", "The geoid at")]
    [InlineData("gravity 60000.csv --gravity g --height z --topography @forest/height.tif --out o.csv", "roots")]
    [InlineData("displacement @quake/series --event 2021-06-15 --cell 0.0005 --out o.tif", "Kriging at")]
    public async Task Every_tool_is_costed_before_it_starts(string command, string step)
    {
        var outcome = Run(command);

        Assert.NotEqual(0, outcome.ExitCode);
        Assert.Contains(step, outcome.Stderr);
        Assert.Contains("--max-gigaflop", outcome.Stderr);
        Assert.Empty(server.Temp.Entries);
        await server.AssertServes();
    }

    [Theory]
    [InlineData($"krige 60000.csv --value z {Model} --radius 1000 {Coarse}")]
    [InlineData("variogram 60000.csv --value z --cutoff 2000 --model 1Exp(9000)")]
    [InlineData("compare 100.csv --value z")]
    public void Work_within_the_limit_is_done(string command) => Run(command).Succeeded();

    [Fact]
    public void A_refusal_ends_a_comparison_instead_of_leaving_a_method_out()
    {
        using var small = RunningServer.Start(Executable.GeoKrig, "--max-memory-mb", "100");
        var outcome = Run(
            "compare 3500.csv --value z --method cokriging --method idw --secondary w --neighbours all", small);

        Assert.NotEqual(0, outcome.ExitCode);
        Assert.Matches("error: .*--max-memory-mb", outcome.Stderr);
    }

    [Theory]
    [InlineData(4, true)]
    [InlineData(24, false)]
    public void Systems_that_are_held_together_count_together(int thresholds, bool fits)
    {
        // Each threshold's system of 2,000 points takes 16 MB.
        using var small = RunningServer.Start(Executable.GeoKrig, "--max-memory-mb", "200");
        var levels = string.Join(',', Enumerable.Range(1, thresholds).Select(step => $"30.{step:00}"));

        var outcome = Run($"krige 2000.csv --value z {Model} --indicator --threshold {levels} {Coarse}", small);

        Assert.Equal(fits, outcome.ExitCode == 0);
        Assert.Equal(!fits, outcome.Stderr.Contains("--max-memory-mb", StringComparison.Ordinal));
    }

    /// <summary>A word that starts with @ is a sample.</summary>
    private Outcome Run(string command, RunningServer? other = null) => Executable.GeoKrig.In(server.Files.Folder).Run(
        [
            .. command.Split(' ').Select(word => word.StartsWith('@') ? Repository.Sample(word[1..]) : word),
            "--server", (other ?? server).Address,
        ]);
}
