using GeoKrig.Reports.Charts.Maps;
using GeoKrig.Reports.Drawing;
using ScottPlot;

namespace GeoKrig.Reports.Charts;

/// <summary>A north-up map at one scale in both directions. Every layer is optional.</summary>
internal sealed class MapChart : Chart
{
    private const float Left = Frame.LabelRoom + 26;
    private const float ShortestSide = 200;

    public MapRaster? Raster { get; init; }

    public MapPoints? Points { get; init; }

    public IReadOnlyList<MapHighlight> Highlights { get; init; } = [];

    /// <summary>What the highlights are, for the legend.</summary>
    public string? HighlightName { get; init; }

    public IReadOnlyList<MapOutline> Outlines { get; init; } = [];

    public MapArrows? Arrows { get; init; }

    /// <summary>Whether x and y are degrees of longitude, with any multiple of 360° added, and of latitude.</summary>
    public bool Geographic { get; init; }

    /// <summary>By default "Easting" or "Longitude".</summary>
    public string? XLabel { get; init; }

    /// <summary>By default "Northing" or "Latitude".</summary>
    public string? YLabel { get; init; }

    public override string Description =>
        $"Map of {Raster?.Label ?? Points?.Scale?.Label ?? Points?.Name ?? "the area"}";

    public override Frame Compose()
    {
        var extent = new MapExtent(this);
        var frame = LayOut(extent);
        if (extent.IsEmpty)
        {
            frame.MarkEmpty();
            return frame;
        }

        var overlays = new MapOverlays(frame, extent);
        ColourScale? scale = null;
        if (Raster is not null)
        {
            var shared = Points?.Scale is null ? Points?.Values : null;
            scale = new ColourScale(Raster.Ramp, Interval.Of(Raster.Values).With(shared), Raster.Label);
            frame.ColourBars.Add(scale.DrawBar);
            RasterLayer.Add(frame, Raster, scale);
        }

        overlays.AddOutlines(Outlines);
        if (Raster is { Contours: true } && scale is not null)
        {
            ContourLayer.Add(frame, Raster, scale, overlays.Symbols);
        }

        if (Points is not null)
        {
            if (Points.Values is not null && (Points.Scale is not null || scale is null))
            {
                var (label, ramp) = Points.Scale ?? (Points.Name, Ramp.Values);
                scale = new ColourScale(ramp, Interval.Of(Points.Values), label);
                frame.ColourBars.Add(scale.DrawBar);
            }

            overlays.AddPoints(Points, scale, overRaster: Raster is not null);
        }

        if (Arrows is not null)
        {
            overlays.AddArrows(Arrows);
        }

        overlays.AddHighlights(Highlights, HighlightName);
        return frame;
    }

    private Frame LayOut(MapExtent extent)
    {
        var (widest, tallest) = (Width - Left - Frame.Right, Wide ? 620 : 420);
        var groundWidth = extent.X.Span * extent.Shrink;
        var perPixel = Math.Max(groundWidth / widest, extent.Y.Span / tallest);
        var width = Math.Max(ShortestSide, MathF.Round((float)(groundWidth / perPixel)));
        var height = Math.Max(ShortestSide, MathF.Round((float)(extent.Y.Span / perPixel)));
        var x = Interval.Around(extent.X.Centre, width * perPixel / extent.Shrink);
        var y = Interval.Around(extent.Y.Centre, height * perPixel);
        var area = SKRect.Create(Left + MathF.Floor((widest - width) / 2), Frame.Top, width, height);

        // Northings run along their axis, as on a map sheet, which leaves the width to the map.
        var yTicks = Ticks.Along(y, height, Geographic ? Ticks.Latitude : null).Where(tick =>
            Lettering.Width(tick.Label) / 2 < Math.Min(
                Frame.Top + ((1 - y.Fraction(tick.Position)) * height), y.Fraction(tick.Position) * height));
        var xTicks = Ticks.Along(x, width, Geographic ? Ticks.Longitude : null);
        var frame = new Frame(
            Width,
            area,
            new(x, xTicks, XLabel ?? (Geographic ? "Longitude" : "Easting")),
            new(y, [.. yTicks], YLabel ?? (Geographic ? "Latitude" : "Northing")))
        {
            YLabelX = area.Left - Left + 9,
        };
        var northings = frame.Plot.Axes.Left.TickLabelStyle;
        (northings.Rotation, northings.Alignment, northings.OffsetX) = (-90, Alignment.LowerCenter, 4);
        return frame;
    }
}
