using GeoKrig.Testing;

namespace GeoKrig.Cli.Tests;

/// <summary>What must hold whether the server is in the console's process or elsewhere.</summary>
public abstract class RunningTests(string serverFlag) : ConsoleTest
{
    [Fact]
    public void Outputs_are_written_and_the_digest_is_printed()
    {
        var content = new string('x', 5_000_000);
        Files.Write("in.csv", content);
        Files.Write("real/a.csv", "old");
        File.CreateSymbolicLink(Files["a.csv"], "real/a.csv");

        var outcome = Run("--out a.csv --report a.html");

        Assert.Equal(new Outcome(0, "Value: N\n", "warning: Saw N\n"), outcome);
        Assert.Equal([content, content], [Files.Read("real/a.csv"), Files.Read("a.html")]);
        Assert.Equal(["a.csv", "a.html", "in.csv", "real"], Files.Entries);
        Assert.Empty(Temp.Entries);
    }

    [Fact]
    public void An_output_that_the_tool_did_not_write_is_warned_of()
    {
        var outcome = Run("--out a.csv --report a.html --ending no-report").Succeeded();

        Assert.Contains("warning: This run had nothing to write to 'a.html'.", outcome.Stderr);
        Assert.Equal(["a.csv", "in.csv"], Files.Entries);
    }

    [Fact]
    public void An_output_that_another_program_holds_is_refused_by_name_before_the_work()
    {
        using (File.Open(Files.Write("a.tif", "old"), FileMode.Open, FileAccess.Read, FileShare.None))
        {
            AssertFails(2, "--out: 'a.tif' is open in another program. Close it", Run("--out a.tif --ending hang"));
        }

        Assert.Equal("old", Files.Read("a.tif"));
        Assert.Equal(["a.tif", "in.csv"], Files.Entries);
    }

    [Fact]
    public void The_input_may_be_a_pipe()
    {
        using var process = Probe.Start([.. Echo($"--out a.csv {serverFlag}").Select(PipeForFile)]);
        process.Stdin.Write("piped");
        process.CloseStdin();

        process.Finish().Succeeded();
        Assert.Equal("piped", Files.Read("a.csv"));

        static string PipeForFile(string word) => word == "in.csv" ? "/dev/stdin" : word;
    }

    [Theory]
    [InlineData("--out a.csv --ending bad-input", 2, "error: --radius: N: none in in.csv.")]
    [InlineData("--out a.csv --ending limit", 2, "error: --cell: Too many cells.")]
    [InlineData("--out a.csv --ending full-disk", 1, "No space left on device")]
    [InlineData("--out a.csv --ending bug", 1, "A slip.")]
    [InlineData("--out a.csv --at absent.csv", 2, "--at: There is no file 'absent.csv'.")]
    [InlineData("--out a.csv --report ./a.csv", 2, "--report: './a.csv' is named for two outputs")]
    [InlineData("--out ./in.csv", 2, "--out: './in.csv' is also an input")]
    [InlineData("--out absent/a.csv", 2, "--out: 'absent/a.csv' is in a folder that does not exist")]
    [InlineData("--out . --format csv", 2, "--out: '.' is a folder")]
    [InlineData("--out /dev/stdout --format csv", 2, "--out: '/dev/stdout' is a device")]
    public void A_failed_run_says_why_and_changes_nothing(string flags, int exitCode, string words)
    {
        Files.Write("a.csv", "old");

        AssertFails(exitCode, words, Run(flags));

        Assert.Equal(["a.csv", "in.csv"], Files.Entries);
        Assert.Equal(["old", "data"], [Files.Read("a.csv"), Files.Read("in.csv")]);
        Assert.Empty(Temp.Entries);
    }

    protected Outcome Run(string flags) => Probe.Run(Echo($"{flags} {serverFlag}"));

    /// <summary>Signals the console once the tool runs, and checks that nothing is left behind.</summary>
    protected async Task AssertStopsCleanly(string signal, int number, string ending, Scratch toolTemp)
    {
        using var process = Probe.Start(Echo($"--out a.csv --ending {ending} {serverFlag}"));
        await Waiting.Until(() => Directory.GetFiles(toolTemp.Folder, "running", SearchOption.AllDirectories) is [_]);

        process.Signal(signal);

        Assert.Equal(128 + number, process.Finish().ExitCode);
        Assert.Equal(["in.csv"], Files.Entries);
        await Waiting.Until(() => toolTemp.Entries is []);
    }
}
