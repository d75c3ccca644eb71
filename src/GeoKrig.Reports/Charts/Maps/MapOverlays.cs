using GeoKrig.Reports.Drawing;

namespace GeoKrig.Reports.Charts.Maps;

/// <summary>Draws what lies over a map's raster. Each mark has a pale edge, so that it shows on any colour.</summary>
internal sealed class MapOverlays(Frame frame, MapExtent extent)
{
    private const int MostPointsOverRaster = 1000;
    private const int MostPoints = 10_000;
    private const int MostArrows = 1000;
    private const int MostLabels = 40;
    private const float RingRadius = 6.5f;

    private static readonly SKColor Halo = SKColors.White.WithAlpha(190);

    /// <summary>Where the points that have been added lie.</summary>
    public List<SKPoint> Symbols { get; } = [];

    public void AddOutlines(IReadOnlyList<MapOutline> outlines) => frame.Draw(canvas =>
    {
        using var path = new SKPath();
        foreach (var (x, y) in outlines)
        {
            foreach (var run in Polyline.Runs(Marks.Drawable(x, y)))
            {
                path.AddPoly(Array.ConvertAll(run, i => ToPixel(x[i], y[i])), close: false);
            }
        }

        StrokeWithHalo(canvas, path, Palette.Ink, 1.2f);
    });

    /// <summary>Adds the points, coloured by <paramref name="scale"/> if they have values.</summary>
    public void AddPoints(MapPoints points, ColourScale? scale, bool overRaster)
    {
        var visible = Visible(points.X, points.Y, points.Values ?? points.X);
        var shown = Marks.Sample(visible, overRaster ? MostPointsOverRaster : MostPoints);
        var radius = Marks.DotRadius(shown.Length);
        var coloured = points.Values is not null && scale is not null;
        var (fill, edge) = coloured ? (Palette.Faint, Palette.Ink) : (Palette.Ink, Halo);
        radius *= coloured ? (overRaster ? 1 : 1.35f) : 0.7f;
        Symbols.AddRange(shown.Select(i => ToPixel(points.X[i], points.Y[i])));
        frame.Draw(canvas =>
        {
            var outlined = overRaster || shown.Length <= MostPointsOverRaster;
            foreach (var i in shown)
            {
                var colour = coloured ? scale![points.Values![i]] : fill;
                var rim = colour.IsDark() && overRaster ? Halo : edge;
                canvas.Dot(ToPixel(points.X[i], points.Y[i]), radius, colour, outlined ? rim : SKColors.Empty);
            }
        });
        if (shown.Length > 0)
        {
            frame.Legend.Add(points.Name + Share(shown, visible), Marks.DotSymbol(fill, edge), 10);
        }
    }

    public void AddArrows(MapArrows arrows)
    {
        if (extent.ArrowScale == 0)
        {
            return;
        }

        var visible = Visible(arrows.X, arrows.Y, arrows.East, arrows.North);
        var shown = Marks.Sample(visible, MostArrows);
        frame.Draw(canvas =>
        {
            foreach (var i in shown)
            {
                var tip = extent.Tip(arrows, i);
                DrawArrow(canvas, ToPixel(arrows.X[i], arrows.Y[i]), frame.ToPixel(tip.X, tip.Y));
            }
        });

        var pixelsPerUnit = extent.ArrowScale / frame.Y.Range.Span * frame.Area.Height;
        var size = Ticks.RoundStep(28 / pixelsPerUnit);
        frame.Legend.Add(
            $"{Numbers.Format(size)} {arrows.Unit}{Share(shown, visible)}",
            (canvas, box) => DrawArrow(canvas, new(box.Left, box.MidY), new(box.Right, box.MidY)),
            (float)(size * pixelsPerUnit));
    }

    public void AddHighlights(IReadOnlyList<MapHighlight> highlights, string? name)
    {
        var shown = highlights.Select(point => (At: ToPixel(point.X, point.Y), point.Label))
            .Where(point => frame.Shows(point.At)).ToArray();
        frame.Draw(canvas =>
        {
            foreach (var at in shown.Select(point => point.At).DistinctBy(at => ((int)(at.X / 3), (int)(at.Y / 3))))
            {
                DrawRing(canvas, at);
            }

            var labelled = shown.Take(MostLabels).ToArray();
            var taken = labelled.Select(point => Around(point.At, 2 * RingRadius, 2 * RingRadius)).ToList();
            foreach (var (at, label) in labelled)
            {
                WriteBeside(canvas, at, Lettering.Fit(label, 120), taken);
            }
        });
        if (shown.Length > 0)
        {
            frame.Legend.Add(name, (canvas, box) => DrawRing(canvas, new(box.MidX, box.MidY)), 16);
        }
    }

    private static string Share(int[] shown, int[] all) =>
        shown.Length < all.Length ? $" ({Numbers.Count(shown.Length)} of {Numbers.Count(all.Length)} shown)" : "";

    private static SKRect Around(SKPoint centre, float width, float height) =>
        SKRect.Create(centre.X - (width / 2), centre.Y - (height / 2), width, height);

    private static void StrokeWithHalo(SKCanvas canvas, SKPath path, SKColor colour, float width)
    {
        using var halo = Palette.Stroke(Halo, width + 1.2f);
        using var pen = Palette.Stroke(colour, width);
        canvas.DrawPath(path, halo);
        canvas.DrawPath(path, pen);
    }

    private static void DrawRing(SKCanvas canvas, SKPoint at)
    {
        using var ring = new SKPath();
        ring.AddCircle(at.X, at.Y, RingRadius);
        StrokeWithHalo(canvas, ring, Palette.Alarm, 1.8f);
    }

    private static void DrawArrow(SKCanvas canvas, SKPoint tail, SKPoint tip)
    {
        var length = SKPoint.Distance(tail, tip);
        var head = Math.Min(7, 0.6f * length);
        var (neck, barb, shaft) = (length - head, 0.42f * head, Math.Min(0.7f, 0.2f * head));
        using var arrow = new SKPath();
        arrow.AddPoly(
        [
            new(0, -shaft), new(neck, -shaft), new(neck, -barb), new(length, 0),
            new(neck, barb), new(neck, shaft), new(0, shaft),
        ]);
        arrow.Transform(SKMatrix.CreateRotation(MathF.Atan2(tip.Y - tail.Y, tip.X - tail.X)));
        arrow.Offset(tail);
        using var halo = Palette.Stroke(Halo, 1.5f);
        using var ink = Palette.Fill(Palette.Ink);
        canvas.DrawPath(arrow, halo);
        canvas.DrawPath(arrow, ink);
    }

    /// <summary>Writes a label on the first side of a ring that is free, if any is.</summary>
    private void WriteBeside(SKCanvas canvas, SKPoint at, string text, List<SKRect> taken)
    {
        var width = Lettering.Width(text);
        var (across, up) = (RingRadius + 4 + (width / 2), RingRadius + 9);
        SKPoint[] sides =
        [
            new(across, 0), new(-across, 0), new(0, -up), new(0, up),
            new(across, -up), new(-across, -up), new(across, up), new(-across, up),
        ];
        var free = sides.Select(side => Around(at + side, width, Lettering.Size))
            .Where(box => frame.Area.Contains(box) && !taken.Exists(box.IntersectsWith));
        foreach (var box in free.Take(1).ToArray())
        {
            canvas.Write(text, new(box.MidX, box.MidY));
            taken.Add(box);
        }
    }

    private SKPoint ToPixel(double x, double y) => frame.ToPixel(extent.Unwrap(x), y);

    /// <summary>The drawable rows that lie on the map, given columns that start with x and y.</summary>
    private int[] Visible(params double[][] columns) =>
        Array.FindAll(Marks.Drawable(columns), i => frame.Shows(ToPixel(columns[0][i], columns[1][i])));
}
