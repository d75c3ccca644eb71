namespace GeoKrig.Parity.Tests;

/// <summary>Inverse distance against gstat, and polynomials against R's <c>lm</c>.</summary>
public sealed class InterpolationParity : ToolTest
{
    private const string Command = "interpolate points.csv --value z --at targets.csv --out ours.csv";

    [Theory]
    [InlineData("", "idp = 2")]
    [InlineData("--power 1.3 --neighbours 12", "idp = 1.3, nmax = 12")]
    [InlineData("--power 3 --radius 250 --min-neighbours 3", "idp = 3, maxdist = 250, nmin = 3")]
    public void Inverse_distance_agrees(string flags, string arguments)
    {
        R($"{KrigingParity.Meuse}save(idw(z ~ 1, points, targets, {arguments}), 'gstat.csv')");
        Run($"{Command} {flags}").Succeeded();
        AssertClose(Column("gstat.csv", "var1.pred"), Column("ours.csv", "prediction"), 1e-10);
    }

    [Theory]
    [InlineData("", " + I(u^2 * v) + I(u * v^2) + I(u^2 * v^2)")]
    [InlineData("--total-degree", "")]
    public void A_polynomial_and_its_statistics_agree(string flags, string more)
    {
        R($$"""
            {{KrigingParity.Meuse}}
            scaled <- function(d, of) (d - mean(range(of))) / diff(range(of)) * 2
            frame <- function(d) data.frame(u = scaled(d$x, points$x), v = scaled(d$y, points$y))
            fit <- lm(points$z ~ u + v + I(u^2) + I(u * v) + I(v^2){{more}}, frame(points)); about <- summary(fit)
            save(predict(fit, frame(targets), interval = "prediction"), "lm.csv")
            save(setNames(data.frame(coef(about)), c("coefficient", "std_error", "t", "p")), "terms.csv")
            f <- about$fstatistic
            save(data.frame(r_squared = about$r.squared, f = f[1], f_p = pf(f[1], f[2], f[3], lower.tail = FALSE),
              residual_sd = about$sigma, condition_number = kappa(model.matrix(fit), exact = TRUE)), "fit.csv")
            """);
        var fit = Summary($"{Command} --method polynomial --degree 2 {flags}").At("model.polynomial");
        foreach (var (theirs, ours) in new[] { ("fit", "prediction"), ("lwr", "lower_95"), ("upr", "upper_95") })
        {
            AssertClose(Column("lm.csv", theirs), Column("ours.csv", ours), 1e-8);
        }

        foreach (var name in new[] { "coefficient", "std_error", "t", "p" })
        {
            double[] terms = [.. fit.At("terms").EnumerateArray().Select(term => term.Number(name))];
            AssertClose(Column("terms.csv", name), terms, 1e-8);
        }

        foreach (var name in new[] { "r_squared", "f", "f_p", "residual_sd", "condition_number" })
        {
            AssertClose(Column("fit.csv", name), [fit.Number(name)], 1e-8);
        }
    }
}
