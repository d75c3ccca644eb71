using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Xunit;

namespace GeoKrig.Testing;

/// <summary>A test that runs <c>geokrig</c> and other programs as a user would, in an empty folder.</summary>
public abstract partial class ToolTest : IDisposable
{
    protected Scratch Files { get; } = new();

    public void Dispose()
    {
        Files.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Asserts that numbers agree relative to their size. NaN agrees only with NaN.</summary>
    protected static void AssertClose(IReadOnlyList<double> expected, IReadOnlyList<double> actual, double relative)
    {
        Assert.NotEmpty(expected);
        Assert.Equal(expected.Count, actual.Count);
        foreach (var (i, (wanted, got)) in expected.Zip(actual).Index())
        {
            var agrees = wanted.Equals(got) || Math.Abs(wanted - got) <= relative * Math.Abs(wanted);
            Assert.True(agrees, $"At {i}, expected {wanted} but got {got}.");
        }
    }

    protected static string[] WarningCodes(JsonElement summary) =>
        [.. summary.GetProperty("warnings").EnumerateArray().Select(warning => warning.GetProperty("code").ToString())];

    /// <summary>Runs a command line, in which single quotes hold a word together and samples/ is found.</summary>
    protected Outcome Run(string line, Executable? program = null) =>
        (program ?? Executable.GeoKrig).In(Files.Folder).Run(Words(line));

    /// <summary>Runs a command line that must succeed, and gives its summary.</summary>
    protected JsonElement Summary(string line) => Run($"{line} --json").Json();

    /// <summary>Asserts that a command line is refused as bad input, with a message that has all these parts.</summary>
    protected void AssertRefused(string line, params string[] parts)
    {
        var outcome = Run(line);
        Assert.True(outcome.ExitCode == 2, outcome.ToString());
        Assert.All(parts, part => Assert.Contains(part, outcome.Stderr, StringComparison.Ordinal));
        Assert.DoesNotContain("   at ", outcome.Stderr, StringComparison.Ordinal);
    }

    /// <summary>Runs another program, such as gdalinfo, which must succeed, and gives what it printed.</summary>
    protected string Program(string line)
    {
        var words = Words(line);
        using var process = new RunningProcess(new ProcessStartInfo(words[0], words[1..])
        {
            WorkingDirectory = Files.Folder,
        });
        process.CloseStdin();
        return process.Finish().Succeeded().Stdout;
    }

    /// <summary>Runs R with gstat loaded, and with <c>save(table, "name.csv")</c> to write every digit.</summary>
    protected string R(string script)
    {
        Files.Write("script.R", $$"""
            suppressMessages({library(sp); library(gstat)})
            save <- function(table, name) {
              table <- as.data.frame(table)
              table[] <- lapply(table, function(column) if (is.double(column)) sprintf("%.17g", column) else column)
              write.csv(table, name, row.names = FALSE, quote = FALSE)
            }
            {{script}}
            """);
        return Program("Rscript script.R");
    }

    /// <summary>A numeric column of a CSV file that has no quoted commas, with NaN for empty cells.</summary>
    protected double[] Column(string file, string name)
    {
        var lines = File.ReadAllLines(Files[file]);
        var index = Array.IndexOf(lines[0].Split(','), name);
        Assert.True(index >= 0, $"{file} has no column {name}: {lines[0]}");
        return
        [
            .. lines.Skip(1).Select(line => line.Split(',')[index])
                .Select(cell => cell is "" or "NA" ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture)),
        ];
    }

    /// <summary>Writes rows of numbers under a header.</summary>
    protected void WriteTable(string file, string header, IEnumerable<double[]> rows) =>
        Files.Write(file, string.Join('\n', rows.Select(row => string.Join(',', row)).Prepend(header)) + "\n");

    private static string[] Words(string line) =>
    [
        .. Word().Matches(line).Select(word => word.Value.Trim('\''))
            .Select(
                word =>
                    word.StartsWith("samples/", StringComparison.Ordinal) ? Path.Join(Repository.Root, word) : word),
    ];

    [GeneratedRegex(@"'[^']*'|\S+")]
    private static partial Regex Word();
}

/// <summary>Reads a summary's fields by their paths, such as <c>validation.rmse</c> or <c>lags.0.pairs</c>.</summary>
public static class SummaryFields
{
    public static JsonElement At(this JsonElement summary, string path) => path.Split('.').Aggregate(
        summary, (parent, name) => int.TryParse(name, out var index) ? parent[index] : parent.GetProperty(name));

    public static double Number(this JsonElement summary, string path) => summary.At(path).GetDouble();

    public static string Text(this JsonElement summary, string path) => summary.At(path).ToString();
}
