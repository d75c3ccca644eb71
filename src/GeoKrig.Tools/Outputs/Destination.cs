using GeoKrig.Contracts.V1;
using GeoKrig.Data.Vectors;
using GeoKrig.Tools.Inputs;

namespace GeoKrig.Tools.Outputs;

/// <summary>An output, and the numbers of the bands of a surface that go into it.</summary>
internal sealed record Delivery(OutputTarget Output, int[] Bands)
{
    public T[] Pick<T>(IReadOnlyList<T> byBand) => Array.ConvertAll(Bands, band => byBand[band]);
}

/// <summary>Where a tool's surface is wanted: at points or on a grid, within any mask.</summary>
internal abstract class Destination(Crs? crs, IReadOnlyList<Area> masks)
{
    public Crs? Crs => crs;

    public bool IsMasked => masks.Count > 0;

    /// <summary>The table of target points; null for a grid.</summary>
    public virtual PointTable? Points => null;

    /// <summary>The whole grid, of which a window may be asked for; null for points.</summary>
    public virtual GridGeometry? Geometry => null;

    /// <summary>The number of targets.</summary>
    public abstract long Count { get; }

    /// <summary>The target points, or places spread over the whole grid, whatever its window.</summary>
    public abstract Sites Outline { get; }

    /// <summary>
    /// Settles the targets and checks them, which is quick, so that a mistake is found before any fitting.
    /// </summary>
    /// <param name="inputs">Opens the target's files.</param>
    /// <param name="target">What the request asks for.</param>
    /// <param name="data">Where the data are.</param>
    /// <param name="cover">Gives, in a CRS, what a grid with no extent or mask covers in place of the data.</param>
    public static Destination Plan(InputReader inputs, Target? target, Sites data, Func<Crs?, Bounds>? cover = null)
    {
        target ??= new();
        RefuseConflicts(target);
        var points = target.At is null ? null : inputs.MorePoints(target.At, "at", data.Crs);
        using var like =
            target.Like is null ? null : inputs.Raster(target.Like, InputReader.ChoiceOf(target.Like), "like");
        var crs = points?.Locations.Crs ?? like?.Crs ?? data.Crs;
        var near = data.To(crs).Unwrapped();
        var (masks, masked) = Masks(inputs, target, near, data.Crs);
        if (points is not null)
        {
            WarnIfFar(inputs.Call, Bounds.Around(points.Locations.X, points.Locations.Y), near);
            inputs.Call.Limits.Expect(points.Table.RowCount);
            return new PointDestination(points, masks);
        }

        var grid = like is null
            ? GridPlan.Lay(inputs.Call, target, near, masked ?? cover?.Invoke(crs))
            : ParameterErrors.On("like", () => like.Grid);
        WarnIfFar(inputs.Call, new(grid.West, grid.South, grid.East, grid.North), near);
        return new GridDestination(grid, GridPlan.WindowOf(inputs.Call, target, grid), crs, masks);
    }

    /// <summary>The mask and the hull that a target asks for, and the bounds of the mask.</summary>
    /// <param name="inputs">Opens the mask.</param>
    /// <param name="target">What the request asks for.</param>
    /// <param name="data">Where the data are, unwrapped, in the CRS wanted.</param>
    /// <param name="usual">The CRS of a mask that has none of its own.</param>
    public static (Area[] Masks, Bounds? Masked) Masks(InputReader inputs, Target target, Sites data, Crs? usual)
    {
        var mask = target.Mask is null ? null : ParameterErrors.On("mask", () => Polygons.ReadArea(
            inputs.Table(target.Mask, "mask"), data.Crs, InputReader.ParseCrs(target.Mask.Crs, "mask") ?? usual));
        Area?[] areas =
            [mask, target.Hull ? Area.Hull(data.X, data.Y, inputs.Call.Limits, data.Crs?.IsGeographic == true) : null];
        return ([.. areas.OfType<Area>()], mask?.Bounds);
    }

    /// <summary>Some of the targets inside the masks, drawn evenly from the points or the whole grid.</summary>
    public Sites Sample()
    {
        // Enough that a mask of a few percent of the grid still has some hundreds.
        const int Drawn = 8000, Kept = 2000;
        var sites = Draw(IsMasked ? Drawn : Kept);
        return sites.Subset([.. (Wanted(sites) ?? Indices.All(sites.Count)).Take(Kept)]);
    }

    /// <summary>Refuses results that are too large. Writing does so too, but a tool asks before it fits.</summary>
    /// <param name="call">Has the limits.</param>
    /// <param name="bands">How many quantities are worked out.</param>
    /// <param name="written">How many of them are written; all by default.</param>
    /// <param name="advice">How to write fewer, where the tool has a way.</param>
    public abstract void Cost(ToolCall call, int bands, int? written = null, string advice = "");

    /// <summary>Evaluates a surface at the targets, into an output.</summary>
    public Rendering Write(ToolCall call, OutputTarget output, Surface surface, string stage) =>
        Write(call, [new Delivery(output, Indices.All(surface.Bands.Count))], surface, stage);

    /// <summary>Evaluates a surface once, into several outputs, and says what happened on the way.</summary>
    public Rendering Write(ToolCall call, IReadOnlyList<Delivery> deliveries, Surface surface, string stage)
    {
        var map = Render(call, deliveries, surface, stage);
        call.WarnOfEach(surface.Incidents.SelectMany(tally => tally.Notices));
        if (surface.Incidents is [var first, ..]
            && Count - map.Excluded - map.Valued - first.Total.TooFewNeighbours is > 0 and var unexplained)
        {
            call.Warn(new(
                "targets_without_covariate",
                $"{unexplained:N0} targets get no value, " +
                $"because {surface.Auxiliary} has none there or they lie outside the CRS.",
                unexplained));
        }

        if (map.Excluded == Count)
        {
            call.Warn(
                new("all_masked", "No target lies inside the mask or hull. Check the mask's CRS, and the extent."));
        }

        return map;
    }

    /// <summary>At most so many targets in a random order, always the same ones, whatever the window.</summary>
    protected abstract Sites Draw(int most);

    protected abstract Rendering Render(
        ToolCall call, IReadOnlyList<Delivery> deliveries, Surface surface, string stage);

    /// <summary>Which sites have a location inside the masks; null where all do.</summary>
    protected int[]? Wanted(Sites sites) => masks.Count == 0 && sites.Rows is null ? null :
    [
        .. Enumerable.Range(0, sites.Count)
            .Where(i => double.IsFinite(sites.X[i]) && masks.All(mask => mask.Contains(sites.X[i], sites.Y[i]))),
    ];

    private static void RefuseConflicts(Target target)
    {
        var shaping = target.Extent is not null ? "extent" : target.HasCell ? "cell" : null;
        var gridded = shaping ?? (target.Like is not null ? "like" : target.Window.Count > 0 ? "window" : null);
        if (target.At is not null && gridded is not null)
        {
            throw new InputException(
                gridded, "This describes a grid, but --at asks for points. Give one or the other.");
        }

        if (target.Like is not null && shaping is not null)
        {
            throw new InputException(shaping, "--like already sets the extent and the cell. Give one or the other.");
        }
    }

    public static void WarnIfFar(ToolCall call, Bounds targets, Sites data)
    {
        var box = Bounds.Around(data.X, data.Y);
        var offset = ((targets.West + targets.East) - (box.West + box.East)) / 2;
        offset = Math.Abs(data.Crs?.IsGeographic == true ? Math.IEEERemainder(offset, 360) : offset);
        var gap = Math.Max(
            offset - ((targets.East - targets.West + box.East - box.West) / 2),
            Math.Max(targets.South - box.North, box.South - targets.North));
        var diagonal = double.Hypot(box.East - box.West, box.North - box.South);
        var isVast = Math.Min(targets.East - targets.West, targets.North - targets.South) > 20 * diagonal;
        if (data.Count > 1 && (gap > diagonal || isVast))
        {
            call.Warn(new(
                "targets_far",
                $"The targets lie far outside the data, which span x {box.West:G7} to {box.East:G7} and y " +
                $"{box.South:G7} to {box.North:G7}. Check the targets' CRS and the order of their coordinates" +
                (data.Crs is null ? ", and give the points' CRS with --crs." : ".")));
        }
    }
}
