namespace GeoKrig.Parity.Tests;

/// <summary>Predictions and variances on meuse, against gstat with the same model.</summary>
public sealed class KrigingParity : ToolTest
{
    internal const string Meuse = """
        data(meuse); data(meuse.grid)
        points <- with(meuse, data.frame(x, y, z = log(zinc), root = sqrt(dist), noise = 0.1 + elev / 40))
        # Off the metre, so that no target is equally far from two points, where the choice is arbitrary.
        targets <- with(meuse.grid, data.frame(x = x + 0.37, y = y + 0.11, root = sqrt(dist)))[seq(1, 3103, 3), ]
        save(points, "points.csv"); save(targets, "targets.csv")
        # gstat loses digits of a trend in coordinates this large, so it gets them centred and in kilometres.
        centre <- function(d) { d$u <- (d$x - 180000) / 1000; d$v <- (d$y - 331500) / 1000; coordinates(d) <- ~x+y; d }
        points <- centre(points); targets <- centre(targets)
        sph <- vgm(0.59, "Sph", 897, 0.05)

        """;

    internal const string Sph = "--model '0.05 Nug + 0.59 Sph(897)'";

    [Theory]
    [InlineData($"{Sph} --mean 5.9", "z ~ 1", "sph, beta = 5.9")]
    [InlineData(Sph, "z ~ 1", "sph")]
    [InlineData($"{Sph} --trend 1", "z ~ u + v", "sph")]
    [InlineData($"{Sph} --trend 2", "z ~ u + v + I(u^2) + I(u * v) + I(v^2)", "sph")]
    [InlineData($"{Sph} --covariate root", "z ~ root", "sph")]
    [InlineData($"{Sph} --neighbours 24", "z ~ 1", "sph, nmax = 24")]
    [InlineData($"{Sph} --neighbours 24 --mean 5.9", "z ~ 1", "sph, nmax = 24, beta = 5.9")]
    [InlineData($"{Sph} --neighbours 24 --trend 1 --covariate root", "z ~ root + u + v", "sph, nmax = 24")]
    [InlineData($"{Sph} --radius 300 --min-neighbours 5", "z ~ 1", "sph, maxdist = 300, nmin = 5")]
    [InlineData($"{Sph} --radius 900 --sectors 4 --per-sector 3", "z ~ 1", "sph, maxdist = 900, omax = 3")]
    [InlineData($"{Sph} --error noise", "z ~ 1", "sph, weights = 1 / points$noise^2")]
    [InlineData(
        "--model '0.05 Nug + 0.59 Sph(1200, 40, 0.5)'", "z ~ 1", "vgm(0.59, 'Sph', 1200, 0.05, anis = c(40, 0.5))")]
    [InlineData("--model '0.05 Nug + 0.002 Pow(0.9)'", "z ~ 1", "vgm(0.002, 'Pow', 0.9, 0.05)")]
    [InlineData(
        "--model '0.1 Nug + 0.00002 Pow(1.5)' --neighbours 24", "z ~ 1", "vgm(2e-5, 'Pow', 1.5, 0.1), nmax = 24")]
    [InlineData(
        "--model '0.3 Exp(100) + 0.0004 Lin' --trend 1",
        "z ~ u + v",
        "vgm(4e-4, 'Lin', 0, add.to = vgm(0.3, 'Exp', 100))")]
    [InlineData("--model '0.1 Nug + 0.5 Gau(400)'", "z ~ 1", "vgm(0.5, 'Gau', 400, 0.1)")]
    [InlineData("--model '0.1 Nug + 0.5 Mat(200, kappa=1.3)'", "z ~ 1", "vgm(0.5, 'Mat', 200, 0.1, kappa = 1.3)")]
    [InlineData("--model '0.1 Nug + 0.5 Exc(400, kappa=1.4)'", "z ~ 1", "vgm(0.5, 'Exc', 400, 0.1, kappa = 1.4)")]
    [InlineData("--model '0.1 Nug + 0.5 Cir(800)'", "z ~ 1", "vgm(0.5, 'Cir', 800, 0.1)")]
    [InlineData("--model '0.1 Nug + 0.5 Pen(1000)'", "z ~ 1", "vgm(0.5, 'Pen', 1000, 0.1)")]
    [InlineData("--model '0.1 Nug + 0.5 Hol(200)'", "z ~ 1", "vgm(0.5, 'Hol', 200, 0.1)")]
    public void Points_agree(string flags, string formula, string arguments) =>
        Compare(flags, $"krige({formula}, points, targets, {arguments})");

    [Theory]
    [InlineData("", "z ~ 1", "")]
    [InlineData("--neighbours 24 --trend 1", "z ~ u + v", ", nmax = 24")]
    public void Blocks_agree_given_the_same_points(string flags, string formula, string arguments) => Compare(
        $"{Sph} --block 80,40 {flags}",
        $"krige({formula}, points, targets, sph, block = expand.grid(x = seq(-30, " +
        $"30, 20), y = seq(-15, 15, 10)){arguments})");

    [Fact]
    public void Residual_kriging_is_a_GLS_trend_plus_its_kriged_residuals()
    {
        R(Meuse + """
            trend <- function(at) predict(gstat(NULL, "z", z ~ root, points, model = sph), at, BLUE = TRUE)$z.pred
            points$left <- points$z - trend(points)
            save(data.frame(p = trend(targets) + krige(left ~ 1, points, targets, sph, nmax = 12)$var1.pred), "r.csv")
            """);
        Run(
            $"krige points.csv --value z --at targets.csv --out ours.csv {Sph} " +
            "--covariate root --residual --neighbours 12")
            .Succeeded();
        AssertClose(Column("r.csv", "p"), Column("ours.csv", "prediction"), 1e-8);
    }

    private void Compare(string flags, string call)
    {
        R($"{Meuse}save({call}, 'gstat.csv')");
        Run($"krige points.csv --value z --at targets.csv --out ours.csv {flags}").Succeeded();
        AssertClose(Column("gstat.csv", "var1.pred"), Column("ours.csv", "prediction"), 1e-8);
        AssertClose(Column("gstat.csv", "var1.var"), [.. Column("ours.csv", "std_error").Select(sd => sd * sd)], 1e-8);
    }
}
