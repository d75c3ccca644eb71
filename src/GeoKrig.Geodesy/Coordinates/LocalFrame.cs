namespace GeoKrig.Geodesy.Coordinates;

/// <summary>Axes that point east, north and up along the ellipsoid's normal at one place. Immutable.</summary>
public sealed class LocalFrame
{
    private readonly Geocentric east, north, up;

    private LocalFrame(Geodetic place, Geocentric origin)
    {
        (Place, Origin) = (place, origin);
        east = Ellipsoid.Normal(place.LongitudeDegrees + 90, 0);
        north = Ellipsoid.Normal(place.LongitudeDegrees, place.LatitudeDegrees + 90);
        up = Ellipsoid.Normal(place.LongitudeDegrees, place.LatitudeDegrees);
    }

    /// <summary>The origin in geodetic coordinates.</summary>
    public Geodetic Place { get; }

    /// <summary>The origin in geocentric coordinates.</summary>
    public Geocentric Origin { get; }

    /// <summary>The frame whose origin is this position.</summary>
    public static LocalFrame At(Geodetic origin, Ellipsoid ellipsoid) =>
        new(origin, Checked.NotNull(ellipsoid).ToGeocentric(origin));

    /// <summary>The frame whose origin is this position.</summary>
    public static LocalFrame At(Geocentric origin, Ellipsoid ellipsoid) =>
        new(Checked.NotNull(ellipsoid).ToGeodetic(origin), origin);

    /// <summary>Where a position lies from the origin.</summary>
    public EastNorthUp ToLocal(Geocentric position) => Rotate(position - Origin);

    /// <summary>The position that lies so far from the origin.</summary>
    public Geocentric ToGeocentric(EastNorthUp offset) =>
        Origin + ((offset.East * east) + (offset.North * north) + (offset.Up * up));

    /// <summary>A geocentric vector, such as a displacement, along this frame's axes.</summary>
    public EastNorthUp Rotate(Geocentric vector) => new(vector.Dot(east), vector.Dot(north), vector.Dot(up));

    /// <summary>A geocentric covariance along this frame's axes.</summary>
    public Covariance3 ToLocal(Covariance3 geocentric) => geocentric.Along(east, north, up);

    /// <summary>A covariance along this frame's axes as a geocentric one.</summary>
    public Covariance3 ToGeocentric(Covariance3 local) =>
        local.Along(new(east.X, north.X, up.X), new(east.Y, north.Y, up.Y), new(east.Z, north.Z, up.Z));
}
