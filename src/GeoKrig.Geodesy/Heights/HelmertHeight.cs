namespace GeoKrig.Geodesy.Heights;

/// <summary>Orthometric heights from geopotential numbers (Heiskanen and Moritz 1967, section 4-4).</summary>
public static class HelmertHeight
{
    // Half of Poincaré and Prey's gradient inside rock of 2670 kg/m³, in milligals a metre.
    private const double MeanGradient = 0.0424;

    /// <summary>The height H in metres for which C = (g + 0.0424 H) H.</summary>
    /// <param name="geopotentialUnits">The geopotential number C, in units of 10 m²/s².</param>
    /// <param name="gravityMilligals">The gravity g measured at the surface.</param>
    /// <exception cref="InputException">The gravity is in another unit.</exception>
    public static double From(double geopotentialUnits, double gravityMilligals)
    {
        if (gravityMilligals is < 900_000 or > 1_100_000)
        {
            throw new InputException("gravity", $"Gravity on earth is about 980,000 mGal, not {gravityMilligals}.");
        }

        var potential = geopotentialUnits * 1e6;
        var root = Math.Sqrt((gravityMilligals * gravityMilligals) + (4 * MeanGradient * potential));
        return 2 * potential / (gravityMilligals + root);
    }
}
