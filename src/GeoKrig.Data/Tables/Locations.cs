namespace GeoKrig.Data.Tables;

/// <summary>Each row's easting and northing, or longitude and latitude; both NaN where it has no location.</summary>
internal sealed record Locations(double[] X, double[] Y, Crs? Crs)
{
    /// <summary>The same places in another CRS. If either is planar, the coordinates stay as they are.</summary>
    public Locations To(Crs? target, CancellationToken cancellation)
    {
        double[] x = [.. X], y = [.. Y];
        Crs.Transform(Crs, target, x, y, cancellation);
        return new(x, y, target);
    }
}
