namespace GeoKrig.Data.Series;

/// <summary>What a series' three coordinates are.</summary>
internal enum SeriesAxes
{
    /// <summary>X, Y and Z in metres, with errors on those axes.</summary>
    Geocentric,

    /// <summary>Longitude and latitude in degrees and height in metres, with errors east, north and up.</summary>
    Geodetic,

    /// <summary>East, north and up in metres from some origin, with errors on those axes.</summary>
    Local,
}

/// <summary>Three numbers, one for each axis; or, as correlations, for the axes 1–2, 1–3 and 2–3.</summary>
internal readonly record struct Triple(double A, double B, double C)
{
    public bool IsFinite => double.IsFinite(A + B + C);

    /// <summary>Whether, as geocentric coordinates, it is near the Earth's surface.</summary>
    public bool IsOnEarth => Math.Sqrt((A * A) + (B * B) + (C * C)) is > 6.34e6 and < 6.40e6;

    public bool IsWithin(double least, double most) =>
        Math.Min(A, Math.Min(B, C)) >= least && Math.Max(A, Math.Max(B, C)) <= most;
}

/// <summary>One day's solution. Errors of 0 are unknown.</summary>
internal readonly record struct Solution(DateOnly Day, Triple Coordinates, Triple Errors, Triple Correlations)
{
    private const double LargestError = 1e3;
    private const double LargestCoordinate = 1e8;

    public bool IsSound(SeriesAxes axes) => Errors.IsWithin(0, LargestError) && Correlations.IsWithin(-1, 1)
        && axes switch
        {
            SeriesAxes.Geocentric => Coordinates.IsOnEarth,
            SeriesAxes.Geodetic => IsPlace(Coordinates),
            _ => Coordinates.IsWithin(-LargestCoordinate, LargestCoordinate),
        };

    public static bool IsPlace(Triple geodetic) =>
        Math.Abs(geodetic.A) <= 720 && Math.Abs(geodetic.B) <= 90 && Math.Abs(geodetic.C) <= 20_000;
}

/// <summary>What one file holds of one station, in the file's order.</summary>
internal sealed record StationRecord(string Station, string Source, SeriesAxes Axes)
{
    public List<Solution> Solutions { get; } = [];

    /// <summary>The longitude, latitude and height of a local series, where the file gives them.</summary>
    public Triple? Place { get; init; }

    /// <summary>Whether local coordinates count from exactly that place, so that files can be joined.</summary>
    public bool CountsFromPlace { get; init; }
}
