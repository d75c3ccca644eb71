namespace GeoKrig.Geodesy.Coordinates;

/// <summary>A position told by the normal to an ellipsoid.</summary>
/// <param name="LongitudeDegrees">East positive, in any turn of the circle.</param>
/// <param name="LatitudeDegrees">North positive, from −90 to 90.</param>
/// <param name="HeightMetres">The ellipsoidal height h: along the normal, positive outside the ellipsoid.</param>
public readonly record struct Geodetic(double LongitudeDegrees, double LatitudeDegrees, double HeightMetres);
