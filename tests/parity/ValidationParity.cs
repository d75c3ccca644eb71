using static GeoKrig.Parity.Tests.KrigingParity;

namespace GeoKrig.Parity.Tests;

public sealed class ValidationParity : ToolTest
{
    [Theory]
    [InlineData("", "z ~ 1, points, sph")]
    [InlineData("--trend 1 --covariate root", "z ~ root + u + v, points, sph")]
    [InlineData("--neighbours 24", "z ~ 1, points, sph, nmax = 24")]
    [InlineData("--folds 5", "z ~ 1, points, sph, nfold = ours$fold")]
    [InlineData("--spatial-blocks 600", "z ~ 1, points, sph, nfold = ours$fold")]
    public void Cross_validation_agrees(string flags, string arguments)
    {
        R(Meuse);
        Run($"validate points.csv --value z {Sph} --out ours.csv {flags}").Succeeded();
        R($"{Meuse}ours <- read.csv('ours.csv'); save(krige.cv({arguments}), 'gstat.csv')");
        AssertClose(Column("gstat.csv", "var1.pred"), Column("ours.csv", "prediction"), 1e-8);
        AssertClose(Column("gstat.csv", "var1.var"), [.. Column("ours.csv", "std_error").Select(sd => sd * sd)], 1e-8);
    }

    [Fact]
    public void Every_score_agrees_with_R()
    {
        R(Meuse + """
            cv <- krige.cv(z ~ 1, points, sph); o <- cv$observed; p <- cv$var1.pred; s <- sqrt(cv$var1.var); e <- p - o
            moment <- function(a, b) mean((a - mean(a)) * (b - mean(b)))
            crps <- function(i) integrate(function(t) pnorm(t, p[i], s[i])^2, -Inf, o[i], rel.tol = 1e-10)$value +
              integrate(function(t) pnorm(t, p[i], s[i], FALSE)^2, o[i], Inf, rel.tol = 1e-10)$value
            save(data.frame(mean_error = mean(e), mae = mean(abs(e)), rmse = sqrt(mean(e^2)), error_sd = sd(e),
              rsr = sqrt(mean(e^2)) / sd(o), total_error = sqrt(mean(e)^2 + var(e)), pearson_r = cor(o, p),
              concordance = 2 * moment(o, p) / (moment(o, o) + moment(p, p) + mean(e)^2),
              bias_t = t.test(e)$statistic, bias_p = t.test(e)$p.value, standardised_mean = mean(e / s),
              standardised_sd = sd(e / s), coverage_95 = mean(abs(e / s) <= qnorm(0.975)),
              crps = mean(sapply(seq_along(o), crps))), "r.csv")
            """);
        var scores = Summary($"validate points.csv --value z {Sph}").At("validation");
        Assert.Equal(0.39175, scores.Number("rmse"), 5);
        Assert.All(
            File.ReadLines(Files["r.csv"]).First().Split(','),
            name => AssertClose(Column("r.csv", name), [scores.Number(name)], 1e-7));
    }
}
