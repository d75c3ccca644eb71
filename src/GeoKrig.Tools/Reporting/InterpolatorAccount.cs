using GeoKrig.Geostatistics.Interpolation;
using GeoKrig.Reports.Pages;
using GeoKrig.Tools.Inputs;

namespace GeoKrig.Tools.Reporting;

/// <summary>Inverse distance, a multiquadric or a polynomial, for the digest and the report.</summary>
internal static class InterpolatorAccount
{
    public static MethodAccount Of(IPredictor fitted, Space space)
    {
        var title = fitted switch
        {
            InverseDistance => "inverse distance weighting",
            Multiquadric => "Hardy's multiquadric",
            _ => "a polynomial surface",
        };
        Fact method = new("Method", $"{title}: {Settings(fitted, space)}");
        return fitted is PolynomialSurface surface
            ? new(title, [method, new("Fit", Fit(surface))], page => Section(page, surface, space))
            : new(title, [method], page => page);
    }

    public static string Settings(IPredictor fitted, Space space) => fitted switch
    {
        InverseDistance idw => $"power {idw.Power}, {Facts.Describe(idw.Neighbourhood, space)}",
        Multiquadric surface => $"shape constant {Format(surface.Shape)}, " +
            (surface.Dropped == 0
                ? "every eigenvalue kept"
                : $"{Count(surface.Dropped)} eigenvalues below {Format(surface.MinEigenvalue, 3)} dropped"),
        PolynomialSurface { Basis: var basis } =>
            $"{basis.Powers.Count} terms xⁱyʲ with {(basis.IsTotalDegree ? "i + j" : "i, j")} ≤ {basis.Degree}",
        _ => throw new ArgumentOutOfRangeException(nameof(fitted)),
    };

    private static string Fit(PolynomialSurface surface) => string.Join(", ", new[]
    {
        double.IsFinite(surface.RSquared) ? $"R² {Format(surface.RSquared, 7)}" : null,
        double.IsFinite(surface.F)
            ? $"F {Format(surface.F, 5)} on {surface.Coefficients.Count - 1} and {Count(surface.DegreesOfFreedom)} " +
                $"degrees of freedom (p {Format(surface.FP, 2)})"
            : null,
        double.IsFinite(surface.ResidualSd) ? $"residual sd {Format(surface.ResidualSd, 3)}" : null,
        $"condition number {Format(surface.ConditionNumber, 3)}",
    }.OfType<string>());

    private static ReportPage Section(ReportPage page, PolynomialSurface surface, Space space)
    {
        static string Power(string letter, int power) => power switch
        {
            0 => "",
            1 => letter,
            _ => letter + string.Concat($"{power}".Select(digit => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0'])),
        };
        static string Scaled(string axis, double centre, double scale) =>
            $"({axis} {(centre < 0 ? '+' : '−')} {Math.Abs(centre):G12}) / {scale:G12}";

        var basis = surface.Basis;
        var table = new Table("Term", "Coefficient", "Standard error", "t", "p");
        foreach (var term in surface.Coefficients)
        {
            table.Row(
                term.P < 0.05,
                term.PowerX + term.PowerY == 0 ? "1" : Power("u", term.PowerX) + Power("v", term.PowerY),
                Cell.Number(Format(term.Value, 7)), term.StandardError, Cell.Number(Fixed(term.T, 2)),
                Cell.Number(Format(term.P, 2)));
        }

        return page.Section("Polynomial")
            .Paragraph(
                $"Its terms are in u = {Scaled("x", basis.CentreX, basis.ScaleX)} and " +
                $"v = {Scaled("y", basis.CentreY, basis.ScaleY)}" +
                (space.Crs?.IsGeographic == true ? ", with x and y in metres east and north of the middle" : "") +
                ". The marked terms differ from 0 by more than chance explains.")
            .Table(table);
    }
}
