namespace GeoKrig.Tools.Inputs;

/// <summary>
/// Where distances are measured: the plane of the data's CRS, or its ellipsoid for longitude and latitude.
/// </summary>
internal sealed class Space
{
    private readonly GlobeFrame? globe;

    public Space(Sites data)
    {
        Crs = data.Crs;
        if (Crs is { IsGeographic: true })
        {
            globe = GlobeFrame.Around(Degrees(data.X), Degrees(data.Y), Crs.SemiMajorAxis, Crs.SemiMinorAxis);
        }
    }

    public Crs? Crs { get; }

    /// <summary>The unit of distances, such as "metre"; empty for planar coordinates.</summary>
    public string Unit => globe is not null ? "metre" : Crs?.UnitName ?? "";

    /// <summary>The unit for a label, such as "m"; empty for planar coordinates.</summary>
    public string UnitSymbol => Unit is "metre" or "meter" or "Meter" ? "m" : Unit;

    /// <summary>The points at some sites, and which sites they are where some lie outside the CRS.</summary>
    public (PointSet Points, int[]? Placed) TryPlace(Sites sites)
    {
        var (x, y, _) = sites = sites.To(Crs);
        var pole = globe is null ? double.MaxValue : (Math.PI / 2 / Crs!.UnitSize) + 1e-9;
        var allPlaced = true;
        for (var i = 0; i < x.Length; i++)
        {
            allPlaced &= double.IsFinite(x[i]) && Math.Abs(y[i]) <= pole;
        }

        int[]? placed = allPlaced
            ? null
            : [.. Enumerable.Range(0, x.Length).Where(i => double.IsFinite(x[i]) && Math.Abs(y[i]) <= pole)];
        (x, y, _) = placed is null ? sites : sites.Subset(placed);
        var points = globe?.Place(Degrees(x), Degrees(y), sites.Cancellation) ?? new PointSet(x, y, null, isFlat: true);
        return (points, placed);
    }

    public PointSet Place(Sites sites, string parameter) => TryPlace(sites) is (var points, null)
        ? points
        : throw new InputException(parameter, $"Some places lie outside {Crs}. Check their coordinates and CRS.");

    private double[] Degrees(double[] angles)
    {
        var degrees = double.RadiansToDegrees(Crs!.UnitSize);
        return Math.Abs(degrees - 1) < 1e-9 ? angles : Array.ConvertAll(angles, angle => angle * degrees);
    }
}
