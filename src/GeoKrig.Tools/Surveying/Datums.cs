using GeoKrig.Data.Gdal;
using GeoKrig.Geodesy.Coordinates;
using GeoKrig.Tools.Inputs;

namespace GeoKrig.Tools.Surveying;

/// <summary>What the geodetic tools need to know of the points' datum.</summary>
internal static class Datums
{
    // Modern frames are within a few metres of each other, and classical datums tens to hundreds off them.
    private const double SameFrameMetres = 5;

    public static Crs Required(PointTable points) =>
        points.Locations.Crs is { } crs && (crs.IsGeographic || crs.IsProjected)
            ? crs
            : throw points.Table.Fault("this tool must know where on the earth it is. Give its CRS with --crs.", "crs");

    public static Ellipsoid EllipsoidOf(Crs crs) => Ellipsoid.FromAxes(crs.SemiMajorAxis, crs.SemiMinorAxis);

    /// <summary>Degrees from Greenwich: on the system's own datum where it counts so, and else on WGS 84.</summary>
    public static Crs InDegrees(Crs crs) =>
        crs.Geographic is { PrimeMeridian: 0 } own && Math.Abs(double.RadiansToDegrees(own.UnitSize) - 1) < 1e-9
            ? own
            : Crs.Wgs84;

    /// <summary>Degrees as GNSS gives them: on the points' own datum if it is a modern one, else on WGS 84.</summary>
    public static Crs AsGnss(PointTable points)
    {
        var own = InDegrees(Required(points));
        return Shift(points, Crs.Wgs84) is (var metres, { IsBallpark: false }) && metres > SameFrameMetres
            ? Crs.Wgs84
            : own;
    }

    /// <summary>Warns where points are moved to a grid's datum, since their heights are not.</summary>
    public static void WarnOfShift(ToolCall call, PointTable points, Crs? grid)
    {
        if (points.Locations.Crs is not { } own || grid is null || Shift(points, grid) is not (var metres, { } used))
        {
            return;
        }

        var ellipsoidsDiffer = Math.Abs(own.SemiMajorAxis - grid.SemiMajorAxis) > 1;
        if (metres > SameFrameMetres || ellipsoidsDiffer)
        {
            call.Warn(new(
                used.IsBallpark ? "ballpark_transformation" : "datum_shifted",
                $"The points are on {own.Geographic.Title} and the grid is on {grid.Geographic.Title}. " +
                (used.IsBallpark
                    ? "PROJ knows no transformation between them, so positions may be off by hundreds of metres. "
                    : $"Positions were moved {metres:F0} m by {used.Name}. ") +
                "Heights were not changed: h must be above the grid's ellipsoid, as it is from GNSS."));
        }
    }

    /// <summary>How far the first point's longitude and latitude move on another datum, and by what.</summary>
    private static (double Metres, ProjOperation? Used) Shift(PointTable points, Crs target)
    {
        if (points.Locations.Crs is not { } crs || !(crs.IsGeographic || crs.IsProjected)
            || InDegrees(crs).IsSameAs(InDegrees(target)))
        {
            return default;
        }

        var first = points.SitesOf([Array.FindIndex(points.Locations.X, double.IsFinite)]).To(InDegrees(crs));
        var (x, y, z) = (first.X[0], first.Y[0], 0.0);
        using var conversion =
            ParameterErrors.On("crs", () => new ProjConversion(first.Crs!, InDegrees(target), false));
        var used = conversion.Apply(ref x, ref y, ref z);
        var globe = Ellipsoid.Wgs84;
        return ((globe.ToGeocentric(new(x, y, 0)) - globe.ToGeocentric(new(first.X[0], first.Y[0], 0))).Length, used);
    }
}
