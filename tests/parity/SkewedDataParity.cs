namespace GeoKrig.Parity.Tests;

/// <summary>Transforms, indicators and polygon means, against gstat, the textbook and a known truth.</summary>
public sealed class SkewedDataParity : ToolTest
{
    [Fact]
    public void Box_Cox_kriging_is_gstats_kriging_of_the_likeliest_scores_integrated_back()
    {
        R("""
            data(meuse); data(meuse.grid)
            cells <- meuse.grid[seq(1, 3103, 40), c("x", "y")]
            save(cells, "cells.csv")
            meuse$v <- meuse$dist.m; save(meuse[c("x", "y", "v")], "points.csv")
            lambdas <- seq(0.01, 2, 0.01)
            likelihood <- sapply(lambdas, function(l)
              -nrow(meuse) / 2 * log(var((meuse$v^l - 1) / l)) + (l - 1) * sum(log(meuse$v)))
            l <- lambdas[which.max(likelihood)]
            meuse$score <- (meuse$v^l - 1) / l
            k <- krige(score ~ 1, ~x + y, meuse, cells, vgm(90, "Sph", 900, 5), beta = 20, debug.level = 0)
            moment <- function(m, s2, power) integrate(
              function(t) pmax(0, 1 + l * (m + sqrt(s2) * t))^(power / l) * dnorm(t), -12, 12, rel.tol = 1e-11)$value
            mean <- mapply(moment, k$var1.pred, k$var1.var, 1)
            save(data.frame(l, mean, sd = sqrt(mapply(moment, k$var1.pred, k$var1.var, 2) - mean^2)), "expected.csv")
            """);

        var summary = Summary(
            "krige points.csv --value v --transform box-cox --model '5 Nug + 90 Sph(900)' --mean 20 " +
            "--at cells.csv --out out.csv");

        Assert.Equal(Column("expected.csv", "l")[0], summary.Number("model.box_cox_lambda"), 1e-12);
        AssertClose(Column("expected.csv", "mean"), Column("out.csv", "prediction"), 1e-8);
        AssertClose(Column("expected.csv", "sd"), Column("out.csv", "std_error"), 1e-8);
    }

    private const string LogModel = "--model '0.05 Nug + 0.59 Sph(897)'";

    private const string Meuse = """
        data(meuse); data(meuse.grid); d <- meuse[c("x", "y", "zinc")]; at <- meuse.grid[seq(1, 3103, 40), 1:2]
        save(d, "d.csv"); save(at, "at.csv"); model <- vgm(0.59, "Sph", 897, 0.05)

        """;

    [Theory]
    [InlineData(0, 155)]
    [InlineData(0, 12)]
    [InlineData(1, 155)]
    public void Lognormal_kriging_is_the_textbook_estimator(int trend, int neighbours)
    {
        R(Meuse + $$"""
            cov <- function(h) variogramLine(model, dist_vector = h, covariance = TRUE)
            save(list(r = apply(at, 1, function(p) {
              h <- sqrt((d$x - p[1])^2 + (d$y - p[2])^2); near <- order(h)[1:{{neighbours}}]
              K <- cov(as.matrix(dist(d[near, 1:2])))
              X <- cbind(1, (d$x[near] - p[1]) / 1000, (d$y[near] - p[2]) / 1000)[, 1:(1 + 2 * {{trend}}), drop = FALSE]
              w <- solve(rbind(cbind(K, X), cbind(t(X), 0 * diag(ncol(X)))),
                         c(cov(h[near])$gamma, 1, rep(0, ncol(X) - 1)))[seq_along(near)]
              exp(sum(w * log(d$zinc[near])) + (0.64 - w %*% K %*% w) / 2) })), "r.csv")
            k <- krige(log(zinc) ~ {{(trend == 0 ? "1" : "x + y")}}, ~x + y, d, at, model, nmax = {{neighbours}})
            save(list(upper = qlnorm(0.975, k$var1.pred, sqrt(k$var1.var)),
                      above = plnorm(500, k$var1.pred, sqrt(k$var1.var), lower.tail = FALSE)), "k.csv")
            """);

        Summary(
            $"krige d.csv --value zinc --transform log {LogModel} --trend {trend} --neighbours {neighbours} " +
            "--threshold 500 --at at.csv --out out.csv");

        AssertClose(Column("r.csv", "r"), Column("out.csv", "prediction"), 1e-9);
        AssertClose(Column("k.csv", "upper"), Column("out.csv", "upper_95"), 1e-7);
        AssertClose(Column("k.csv", "above"), Column("out.csv", "above_500"), 1e-6);
    }

    [Fact]
    public void Indicator_kriging_is_gstats_put_into_range_and_order()
    {
        R(Meuse + """
            raw <- sapply(c(200, 400, 450), function(t) krige(I(zinc > t) ~ 1, ~x + y, d, at, model)$var1.pred)
            stopifnot(any(raw < 0), any(raw[, 3] > raw[, 2] + 0.01))
            save(t(apply(pmin(pmax(raw, 0), 1), 1, function(p) (cummin(p) + rev(cummax(rev(p)))) / 2)), "r.csv")
            """);

        var summary = Summary(
            $"krige d.csv --value zinc --indicator --threshold 450,200,400 {LogModel} --at at.csv --out out.csv");

        AssertClose(Column("r.csv", "V1"), Column("out.csv", "above_200"), 1e-8);
        AssertClose(Column("r.csv", "V2"), Column("out.csv", "above_400"), 1e-8);
        AssertClose(Column("r.csv", "V3"), Column("out.csv", "above_450"), 1e-8);
        Assert.Contains("probabilities_corrected", WarningCodes(summary));
    }

    [Theory]
    [InlineData("1", "")]
    [InlineData("x + y", "--trend 1")]
    public void Polygon_means_are_gstats_block_kriging_on_a_fine_grid(string drift, string options)
    {
        Files.Write(
            "zones.csv",
            "name,wkt\nholed,\"POLYGON((179000 330000,180000 330200,179800 331500,179000 330000)," +
            "(179600 330400,179800 330400,179700 330800,179600 330400))\"\n" +
            "parts,\"MULTIPOLYGON(((180500 332000,181000 332100,180800 332600,180500 332000))," +
            "((181000 333000,181300 333000,181200 333400,181000 333000)))\"\n");
        Program("ogr2ogr zones.gpkg zones.csv");
        R(Meuse + $$"""
            ring <- function(p, hole = FALSE) Polygon(matrix(c(p, p[1:2]), ncol = 2, byrow = TRUE), hole)
            zones <- list(
              list(ring(c(179000, 330000, 180000, 330200, 179800, 331500)),
                   ring(c(179600, 330400, 179800, 330400, 179700, 330800), TRUE)),
              list(ring(c(180500, 332000, 181000, 332100, 180800, 332600)),
                   ring(c(181000, 333000, 181300, 333000, 181200, 333400))))
            d$z <- log(d$zinc); save(d, "d.csv"); coordinates(d) <- ~x + y
            save(t(sapply(zones, function(rings) {
              nodes <- coordinates(spsample(Polygons(rings, "a"), 4000, "regular", offset = c(0.5, 0.5)))
              centre <- data.frame(x = mean(nodes[, 1]), y = mean(nodes[, 2])); coordinates(centre) <- ~x + y
              k <- krige(z ~ {{drift}}, d, centre, model, block = as.data.frame(scale(nodes, scale = FALSE)))
              c(mean = k$var1.pred, sd = sqrt(k$var1.var)) })), "r.csv")
            """);

        var summary = Summary($"krige d.csv --value z {LogModel} {options} --zones zones.gpkg --at at.csv --out o.csv");

        double[] Each(string field) => [summary.Number($"zones.0.{field}"), summary.Number($"zones.1.{field}")];
        AssertClose(Column("r.csv", "mean"), Each("mean"), 0.001);
        AssertClose(Column("r.csv", "sd"), Each("mean_std_error"), 0.02);
        AssertClose([63, 19.5], Each("area"), 1e-12);
    }

    [Fact]
    public void Normal_score_kriging_of_Walker_Lake_is_unbiased_never_negative_and_honest()
    {
        R("""
            data(walker); save(as.data.frame(walker)[c("X", "Y", "V")], "d.csv")
            save(as.data.frame(walker.exh)[seq(1, 78000, 7), c("X", "Y", "V")], "at.csv")
            """);

        Summary("krige d.csv --value V --transform normal-score --at at.csv --out out.csv");

        var (truth, predicted) = (Column("out.csv", "V"), Column("out.csv", "prediction"));
        var inside = truth.Zip(Column("out.csv", "lower_95"), Column("out.csv", "upper_95"))
            .Average(row => row.First >= row.Second && row.First <= row.Third ? 1.0 : 0);
        AssertClose([truth.Average()], [predicted.Average()], 0.05);
        Assert.True(predicted.Min() >= 0);
        Assert.InRange(inside, 0.92, 0.99);
    }
}
