using static GeoKrig.Parity.Tests.KrigingParity;

namespace GeoKrig.Parity.Tests;

public sealed class VariogramParity : ToolTest
{
    [Theory]
    [InlineData("", "z ~ 1")]
    [InlineData("--cutoff 1000 --width 90", "z ~ 1, cutoff = 1000, width = 90")]
    [InlineData("--estimator cressie", "z ~ 1, cressie = TRUE")]
    [InlineData("--trend 1", "z ~ u + v")]
    [InlineData("--covariate root", "z ~ root")]
    [InlineData("--azimuth 0,45,90,135", "z ~ 1, alpha = c(0, 45, 90, 135)")]
    [InlineData("--azimuth 30 --tolerance 15", "z ~ 1, alpha = 30, tol.hor = 15")]
    public void Sample_variograms_of_meuse_agree(string flags, string arguments)
    {
        R($"{Meuse}save(variogram(data = points, {arguments}), 'gstat.csv')");
        AssertSameClasses(flags);
    }

    [Fact]
    public void Pairs_on_a_class_boundary_go_the_same_way()
    {
        R("""
            data(coalash); points <- with(coalash, data.frame(x, y, z = coalash)); save(points, "points.csv")
            save(variogram(z ~ 1, ~x+y, points, cutoff = 10, width = 1), "gstat.csv")
            """);
        AssertSameClasses("--cutoff 10 --width 1");
    }

    [Theory]
    [InlineData("Nug + Sph", "vgm(1, 'Sph', 900, 1)")]
    [InlineData("0.1 Nug + Sph", "vgm(1, 'Sph', 900, 0.1), fit.sills = c(FALSE, TRUE)")]
    [InlineData("Nug + Exp(300)", "vgm(1, 'Exp', 300, 1), fit.ranges = FALSE")]
    public void Least_squares_fits_at_least_as_well_with_no_starting_values(string template, string start)
    {
        R(Meuse + $"""
            v <- variogram(z ~ 1, points); m <- fit.variogram(v, {start})
            misfit <- sum(v$np / v$dist^2 * (v$gamma - variogramLine(m, dist_vector = v$dist)$gamma)^2)
            save(data.frame(misfit, sill = m$psill[2], range = m$range[2]), "gstat.csv")
            """);
        var summary = Summary($"variogram points.csv --value z --model '{template}' --out ours.csv");
        double[] distance = Column("ours.csv", "distance"), pairs = Column("ours.csv", "pairs");
        var misfit = Column("ours.csv", "semivariance").Zip(Column("ours.csv", "model"))
            .Select((lag, i) => pairs[i] * Math.Pow((lag.First - lag.Second) / distance[i], 2)).Sum();
        Assert.InRange(misfit / Column("gstat.csv", "misfit")[0], 0.99, 1 + 1e-6);
        AssertClose(Column("gstat.csv", "sill"), [summary.Number("model.structures.1.sill")], 0.01);
        AssertClose(Column("gstat.csv", "range"), [summary.Number("model.structures.1.range")], 0.01);
    }

    [Fact]
    public void A_models_curves_agree_in_each_direction()
    {
        R("""
            m <- vgm(0.3, "Mat", 200, kappa = 1.5, add.to = vgm(0.59, "Sph", 897, 0.05, anis = c(30, 0.4)))
            along <- function(a) variogramLine(m, dist_vector = 1:10 * 100, dir = c(sinpi(a / 180), cospi(a / 180), 0))
            save(data.frame(gamma = c(0.05, along(30)$gamma, 0.05, along(100)$gamma)), "gstat.csv")
            """);

        Summary(
            "curve '0.05 Nug + 0.59 Sph(897, 30, 0.4) + 0.3 Mat(200, kappa=1.5)' --azimuth 30,100 --cutoff 1000 " +
            "--steps 10 --out ours.csv");

        // gstat keeps its rotation in single precision.
        AssertClose(Column("gstat.csv", "gamma"), Column("ours.csv", "semivariance"), 1e-6);
    }

    [Fact]
    public void Reml_finds_the_maximum_that_R_finds()
    {
        R(Meuse + """
            h <- as.matrix(dist(coordinates(points))); X <- cbind(1, points$root)
            deviance <- function(p) {
              K <- diag(exp(p[1]), nrow(h)) + exp(p[2]) * exp(-h / exp(p[3])); Ki <- solve(K); G <- t(X) %*% Ki %*% X
              r <- points$z - X %*% solve(G, t(X) %*% Ki %*% points$z)
              c(determinant(K)$modulus + determinant(G)$modulus + t(r) %*% Ki %*% r)
            }
            save(
                data.frame(p = exp(optim(log(c(0.05, 0.15, 200)), deviance, control = list(reltol = 1e-14))$par)),
                "r.csv")
            """);
        var terms = Summary("variogram points.csv --value z --covariate root --model 'Nug + Exp' --fit reml")
            .At("model.structures");
        AssertClose(
            Column("r.csv", "p"), [terms.Number("0.sill"), terms.Number("1.sill"), terms.Number("1.range")], 0.005);
    }

    private void AssertSameClasses(string flags)
    {
        Run($"variogram points.csv --value z --out ours.csv {flags}").Succeeded();
        Assert.Equal(Column("gstat.csv", "np"), Column("ours.csv", "pairs"));
        AssertClose(Column("gstat.csv", "dist"), Column("ours.csv", "distance"), 1e-8);
        AssertClose(Column("gstat.csv", "gamma"), Column("ours.csv", "semivariance"), 1e-8);
    }
}
