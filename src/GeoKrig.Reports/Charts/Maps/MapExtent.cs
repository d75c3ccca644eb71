using GeoKrig.Reports.Drawing;

namespace GeoKrig.Reports.Charts.Maps;

/// <summary>The ground that a map must show.</summary>
internal sealed class MapExtent
{
    /// <summary>How far a map grows beyond its raster to show other layers, before it cuts them off instead.</summary>
    private const double MostGrowth = 2;

    private readonly double? centralLongitude;

    public MapExtent(MapChart map)
    {
        var places = Places(map);
        var (x, y) = (Interval.Empty, Interval.Empty);
        if (map.Raster?.Grid is { } grid)
        {
            (x, y) = (Interval.Of(grid.West, grid.East), Interval.Of(grid.South, grid.North));
        }

        if (map.Geographic)
        {
            centralLongitude = x.IsEmpty ? TightestCentre(places.X) : x.Centre;
        }

        var (placesX, placesY) = (Interval.Of(Array.ConvertAll(places.X, Unwrap)), Interval.Of(places.Y));
        var (allX, allY) = (x.With(placesX), y.With(placesY));
        IsEmpty = allX.IsEmpty;
        Shrink = map.Geographic && !IsEmpty
            ? Math.Max(0.02, Math.Cos(double.DegreesToRadians((y.IsEmpty ? allY : y).Centre)))
            : 1;
        if (IsEmpty || (allX.IsFlat && allY.IsFlat))
        {
            var side = map.Geographic ? 0.1 : Math.Max(10, 1e-6 * (IsEmpty ? 0 : allX.With(allY).Magnitude));
            x = Interval.Around(IsEmpty ? 0 : allX.Centre, side / Shrink);
            y = Interval.Around(IsEmpty ? 0 : allY.Centre, side);
        }
        else if (x.IsEmpty || (!placesX.IsEmpty && Size(allX, allY) <= MostGrowth * Size(x, y)))
        {
            // Symbols at the very edge need a little room, which a raster alone does not.
            var margin = (x.IsEmpty ? 0.05 : 0.015) * Size(allX, allY);
            x = Interval.Around(allX.Centre, allX.Span + (2 * margin / Shrink));
            y = Interval.Around(allY.Centre, allY.Span + (2 * margin));
        }

        (X, Y) = (x, y);
        if (map.Arrows is { } arrows)
        {
            (X, Y, ArrowScale) = WithTips(arrows);
        }
    }

    public bool IsEmpty { get; }

    public Interval X { get; }

    public Interval Y { get; }

    /// <summary>The ground length of a unit of x over that of a unit of y: the cosine of the latitude, or 1.</summary>
    public double Shrink { get; }

    /// <summary>The length of an arrow of size 1, in units of y; 0 where no arrow has any size.</summary>
    public double ArrowScale { get; }

    /// <summary>A longitude shifted to within 180° of the map's centre; any other x as it is.</summary>
    public double Unwrap(double x) => centralLongitude is { } centre ? Near(centre, x) : x;

    public (double X, double Y) Tip(MapArrows arrows, int i) => Tip(arrows, i, ArrowScale);

    private static double Near(double centre, double longitude) =>
        longitude - (360 * Math.Round((longitude - centre) / 360));

    private static double TightestCentre(double[] longitudes)
    {
        double Span(double centre) => Interval.Of(Array.ConvertAll(longitudes, x => Near(centre, x))).Span;
        return Span(180) < 0.9 * Span(0) ? 180 : 0;
    }

    private static (double[] X, double[] Y) Places(MapChart map)
    {
        (double[] X, double[] Y)[] layers =
        [
            (map.Points?.X ?? [], map.Points?.Y ?? []),
            (map.Arrows?.X ?? [], map.Arrows?.Y ?? []),
            ([.. map.Highlights.Select(point => point.X)], [.. map.Highlights.Select(point => point.Y)]),
            .. map.Outlines.Select(outline => (outline.X, outline.Y)),
        ];
        List<double> xs = [], ys = [];
        foreach (var (x, y) in layers)
        {
            var kept = Marks.Drawable(x, y);
            xs.AddRange(x.At(kept));
            ys.AddRange(y.At(kept));
        }

        return ([.. xs], [.. ys]);
    }

    private double Size(Interval x, Interval y) => Math.Max(x.Span * Shrink, y.Span);

    private (double X, double Y) Tip(MapArrows arrows, int i, double scale) =>
        (Unwrap(arrows.X[i]) + (arrows.East[i] * scale / Shrink), arrows.Y[i] + (arrows.North[i] * scale));

    private (Interval X, Interval Y, double Scale) WithTips(MapArrows arrows)
    {
        var kept = Marks.Drawable(arrows.X, arrows.Y, arrows.East, arrows.North)
            .Where(i => X.Contains(Unwrap(arrows.X[i])) && Y.Contains(arrows.Y[i])).ToArray();
        var longest = kept.Select(i => double.Hypot(arrows.East[i], arrows.North[i])).DefaultIfEmpty().Max();
        var reach = Math.Clamp(1.2 / Math.Sqrt(kept.Length), 0.05, 0.2) * Size(X, Y);
        var scale = double.IsFinite(reach / longest) ? reach / longest : 0;
        var margin = 0.015 * Size(X, Y);
        var (x, y) = (X, Y);
        foreach (var tip in kept.Select(i => Tip(arrows, i, scale)))
        {
            x = x.With(Interval.Around(tip.X, 2 * margin / Shrink));
            y = y.With(Interval.Around(tip.Y, 2 * margin));
        }

        return (x, y, scale);
    }
}
