namespace GeoKrig.Geostatistics.Variography;

/// <summary>How a structure's range changes with horizontal direction. The vertical range is the major one.</summary>
public sealed record Anisotropy
{
    private Anisotropy(double azimuthDegrees, double ratio, bool isZonal)
    {
        if (!double.IsFinite(azimuthDegrees))
        {
            throw new InputException("model", "An azimuth must be a number of degrees, clockwise from north.");
        }

        var turned = azimuthDegrees % 180;
        (AzimuthDegrees, Ratio, IsZonal) = ((turned < 0 ? turned + 180 : turned) % 180, ratio, isZonal);
    }

    /// <summary>The same in every direction.</summary>
    public static Anisotropy None { get; } = new(0, 1, false);

    /// <summary>The major axis, or the one direction of a zonal structure: clockwise from north, 0 to 180.</summary>
    public double AzimuthDegrees { get; }

    /// <summary>The minor range over the major range, above 0 and at most 1.</summary>
    public double Ratio { get; }

    /// <summary>
    /// Whether the structure varies along its azimuth alone, which raises the sill in that direction.
    /// </summary>
    public bool IsZonal { get; }

    /// <summary>A range that is longest along an azimuth, and <paramref name="ratio"/> times that across it.</summary>
    /// <exception cref="InputException">The ratio is not above 0 and at most 1.</exception>
    public static Anisotropy Geometric(double azimuthDegrees, double ratio) => ratio switch
    {
        1 => None,
        > 0 and < 1 => new(azimuthDegrees, ratio, false),
        _ => throw new InputException(
            "model", $"An anisotropy ratio is the minor range over the major, above 0 and at most 1, not {ratio}."),
    };

    /// <summary>A structure that varies along an azimuth and is constant across it.</summary>
    public static Anisotropy Zonal(double azimuthDegrees) => new(azimuthDegrees, 1, true);
}
