using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;
using CsCheck;

namespace GeoKrig.Reports.Tests;

public class NumbersTests
{
    [Theory]
    [InlineData(0.0, "0")]
    [InlineData(0.1 + 0.2, "0.3")]
    [InlineData(0.046172, "0.04617")]
    [InlineData(-12.5, "-12.5")]
    [InlineData(9.99996, "10")]
    [InlineData(979656.12, "979656")]
    [InlineData(1e9, "1000000000")]
    [InlineData(1e-9, "1e-9")]
    [InlineData(-1.23456e-9, "-1.235e-9")]
    [InlineData(9.99999e-7, "1e-6")]
    [InlineData(2.5e15, "2.5e15")]
    [InlineData(double.NaN, "n/a")]
    [InlineData(double.NegativeInfinity, "-infinity")]
    public void Numbers_read_well(double value, string text) => Assert.Equal(text, Numbers.Format(value));

    [Fact]
    public void A_number_of_any_size_keeps_four_digits() =>
        Gen.Select(Gen.Double[1, 10], Gen.Int[-300, 300]).Holds(2000, sample =>
        {
            var value = sample.Item1 * Math.Pow(10, sample.Item2);
            var text = Numbers.Format(value);
            Assert.InRange(text.Length, 1, 13);
            Assert.Equal(1, double.Parse(text, CultureInfo.InvariantCulture) / value, 5e-4);
        });

    [Theory]
    [InlineData(979656.1234, 0.25, "979656.12")]
    [InlineData(25.1, 0.046, "25.100")]
    [InlineData(-0.0001, 0.5, "0.00")]
    [InlineData(1234.5678, 300, "1235")]
    [InlineData(1.23456e-9, 2e-11, "1.235e-9")]
    [InlineData(25.12345, 0, "25.12")]
    [InlineData(25.12345, double.NaN, "25.12")]
    public void An_error_sets_the_decimals(double value, double error, string text) =>
        Assert.Equal(text, Numbers.ToError(value, error));

    [Fact]
    public void Counts_shares_and_signed_zero_read_well() => Assert.Equal(
        ["100,000", "94.7%", "n/a", "0"],
        new[] { Numbers.Count(100_000), Numbers.Percent(0.9467), Numbers.Percent(double.NaN), Numbers.Format(-0.0) });

    [Fact]
    public void Formatting_needs_no_drawing_library()
    {
        var context = new RecordingContext();
        var assembly = context.LoadFromAssemblyPath(typeof(Numbers).Assembly.Location);
        var numbers = assembly.GetType(typeof(Numbers).FullName!);

        Assert.Equal("1.5", numbers!.GetMethod(nameof(Numbers.Format))!.Invoke(null, [1.5, 4]));
        Assert.NotEmpty(context.Requested);
        Assert.All(context.Requested, name => Assert.StartsWith("System", name, StringComparison.Ordinal));
    }

    private sealed class RecordingContext : AssemblyLoadContext
    {
        public List<string?> Requested { get; } = [];

        protected override Assembly? Load(AssemblyName assemblyName)
        {
            Requested.Add(assemblyName.Name);
            return null;
        }
    }
}
