using static GeoKrig.Geostatistics.Numerics.Simd;

namespace GeoKrig.Geostatistics.Variography;

/// <summary>The separations that count as lying along a direction, either way.</summary>
internal sealed class Cone(double azimuthDegrees, double toleranceDegrees, double? bandwidth)
{
    private readonly (double East, double North) axis = double.SinCosPi(azimuthDegrees / 180);

    // A hair wider, so that rounding cannot drop the diagonals of gridded data.
    private readonly (double Sin, double Cos) edge = double.SinCosPi((toleranceDegrees / 180) + 1e-12);
    private readonly double halfBand = bandwidth ?? double.PositiveInfinity;

    [MethodImpl(Inline)]
    public Lanes Holds(Lanes dx, Lanes dy)
    {
        var along = Vector512.Abs((dx * axis.East) + (dy * axis.North));
        var across = Vector512.Abs((dx * axis.North) - (dy * axis.East));
        return Vector512.LessThanOrEqual(across * edge.Cos, along * edge.Sin)
            & Vector512.LessThanOrEqual(across, All(halfBand));
    }
}
