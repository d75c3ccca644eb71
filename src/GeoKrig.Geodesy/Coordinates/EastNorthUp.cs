namespace GeoKrig.Geodesy.Coordinates;

/// <summary>A vector in a <see cref="LocalFrame"/>, in metres.</summary>
/// <param name="East">Along the horizon, to the east.</param>
/// <param name="North">Along the horizon, to geodetic north.</param>
/// <param name="Up">Along the ellipsoid's normal.</param>
public readonly record struct EastNorthUp(double East, double North, double Up)
{
    /// <summary>The length in the plane of the horizon.</summary>
    public double Horizontal => double.Hypot(East, North);

    /// <summary>The length in space: the slope distance.</summary>
    public double Length => double.Hypot(Horizontal, Up);

    /// <summary>Clockwise from north, from 0 up to but not including 360.</summary>
    public double AzimuthDegrees => (double.RadiansToDegrees(Math.Atan2(East, North)) + 360) % 360;

    /// <summary>Above the horizon, from −90 to 90.</summary>
    public double ElevationDegrees => double.RadiansToDegrees(Math.Atan2(Up, Horizontal));
}
