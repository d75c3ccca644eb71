namespace GeoKrig.Data.Tables;

/// <summary>Where each row of a table is. Both coordinates are NaN where a row has no location.</summary>
/// <param name="X">Eastings or longitudes.</param>
/// <param name="Y">Northings or latitudes.</param>
/// <param name="Crs">Null for planar coordinates.</param>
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
