namespace GeoKrig.Data;

/// <summary>A rectangle. Across the antimeridian, <paramref name="East"/> is above 180.</summary>
internal readonly record struct Bounds(double West, double South, double East, double North)
{
    public bool IsEmpty => !(West <= East);

    /// <summary>Degrees as GDAL and PROJ give them, with east below west across the antimeridian.</summary>
    public static Bounds Unwrapped(double west, double south, double east, double north) =>
        new(west, south, east < west ? east + 360 : east, north);

    /// <summary>The smallest rectangle around the points that have both coordinates.</summary>
    public static Bounds Around(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double west = double.PositiveInfinity, south = west, east = -west, north = -west;
        for (var i = 0; i < x.Length; i++)
        {
            if (!double.IsNaN(x[i] + y[i]))
            {
                (west, east) = (Math.Min(west, x[i]), Math.Max(east, x[i]));
                (south, north) = (Math.Min(south, y[i]), Math.Max(north, y[i]));
            }
        }

        return new(west, south, east, north);
    }

    /// <summary>Whether these degrees hold a place, in any turn of the circle, or lie within a margin of it.</summary>
    public bool Reaches(double longitude, double latitude, double margin = 0) =>
        latitude >= South - margin && latitude <= North + margin
        && Math.Abs(Math.IEEERemainder(longitude - ((West + East) / 2), 360))
            <= ((East - West) / 2) + (margin / Math.Cos(double.DegreesToRadians(latitude)));
}
