namespace GeoKrig.Geodesy.Coordinates;

/// <summary>The covariance of a position, in square metres. In a local frame x is east, y north and z up.</summary>
/// <param name="XX">The variance of x.</param>
/// <param name="YY">The variance of y.</param>
/// <param name="ZZ">The variance of z.</param>
/// <param name="XY">The covariance of x and y.</param>
/// <param name="XZ">The covariance of x and z.</param>
/// <param name="YZ">The covariance of y and z.</param>
public readonly record struct Covariance3(double XX, double YY, double ZZ, double XY, double XZ, double YZ)
{
    /// <summary>From standard deviations in metres, and correlations from −1 to 1.</summary>
    internal static Covariance3 FromDeviations(
        double x, double y, double z, double correlationXY = 0, double correlationXZ = 0, double correlationYZ = 0) =>
        new(x * x, y * y, z * z, correlationXY * x * y, correlationXZ * x * z, correlationYZ * y * z);

    /// <summary>The same covariance along three other axes, given as unit vectors in the present ones.</summary>
    internal Covariance3 Along(Geocentric x, Geocentric y, Geocentric z) =>
        new(Between(x, x), Between(y, y), Between(z, z), Between(x, y), Between(x, z), Between(y, z));

    private double Between(Geocentric a, Geocentric b) =>
        a.Dot(new(b.Dot(new(XX, XY, XZ)), b.Dot(new(XY, YY, YZ)), b.Dot(new(XZ, YZ, ZZ))));
}
