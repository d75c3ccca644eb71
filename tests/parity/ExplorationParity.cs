using System.Text.Json;

namespace GeoKrig.Parity.Tests;

public sealed class ExplorationParity : ToolTest
{
    private const string Meuse = """
        data(meuse); d <- meuse[c("x", "y", "zinc", "elev", "dist", "om", "ffreq")]; save(d, "d.csv"); z <- d$zinc
        """;

    [Fact]
    public void Statistics_outliers_and_spacing_are_those_of_R()
    {
        R(Meuse + """

            q <- quantile(z, names = FALSE); u <- (z - mean(z)) / sqrt(mean((z - mean(z))^2))
            fences <- q[c(2, 4)] + c(-1.5, 1.5) * IQR(z)
            save(list(r = c(mean(z), sd(z), q, mean(u^3), mean(u^4) - 3, fences, sum(z > fences[2]),
                            cor(z, d$x), cor.test(z, d$y)$p.value)), "r.csv")
            apart <- as.matrix(dist(d[1:2])); diag(apart) <- Inf
            save(list(spacing = apply(apart, 1, min), capped = pmin(z, fences[2])), "rows.csv")
            """);

        var summary = Summary("explore d.csv --value zinc");
        Summary("explore d.csv --value zinc --cap --out out.csv");

        string[] statistics =
        [
            "mean", "sd", "minimum", "lower_quartile", "median", "upper_quartile", "maximum", "skewness",
            "excess_kurtosis",
        ];
        string[] others =
            ["outliers.lower_fence", "outliers.upper_fence", "outliers.high", "easting.statistic", "northing.p"];
        var fields = statistics.Select(name => $"statistics.{name}").Concat(others);
        AssertClose(Column("r.csv", "r"), [.. fields.Select(field => summary.Number(field))], 1e-10);
        AssertClose(Column("rows.csv", "spacing"), Column("out.csv", "spacing"), 1e-12);
        AssertClose(Column("rows.csv", "capped"), Column("out.csv", "capped"), 1e-12);
    }

    [Theory]
    [InlineData("rnorm(5)")]
    [InlineData("rexp(11)")]
    [InlineData("rnorm(12)")]
    [InlineData("rnorm(80)")]
    [InlineData("round(rt(300, 8), 1)")]
    [InlineData("rlnorm(1500, 0, 0.2)")]
    public void Tests_of_normality_are_those_of_R(string values)
    {
        R($$"""
            set.seed(4); z <- {{values}}; save(list(x = seq_along(z), y = runif(length(z)), z = z), "d.csv")
            tests <- list(shapiro.test(z), nortest::lillie.test(z), nortest::pearson.test(z))
            save(list(r = unlist(lapply(tests, function(test) c(test$statistic, test$p.value)))), "r.csv")
            """);

        var summary = Summary("explore d.csv --value z");

        AssertClose(Column("r.csv", "r"), Outcomes(summary, "shapiro_wilk", "lilliefors", "chi_squared"), 1e-7);
    }

    [Fact]
    public void Groups_and_covariates_are_tested_as_in_R()
    {
        R(Meuse + """

            of <- split(z, d$ffreq); both <- function(test) c(test$statistic, test$p.value)
            pairs <- combn(3, 2, function(p) { a <- of[[p[1]]]; b <- of[[p[2]]]
              f <- var.test(a, b) # Its own p-value is 1 less a tail, which keeps few digits.
              tails <- sapply(c(TRUE, FALSE), function(s) pf(f$statistic, length(a) - 1, length(b) - 1, lower = s))
              c(both(t.test(a, b)), both(t.test(a, b, var.equal = TRUE)), f$statistic, 2 * min(tails)) })
            save(list(r = c(pairs, p.adjust(pairs[2, ]), both(oneway.test(z ~ d$ffreq, var.equal = TRUE)))), "r.csv")
            linked <- sapply(d[c("om", "dist", "elev")], function(v) c(
              cor.test(v, z)[c("estimate", "p.value")],
              cor.test(v, z, method = "spearman", exact = FALSE)[c("estimate", "p.value")]))
            save(list(r = unlist(linked)), "linked.csv")
            apart <- as.matrix(dist(d[1:2])); width <- 0.33333 * sqrt(diff(range(d$x))^2 + diff(range(d$y))^2) / 15
            save(list(r = c(cor(z, d$elev), sapply(1:15, function(k) {
              ends <- which(ceiling(apart / width) == k, arr.ind = TRUE); cor(z[ends[, 1]], d$elev[ends[, 2]]) }))),
              "lags.csv")
            coordinates(d) <- ~x + y
            save(list(r = c(variogram(zinc ~ 1, d)$gamma, variogram(zinc ~ 1, d, alpha = 45 * 0:3)$gamma)), "v.csv")
            """);

        var summary = Summary("explore d.csv --value zinc --group ffreq");

        var pairs = summary.At("comparisons").EnumerateArray().ToList();
        var covariates = summary.At("covariates").EnumerateArray().ToList();
        AssertClose(
            Column("r.csv", "r"),
            [
                .. pairs.SelectMany(pair => Outcomes(pair, "welch_t", "student_t", "variance_f")),
                .. pairs.Select(pair => pair.Number("holm_p")),
                .. Outcomes(summary, "anova"),
            ],
            1e-9);
        Assert.Equal(["om", "dist", "elev"], covariates.Select(covariate => covariate.Text("name")));
        AssertClose(
            Column("linked.csv", "r"), [.. covariates.SelectMany(one => Outcomes(one, "pearson", "spearman"))], 1e-9);
        AssertClose(Column("lags.csv", "r"), Each(covariates[2].At("correlogram"), "correlation"), 1e-9);
        AssertClose(Column("v.csv", "r"), Each(summary.At("lags"), "semivariance"), 1e-10);
    }

    [Fact]
    public void Declustering_weights_feed_the_statistics_and_recover_Walker_Lake()
    {
        R("""
            data(walker); save(as.data.frame(walker)[c("X", "Y", "V")], "d.csv")
            save(list(mean = mean(walker.exh$V)), "truth.csv")
            """);

        var declustered = Summary("decluster d.csv --value V --out w.csv");
        var explored = Summary("explore w.csv --value V --weight weight");

        R("""
            w <- read.csv("w.csv"); of <- cov.wt(w["V"], w$weight / sum(w$weight))
            save(list(r = c(of$center, sqrt(of$cov))), "r.csv")
            """);
        AssertClose(
            Column("r.csv", "r"), [explored.Number("statistics.mean"), explored.Number("statistics.sd")], 1e-10);
        AssertClose(Column("truth.csv", "mean"), [declustered.Number("declustered.mean")], 0.08);
        Assert.True(declustered.Number("naive.mean") > 1.5 * Column("truth.csv", "mean")[0]);
    }

    private static double[] Outcomes(JsonElement parent, params string[] tests) =>
        [.. tests.SelectMany(test => new[] { parent.Number($"{test}.statistic"), parent.Number($"{test}.p") })];

    private static double[] Each(JsonElement list, string field) =>
        [.. list.EnumerateArray().Select(item => item.Number(field))];
}
