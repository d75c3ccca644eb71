namespace GeoKrig.Parity.Tests;

/// <summary>The direct and cross variograms of three variables of meuse, their maps and their joint fit.</summary>
public sealed class CrossVariogramParity : ToolTest
{
    // Elevation falls as the metals rise, so two of the cross-variograms are negative.
    private const string Meuse = """
        data(meuse)
        points <- with(meuse, data.frame(x, y, a = log(zinc), b = log(copper), c = elev, root = sqrt(dist)))
        points <- transform(points, u = (x - 180000) / 1000, v = (y - 331000) / 1000, w = 1 + seq_along(x) %% 3)
        save(points, "points.csv")
        joint <- function(first = "~1", rest = first, ids = c("a", "b", "c")) Reduce(function(g, id)
          gstat(g, id, as.formula(paste(id, if (id == "a") first else rest)), ~x+y, points), ids, NULL)
        ours <- c("a", "a.b", "b", "a.c", "b.c", "c")

        """;

    private const string Command = "variogram points.csv --value a --secondary b --secondary c";

    [Theory]
    [InlineData("--cutoff 1000 --width 90 --trend 1", "joint('~u+v'), cutoff = 1000, width = 90")]
    [InlineData("--covariate root", "joint('~root', '~1')")]
    [InlineData("--azimuth 30,120 --tolerance 15", "joint(), alpha = c(30, 120), tol.hor = 15")]
    public void Sample_variograms_agree(string flags, string arguments)
    {
        // gstat counts each pair of a cross-variogram in both of its orders.
        R(Meuse + $"""
            v <- as.data.frame(variogram({arguments})); v <- v[order(match(v$id, ours), v$dir.hor, v$dist), ]
            save(transform(v, np = np / ifelse(nchar(as.character(id)) > 1, 2, 1)), "gstat.csv")
            """);
        Run($"{Command} {flags} --model 'Nug + Sph(900)' --out ours.csv").Succeeded();
        Assert.Equal(Column("gstat.csv", "np"), Column("ours.csv", "pairs"));
        AssertClose(Column("gstat.csv", "dist"), Column("ours.csv", "distance"), 1e-8);
        AssertClose(Column("gstat.csv", "gamma"), Column("ours.csv", "semivariance"), 1e-8);
    }

    [Fact]
    public void A_weighted_map_and_band_agree_with_the_sum_over_all_pairs()
    {
        R(Meuse + """
            p <- subset(expand.grid(i = 1:155, j = 1:155), i != j); step <- function(z) z[p$j] - z[p$i]
            dx <- step(points$x); dy <- step(points$y); h <- sqrt(dx^2 + dy^2); w <- points$w[p$i] * points$w[p$j]
            gamma <- function(terms, by) as.vector(tapply(w * terms, by, sum) / tapply(w, by, sum)) / 2
            cell <- list(factor(round(dx / 200), -5:5), factor(round(dy / 200), 5:-5))
            ac <- step(points$a) * step(points$c)
            save(data.frame(ac = gamma(ac, cell), c = gamma(step(points$c)^2, cell), n = c(table(cell))), "map.csv")
            lag <- factor(ifelse(abs(dx) <= 150 & abs(dx) <= abs(dy), ceiling(h / 200), NA), 1:5)
            save(data.frame(ac = gamma(ac, lag)), "lags.csv")
            """);
        var summary = Summary(
            $"{Command} --weight w --cutoff 1000 --width 200 --azimuth 0 --tolerance 45 --bandwidth 150 " +
            "--model 'Nug + Sph(900)' --map ours.csv");
        AssertClose(Column("map.csv", "ac"), Column("ours.csv", "semivariance_a_c"), 1e-8);
        AssertClose(Column("map.csv", "c"), Column("ours.csv", "semivariance_c"), 1e-8);
        Assert.Equal(Column("map.csv", "n"), Column("ours.csv", "pairs_a_c"));
        var lags = summary.At("cokriging.variograms.3.lags").EnumerateArray();
        AssertClose(Column("lags.csv", "ac"), [.. lags.Select(lag => lag.Number("semivariance"))], 1e-8);
    }

    [Fact]
    public void Sills_agree_where_separate_fits_are_already_valid()
    {
        R(Meuse + """
            g <- joint(); fit <- fit.lmc(variogram(g), g, vgm(1, "Sph", 900, 1), fit.method = 7, fit.lmc = FALSE)
            sills <- sapply(ours, function(id) fit$model[[id]]$psill)
            for (s in 1:2) stopifnot(eigen(matrix(sills[s, c(1, 2, 4, 2, 3, 5, 4, 5, 6)], 3))$values > 0)
            save(data.frame(sill = c(sills)), "gstat.csv")
            """);
        var pairs = Summary($"{Command} --model 'Nug + Sph(900)'").At("cokriging.variograms").EnumerateArray();
        AssertClose(
            Column("gstat.csv", "sill"),
            [.. pairs.SelectMany(pair => pair.At("structures").EnumerateArray(), (_, term) => term.Number("sill"))],
            1e-6);
    }

    [Fact]
    public void Where_they_are_not_it_finds_the_valid_minimum_that_R_finds()
    {
        // R minimises the same sum over sills written as RRᵀ.
        R(Meuse + """
            v <- variogram(joint()); one <- sub("\\..", "", v$id); other <- sub(".\\.", "", v$id)
            sds <- sapply(points[c("a", "b", "c")], sd); at <- cbind(match(one, names(sds)), match(other, names(sds)))
            unit <- function(range) variogramLine(vgm(1, "Sph", range), dist_vector = v$dist)$gamma
            shapes <- cbind(1, unit(300), unit(1200)); gamma <- v$gamma / sds[one] / sds[other]; w <- v$np / v$dist^2
            stopifnot(any(sapply(ours[c(1, 3, 6)], function(id)
              lm.wfit(shapes[v$id == id, ], gamma[v$id == id], w[v$id == id])$coefficients) < 0))
            model <- function(p) rowSums(shapes * sapply(0:2, function(s) tcrossprod(matrix(p[9 * s + 1:9], 3))[at]))
            cells <- outer(1:9, at[, 1] + 3 * (at[, 2] - 1), "==")
            slope <- function(p) c(sapply(0:2, function(s) {
              G <- matrix(cells %*% (-2 * w * (gamma - model(p)) * shapes[, s + 1]), 3)
              (G + t(G)) %*% matrix(p[9 * s + 1:9], 3)
            }))
            best <- optim(rep(diag(3) / 2, 3), function(p) sum(w * (gamma - model(p))^2), slope, method = "BFGS",
                          control = list(reltol = 1e-15, maxit = 2000))
            save(data.frame(m = (model(best$par) * sds[one] * sds[other])[order(match(v$id, ours), v$dist)]), "r.csv")
            """);
        Run($"{Command} --model 'Nug + Sph(300) + Sph(1200)' --out ours.csv").Succeeded();
        AssertClose(Column("r.csv", "m"), Column("ours.csv", "model"), 1e-4);
    }
}
