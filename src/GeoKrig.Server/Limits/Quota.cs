namespace GeoKrig.Server.Limits;

/// <summary>A limit that an operator can set.</summary>
/// <param name="Name">Its setting.</param>
/// <param name="Unit">What it counts.</param>
/// <param name="Usual">Its value on a server where it is not set.</param>
/// <param name="Help">What it bounds.</param>
/// <param name="Ceiling">The most that it can be set to.</param>
internal sealed record Quota(string Name, string Unit, double Usual, string Help, double Ceiling = 1e18)
{
    public const double Megabyte = 1e6;

    public static Quota Calls { get; } = new(
        "max-calls", "calls", Math.Max(64, 4 * Environment.ProcessorCount), "Tool calls running at once.");

    public static Quota Memory { get; } = new(
        "max-memory-mb", "MB", 0, "Memory for all calls together. [default: 75% of the container's or machine's]", 1e9);

    public static Quota Message { get; } = new("max-message-mb", "MB", 512, "One request, once decompressed.", 2000);

    public static Quota File { get; } = new("max-file-mb", "MB", 1000, "One text table, or a zip's contents.", 1000);

    public static Quota Points { get; } = new("max-points", "rows", 20e6, "Rows of one table or layer.");

    public static Quota Cells { get; } = new("max-cells", "cells", 1e9, "Cells of one call's grid or window.");

    public static Quota Values { get; } = new("max-values", "values", 1e10, "Cells times bands of one raster.");

    public static Quota Realisations { get; } = new(
        "max-realisations", "realisations", 10_000, "Realisations of one simulation.", 10_000);

    public static Quota Work { get; } = new(
        "max-gigaflop", "GFLOP", 1e6, "The estimated arithmetic of one call, in billions of operations.");

    public static Quota Time { get; } = new("max-seconds", "s", 86_400, "The duration of one call.", 4e6);

    public static IReadOnlyList<Quota> All { get; } =
        [Calls, Memory, Message, File, Points, Cells, Values, Realisations, Work, Time];
}
