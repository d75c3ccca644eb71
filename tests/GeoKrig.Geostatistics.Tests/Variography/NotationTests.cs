using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Tests.Variography;

public sealed class NotationTests
{
    [Theory]
    [InlineData("0.05 Nug(0) + 0.59 Sph(897)", "0.05 Nug + 0.59 Sph(897)")]
    [InlineData("1e+3 spherical( 9E2 , -45 , .5 )+2*nugget", "1000 Sph(900, 135, 0.5) + 2 Nug")]
    [InlineData("2Exp(3) + 1 matérn(5, KAPPA = 1.5, zonal=10)", "2 Exp(3) + 1 Mat(5, kappa=1.5, zonal=10)")]
    [InlineData("1e-20 Lin + 1e20 K-Bessel(1)", "1e-20 Lin(0) + 1e20 Bes(1)")]
    public void It_reads_and_writes(string text, string written)
    {
        Assert.Equal(written, VariogramModel.Parse(text).ToString());
        Assert.Equal(VariogramModel.Parse(text).Terms, VariogramModel.Parse(written).Terms);
    }

    [Theory]
    [InlineData("0,05 Nug", "decimal points")]
    [InlineData("1 Sph(897,5)", "decimals take a point")]
    [InlineData("1 Spher(9)", "Use one of Nug, Sph")]
    [InlineData("-1 Sph(9)", "sill must be 0 or more")]
    [InlineData("1 Sph(0)", "range must be")]
    [InlineData("1 Pow(2)", "below 2")]
    [InlineData("1 Exc(9, kappa=3)", "kappa must be from")]
    [InlineData("1 Exp(9, 45, 2)", "minor range over the major")]
    [InlineData("1 Exp(9, kappa=1)", "out of place")]
    [InlineData("1 Exp(9) +", "not a term")]
    [InlineData("Nug + Sph", "leaves numbers open")]
    public void It_says_what_is_wrong(string text, string reason) =>
        Assert.Contains(
            reason, Assert.Throws<InputException>(() => VariogramModel.Parse(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void Any_text_gives_a_model_that_round_trips_or_a_clear_error()
    {
        string[] pieces =
        [
            "1", "0.5", "0", "1e400", "-3", "?", " ", "+", "(", ")", ",", "=", "kappa=", "zonal=", ".", "e", "NaN", "é",
            "\0",
            "1 Sph(", "2 Mat(3, kappa=", "1 Nug", "7)", .. Family.All.Select(family => family.Code),
        ];
        var (random, read) = (new Random(1), 0);
        for (var trial = 0; trial < 20_000; trial++)
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(7)));
            VariogramModel? model = null;
            Assert.True(
                Record.Exception(() => model = ModelTemplate.Parse(text).ToModel()) is null or InputException, text);
            if (model is not null)
            {
                read++;
                Assert.Equal(model.Terms, VariogramModel.Parse(model.ToString()).Terms);
            }
        }

        Assert.True(read > 50);
    }
}
