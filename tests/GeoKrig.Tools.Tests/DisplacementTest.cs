namespace GeoKrig.Tools.Tests;

/// <summary>A test whose run writes its stations to <c>s.csv</c>.</summary>
public abstract class DisplacementTest : ToolTest
{
    protected static IReadOnlyList<string> Axes { get; } = ["east", "north", "up"];

    protected double Cell(string station, string column, string file = "s.csv") => Column(file, column)[
        Array.FindIndex(File.ReadAllLines(Files[file]), line => line.Split(',')[0] == station) - 1];

    protected void AssertMotion(string station, double[] expected, double tolerance) =>
        Assert.All(Axes.Zip(expected), axis => Assert.Equal(axis.Second, Cell(station, axis.First), tolerance));
}
