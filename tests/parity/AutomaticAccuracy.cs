namespace GeoKrig.Parity.Tests;

/// <summary>RMSE at held-out points with no options, against a bound and against gstat's automatic fit.</summary>
public sealed class AutomaticAccuracy : ToolTest
{
    [Theory]
    [InlineData(56.5, """
        data(sic97); table <- function(s) setNames(data.frame(coordinates(s), s$rainfall), c("x", "y", "z"))
        control <- table(sic_obs); check <- table(sic_full[!(sic_full$ID %in% sic_obs$ID), ])
        """)]
    [InlineData(0.725, """
        data(jura); table <- function(d) with(d, data.frame(x = Xloc, y = Yloc, z = Cd))
        control <- table(jura.pred); check <- table(jura.val)
        """)]
    [InlineData(0.047, """
        table <- function(name) with(read.csv(file.path(samples, "tulum", name)), data.frame(x, y, z = N))
        control <- table("control.csv"); check <- table("check.csv")
        """)]
    public void It_beats_the_bound_and_gstat(double bound, string data)
    {
        R($"""
            samples <- "{Repository.Sample("")}"
            {data}
            save(control, "control.csv"); save(check, "check.csv")
            model <- fit.variogram(
                variogram(z ~ 1, ~x+y, control), vgm(c("Sph", "Exp", "Gau", "Mat")), fit.kappa = TRUE)
            errors <- krige(z ~ 1, ~x+y, control, check, model)$var1.pred - check$z
            save(data.frame(rmse = sqrt(mean(errors^2))), "gstat.csv")
            """);
        var rmse = Summary("validate control.csv --value z --check check.csv").Number("validation.rmse");
        Assert.InRange(rmse, 0, Math.Min(bound, Column("gstat.csv", "rmse")[0]));
    }
}
