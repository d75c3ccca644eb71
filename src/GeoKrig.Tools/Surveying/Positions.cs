using GeoKrig.Contracts.V1;
using GeoKrig.Data.Tables;
using GeoKrig.Geodesy.Coordinates;
using GeoKrig.Tools.Inputs;

namespace GeoKrig.Tools.Surveying;

/// <summary>Three coordinates for each row of a table, all NaN where it has no position.</summary>
/// <param name="X">Eastings, longitudes or geocentric X.</param>
/// <param name="Y">Northings, latitudes or geocentric Y.</param>
/// <param name="Z">Heights or geocentric Z; null where there are none.</param>
/// <param name="Crs">Their system.</param>
internal sealed record Positions(double[] X, double[] Y, double[]? Z, Crs Crs)
{
    // Nearer the centre, coordinates are in kilometres or of another kind.
    private const double LeastRadius = 1e6;

    /// <summary>Reads the points of a conversion. Local and datum-only geocentric ones become geodetic.</summary>
    public static (Table Table, Positions Positions) Read(InputReader inputs, ConvertRequest request)
    {
        var reading = request.Reading ?? new();
        var crs = InputReader.ParseCrs(reading.Crs, "crs") ?? InputReader.ParseCrs(request.Points.Crs, "points");
        var form = request.Given == default && crs?.IsGeocentric == true ? CoordinateForm.Geocentric : request.Given;
        if (form is CoordinateForm.Unspecified or CoordinateForm.Geodetic)
        {
            var points = inputs.Points(request.Points);
            var heights = request.Z.Length > 0 ? points.Numbers(request.Z, "z") : null;
            _ = points.CompleteRows(heights is null ? [] : [($"'{request.Z}'", heights)], "not converted");
            var own = Datums.Required(points);
            return form == CoordinateForm.Geodetic && !own.IsGeographic
                ? throw new InputException("given", $"{own} is not in longitude and latitude. Leave this out.")
                : (points.Table, new(points.Locations.X, points.Locations.Y, heights, own));
        }

        var table = inputs.MainTable(request.Points);
        var isLocal = form == CoordinateForm.Local;
        double[] Axis(string given, string flag, string local) => ParameterErrors.On(
            flag, () => table.Numbers(given.Length > 0 ? given : isLocal ? local : flag));
        double[] x = Axis(reading.X, "x", "east"), y = Axis(reading.Y, "y", "north"), z = Axis(request.Z, "z", "up");
        _ = new PointTable(table, new([.. x.Select((value, row) => value + y[row] + z[row])], y, null))
            .CompleteRows([], "not converted");
        crs ??= Crs.Wgs84;
        var frame = isLocal ? FrameAt(request.Origin, crs) : null;
        Geocentric[] places =
        [
            .. x.Select((_, i) => frame?.ToGeocentric(new EastNorthUp(x[i], y[i], z[i])) ?? new(x[i], y[i], z[i])),
        ];
        if (!crs.IsGeocentric || crs.UnitSize == 1)
        {
            RequireNearSurface(table, places);
        }

        return (table, crs.IsGeocentric && !isLocal ? new(x, y, z, crs) : Of(places, DatumOf(crs, "crs")));
    }

    /// <summary>Longitude and latitude on a system's own datum, which the other forms are worked out from.</summary>
    public static Crs DatumOf(Crs crs, string parameter) => Datums.InDegrees(crs).IsSameAs(crs.Geographic)
        ? crs.Geographic
        : throw new InputException(
            parameter, $"{crs} does not count degrees from Greenwich. Convert to a CRS that does, with --to-crs.");

    public static LocalFrame FrameAt(IReadOnlyList<double> origin, Crs crs) =>
        origin is [>= -360 and <= 360 and var longitude, >= -90 and <= 90 and var latitude, var height]
            ? LocalFrame.At(new Geodetic(longitude, latitude, height), Datums.EllipsoidOf(crs))
            : throw new InputException(
                "origin", "Local coordinates need their origin as longitude,latitude,height, in degrees and metres.");

    /// <summary>Where the rows are, on a map.</summary>
    public Locations OnMap()
    {
        var flat = !Crs.IsGeocentric ? this : Of(
            [.. X.Select((x, row) => Crs.UnitSize * new Geocentric(x, Y[row], Z![row]))], Crs.Geographic);
        return new(flat.X, flat.Y, flat.Crs);
    }

    /// <summary>These positions as columns. For a geocentric or local form they must be geodetic.</summary>
    public Column[] ToColumns(CoordinateForm form, LocalFrame? frame)
    {
        if (form is CoordinateForm.Unspecified or CoordinateForm.Geodetic)
        {
            Column[] flat = [new(Crs.IsGeographic ? "lon" : "x", X), new(Crs.IsGeographic ? "lat" : "y", Y)];
            return Z is null ? flat : [.. flat, new(Crs.IsGeocentric ? "z" : "height", Z)];
        }

        var ellipsoid = Datums.EllipsoidOf(Crs);
        var places = X.Select((x, row) => ellipsoid.ToGeocentric(new(x, Y[row], Z![row]))).ToList();
        static Column Axis<T>(string name, List<T> items, Func<T, double> part) =>
            new(name, items.Select(item => part(item) + 0.0).ToArray());
        return frame is not null && places.ConvertAll(frame.ToLocal) is var local
            ? [Axis("east", local, p => p.East), Axis("north", local, p => p.North), Axis("up", local, p => p.Up)]
            : [Axis("x", places, p => p.X), Axis("y", places, p => p.Y), Axis("z", places, p => p.Z)];
    }

    private static Positions Of(Geocentric[] places, Crs geographic)
    {
        var geodetic = Array.ConvertAll(places, Datums.EllipsoidOf(geographic).ToGeodetic);
        return new(
            Array.ConvertAll(geodetic, place => place.LongitudeDegrees),
            Array.ConvertAll(geodetic, place => place.LatitudeDegrees),
            Array.ConvertAll(geodetic, place => place.HeightMetres),
            geographic);
    }

    private static void RequireNearSurface(Table table, Geocentric[] places)
    {
        if (Array.FindIndex(places, place => place.Length < LeastRadius) is >= 0 and var row)
        {
            throw table.Fault(
                row, null, $"it is only {places[row].Length:F0} m from the earth's centre. Give X, Y and Z in metres.");
        }
    }
}
