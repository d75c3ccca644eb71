using System.Text.Json;

namespace GeoKrig.Tools.Tests;

/// <summary>Errors at Tulum's check points from its first n control points, recomputed from Márquez's tables.</summary>
public sealed class TulumTableTests : ToolTest
{
    // The control points' x range times their y range, which is the same for the first 10 and the first 25.
    private const string Hardy = "--method multiquadric --shape 1126838332.2684925";

    [Theory]
    [InlineData("--method polynomial --degree 2", 10, -0.03847, 0.06407, 0.0747)]
    [InlineData("--method polynomial --degree 2", 20, -0.01251, 0.04828, 0.0499)]
    [InlineData("--method polynomial --degree 3", 30, -0.01518, 0.04310, 0.0457)]
    [InlineData($"{Hardy} --min-eigenvalue 0", 10, -0.03975, 0.06195, 0.0736)]
    [InlineData($"{Hardy} --min-eigenvalue 0", 25, -0.01026, 0.05285, 0.0538)]
    [InlineData($"{Hardy} --min-eigenvalue 0.5", 25, -0.01288, 0.03663, 0.0388)]
    [InlineData("--method idw --radius 10000", 30, 0.00208, 0.05729, 0.0573)]
    [InlineData("--method idw --power 2 --radius 30000", 30, 0.00700, 0.09083, 0.0911)]
    public void Errors_are_the_published_ones(string flags, int points, double mean, double sd, double total)
    {
        var scores = Validate(flags, points).At("validation");
        Assert.Equal("45", scores.Text("count"));
        Assert.Equal(mean, scores.Number("mean_error"), 5);
        Assert.Equal(sd, scores.Number("error_sd"), 5);
        Assert.Equal(total, scores.Number("total_error"), 4);
    }

    [Theory]
    [InlineData(2, 10, 0.9987677, 101.32)]
    [InlineData(2, 20, 0.9923404, 178.14)]
    [InlineData(3, 30, 0.9987266, 732.01)]
    public void Polynomial_fits_are_the_published_ones(int degree, int points, double rSquared, double f)
    {
        var fit = Validate($"--method polynomial --degree {degree}", points).At("interpolator.polynomial");
        Assert.Equal(rSquared, fit.Number("r_squared"), 7);
        Assert.Equal(f, fit.Number("f"), 2);
    }

    [Fact]
    public void The_prediction_interval_is_the_published_one()
    {
        Run("interpolate samples/tulum/control.csv --value N --method polynomial --degree 3 " +
            "--at samples/tulum/check.csv --out out.csv").Succeeded();
        Assert.Equal(0.0461, 1.96 * Column("out.csv", "std_error").Average(), 4);
    }

    private JsonElement Validate(string flags, int points)
    {
        File.WriteAllLines(Files["first.csv"], File.ReadLines(Repository.Sample("tulum/control.csv")).Take(points + 1));
        return Summary($"validate first.csv --value N --check samples/tulum/check.csv {flags}");
    }
}
