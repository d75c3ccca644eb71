namespace GeoKrig.Parity.Tests;

/// <summary>Cokriging of Jura's cadmium with nickel and zinc, against gstat with the same model.</summary>
public sealed class CokrigingParity : ToolTest
{
    private const string Jura = """
        data(jura)
        # Jura's sites lie on a grid. Moving each a little leaves no target equally far from two.
        set.seed(1)
        table <- function(d) with(d, data.frame(x = Xloc, y = Yloc, Cd, Ni, Zn))
        sites <- rbind(table(jura.pred), table(jura.val)); sites[1:2] <- sites[1:2] + runif(718, 0, 0.002)
        points <- sites[1:120, 1:3]; more <- sites[61:359, -3]; targets <- sites[seq(101, 359, 4), 1:2]
        targets <- rbind(targets, targets + 0.0371)
        save(points, "points.csv"); save(more, "more.csv"); save(targets, "targets.csv")
        nugget <- matrix(c(0.3, 0.5, 3, 0.5, 10, 15, 3, 15, 150), 3)
        sills <- matrix(c(0.5, 3, 12, 3, 65, 130, 12, 130, 700), 3)
        joint <- function(formula, shape, nmax = rep(Inf, 3), maxdist = rep(Inf, 3), beta = NULL) {
          ids <- c("Cd", "Ni", "Zn"); g <- NULL
          for (i in 1:3) g <- gstat(g, ids[i], as.formula(paste(ids[i], formula)), ~x+y, if (i == 1) points else more,
                                    nmax = nmax[i], maxdist = maxdist[i], beta = beta[i])
          for (i in 1:3) for (j in i:3)
            g <- gstat(g, unique(ids[c(i, j)]), model = shape(sills[i, j], vgm(nugget[i, j], "Nug", 0)))
          g
        }
        sph <- function(sill, rest) vgm(sill, "Sph", 1.2, add.to = rest)
        turned <- function(sill, rest) vgm(sill, "Exp", 0.6, anis = c(45, 0.5), add.to = rest)
        pow <- function(sill, rest) vgm(sill, "Pow", 0.7, add.to = rest)

        """;

    private const string Data = "points.csv --value Cd --secondary Ni --secondary Zn --secondary-points more.csv";
    private const string Sills = "[0.3; 0.5, 10; 3, 15, 150] Nug + [0.5; 3, 65; 12, 130, 700]";

    [Theory]
    [InlineData("Sph(1.2)", "", "'~1', sph")]
    [InlineData("Sph(1.2)", "--mean 1.3 --secondary-mean 20,75", "'~1', sph, beta = c(1.3, 20, 75)")]
    [InlineData("Sph(1.2)", "--trend 1", "'~x+y', sph")]
    [InlineData("Sph(1.2)", "--trend 1 --residual", "'~x+y', sph")]
    [InlineData("Exp(0.6, 45, 0.5)", "", "'~1', turned")]
    [InlineData("Sph(1.2)", "--neighbours 16", "'~1', sph, nmax = rep(16, 3)")]
    [InlineData("Sph(1.2)", "--neighbours all --secondary-neighbours 20,7", "'~1', sph, nmax = c(Inf, 20, 7)")]
    [InlineData("Sph(1.2)", "--neighbours 20 --trend 1", "'~x+y', sph, nmax = rep(20, 3)")]
    [InlineData("Sph(1.2)", "--radius 2 --secondary-radius 0.6", "'~1', sph, maxdist = c(2, 0.6, 0.6)")]
    [InlineData("Pow(0.7)", "", "'~1', pow")]
    [InlineData("Pow(0.7)", "--neighbours 16", "'~1', pow, nmax = rep(16, 3)")]
    public void Points_agree(string shape, string flags, string arguments)
    {
        R($"{Jura}save(predict(joint({arguments}), targets), 'gstat.csv')");
        Run($"cokrige {Data} --model '{Sills} {shape}' {flags} --at targets.csv --out ours.csv").Succeeded();
        AssertSame();
    }

    [Fact]
    public void Leaving_one_out_agrees()
    {
        R($"{Jura}save(gstat.cv(joint('~1', sph, nmax = rep(16, 3)), verbose = FALSE), 'gstat.csv')");
        Run($"validate {Data} --model '{Sills} Sph(1.2)' --neighbours 16 --out ours.csv").Succeeded();
        AssertSame();
    }

    [Fact]
    public void The_cross_variogram_agrees()
    {
        R("""
            data(jura); points <- with(jura.pred, data.frame(x = Xloc, y = Yloc, Cd, Zn)); save(points, "points.csv")
            both <- variogram(gstat(gstat(NULL, "Cd", Cd ~ 1, ~x+y, points), "Zn", Zn ~ 1, ~x+y, points))
            save(both[both$id == "Cd.Zn", 1:3], "gstat.csv")
            """);
        var lags = Summary("validate points.csv --value Cd --secondary Zn --model '[1; 0, 1] Exp(1)'")
            .At("cokriging.variograms.1.lags").EnumerateArray().ToList();
        AssertClose(Column("gstat.csv", "dist"), lags.ConvertAll(lag => lag.Number("distance")), 1e-10);
        AssertClose(Column("gstat.csv", "gamma"), lags.ConvertAll(lag => lag.Number("semivariance")), 1e-10);
    }

    [Theory]
    [InlineData("Cd", "--secondary Ni --secondary Zn", 0.50)]
    [InlineData("Cu", "--secondary Pb --secondary Ni --secondary Zn", 10)]
    [InlineData("Co", "--secondary-column Ni", 1.8)]
    public void With_no_options_it_beats_kriging_alone(string value, string secondaries, double mostMae)
    {
        R("""
            data(jura); table <- function(d) with(d, data.frame(x = Xloc, y = Yloc, Cd, Co, Cu, Ni, Pb, Zn))
            save(table(jura.pred), "control.csv"); save(table(jura.val), "check.csv")
            """);
        var command = $"validate control.csv --value {value} --check check.csv";
        var together = Summary($"{command} {secondaries} --secondary-points check.csv");
        Assert.Equal("359", together.Text("cokriging.variables.1.points"));
        var alone = Summary(command).Number("validation.mae");
        Assert.InRange(together.Number("validation.mae"), 0, Math.Min(mostMae, alone));
        Assert.InRange(together.Number("validation.coverage_95"), 0.9, 0.99);
    }

    private void AssertSame()
    {
        // On a datum, gstat leaves rounding where the variance is 0.
        double[] expected = [.. Column("gstat.csv", "Cd.var").Select(variance => variance < 1e-12 ? 0 : variance)];
        AssertClose(Column("gstat.csv", "Cd.pred"), Column("ours.csv", "prediction"), 1e-8);
        AssertClose(expected, [.. Column("ours.csv", "std_error").Select(sd => sd * sd)], 1e-8);
    }
}
