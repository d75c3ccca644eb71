using GeoKrig.Data.Series;
using GeoKrig.Geodesy.Coordinates;
using GeoKrig.Geodesy.Gnss;

namespace GeoKrig.Tools.Displacements;

/// <summary>What one file holds of one station, as east, north and up.</summary>
/// <param name="Station">The station.</param>
/// <param name="Source">The file.</param>
/// <param name="Frame">Its local frame; null where the file does not say where it is.</param>
/// <param name="CountsFromFrame">Whether positions count from the frame's very origin, so that parts can join.</param>
/// <param name="Days">The positions.</param>
internal sealed record SeriesPart(
    string Station, string Source, LocalFrame? Frame, bool CountsFromFrame, DailyPosition[] Days)
{
    public static SeriesPart Of(StationRecord record)
    {
        var solutions = record.Solutions;
        if (record.Axes == SeriesAxes.Local)
        {
            var first = record.CountsFromPlace ? default : solutions[0].Coordinates;
            DailyPosition Local(Solution one) => new(one.Day, EnuEstimate.Of(
                new(one.Coordinates.A - first.A, one.Coordinates.B - first.B, one.Coordinates.C - first.C),
                CovarianceOf(one)));
            return new(
                record.Station, record.Source, record.Place is { } place ? FrameAt(place) : null,
                record.CountsFromPlace, [.. solutions.Select(Local)]);
        }

        var isGeocentric = record.Axes == SeriesAxes.Geocentric;
        var positions = solutions.ConvertAll(one => isGeocentric
            ? new Geocentric(one.Coordinates.A, one.Coordinates.B, one.Coordinates.C)
            : Ellipsoid.Wgs84.ToGeocentric(new(one.Coordinates.A, one.Coordinates.B, one.Coordinates.C)));

        // The median, since any one day may be a blunder.
        var frame = LocalFrame.At(
            new Geocentric(
                Robust.Median(positions.Select(position => position.X)),
                Robust.Median(positions.Select(position => position.Y)),
                Robust.Median(positions.Select(position => position.Z))),
            Ellipsoid.Wgs84);
        DailyPosition Turned(Solution one, int i) => new(one.Day, EnuEstimate.Of(
            frame.ToLocal(positions[i]), isGeocentric ? frame.ToLocal(CovarianceOf(one)) : CovarianceOf(one)));
        return new(record.Station, record.Source, frame, true, [.. solutions.Select(Turned)]);
    }

    public static LocalFrame FrameAt(Triple place) =>
        LocalFrame.At(new Geodetic(place.A, place.B, place.C), Ellipsoid.Wgs84);

    /// <summary>The positions in a frame close by, whose axes are as good as parallel for the errors.</summary>
    public IEnumerable<DailyPosition> In(LocalFrame frame) => Days.Select(day => day with
    {
        Position = day.Position with { Value = frame.ToLocal(Frame!.ToGeocentric(day.Position.Value)) },
    });

    private static Covariance3 CovarianceOf(Solution one) => Covariance3.FromDeviations(
        one.Errors.A, one.Errors.B, one.Errors.C, one.Correlations.A, one.Correlations.B, one.Correlations.C);
}
