namespace GeoKrig.Geostatistics.Statistics;

/// <summary>Which cell sizes to try, and how to choose among them. Sizes are widths from west to east.</summary>
public sealed record DeclusteringOptions
{
    /// <summary>A twenty-fifth of the largest by default.</summary>
    public double? SmallestCell { get; init; }

    /// <summary>About half the data's longer side by default, so that the sizes are round numbers.</summary>
    public double? LargestCell { get; init; }

    /// <summary>The steps from the smallest size to the largest, 24 by default.</summary>
    public int Steps { get; init; } = 24;

    /// <summary>The origins that each size's weights are averaged over, 5 by default.</summary>
    public int Offsets { get; init; } = 5;

    /// <summary>A cell's height over its width, 1 by default.</summary>
    public double Aspect { get; init; } = 1;

    /// <summary>Whether the least mean wins, or the greatest; by default, the side on which the curve lies.</summary>
    public bool? Minimise { get; init; }

    internal void Check()
    {
        Checked.Require(Steps >= 1 && Offsets >= 1, Steps < 1 ? "steps" : "offsets", "At least 1 is needed.");
        Checked.Positive(Aspect);
        Checked.Positive(SmallestCell ?? 1, nameof(SmallestCell));
        Checked.Positive(LargestCell ?? 1, nameof(LargestCell));
    }
}
