namespace GeoKrig.Geodesy.Coordinates;

/// <summary>An earth-centred, earth-fixed position, or the difference of two, in metres.</summary>
/// <param name="X">Towards longitude 0 on the equator.</param>
/// <param name="Y">Towards 90° east on the equator.</param>
/// <param name="Z">Towards the north pole.</param>
public readonly record struct Geocentric(double X, double Y, double Z)
{
    /// <summary>The vector's length.</summary>
    public double Length => Math.Sqrt(Dot(this));

    /// <summary>A position moved by a vector.</summary>
    public static Geocentric operator +(Geocentric a, Geocentric b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The vector from the second position to the first.</summary>
    public static Geocentric operator -(Geocentric a, Geocentric b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>A vector scaled.</summary>
    public static Geocentric operator *(double factor, Geocentric a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    internal double Dot(Geocentric other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);
}
