namespace GeoKrig.Data.Gdal;

/// <summary>One way that PROJ knows from a CRS to another.</summary>
/// <param name="Name">Its steps, such as "Inverse of UTM zone 19S + PSAD56 to WGS 84 (3)".</param>
/// <param name="AccuracyMetres">As its publisher states it; 0 for plain arithmetic, and null where unknown.</param>
/// <param name="IsBallpark">Whether it ignores a difference of datums, for lack of anything better.</param>
/// <param name="Pipeline">The same as a PROJ string.</param>
/// <param name="Area">Where it is meant to be used, in degrees.</param>
/// <param name="MissingGrids">The files that it needs and that are not installed, with commas between.</param>
internal sealed record ProjOperation(
    string Name, double? AccuracyMetres, bool IsBallpark, string Pipeline, Bounds? Area, string MissingGrids)
{
    public static ProjOperation Describe(nint context, nint operation)
    {
        var steps = Native.Text(Native.proj_get_name(operation))
            .Replace(" (with axis order normalized for visualization)", "").Split(" + ")
            .Where(step => !step.Contains("axis order change", StringComparison.OrdinalIgnoreCase)
                && !step.StartsWith("Null geographic offset", StringComparison.Ordinal));
        var accuracy = Native.proj_coordoperation_get_accuracy(context, operation);
        var hasArea = Native.proj_get_area_of_use(
            context, operation, out var west, out var south, out var east, out var north, out _) != 0 && west >= -180;
        List<string> missing = [];
        for (var grid = 0; grid < Native.proj_coordoperation_get_grid_used_count(context, operation); grid++)
        {
            if (Native.proj_coordoperation_get_grid_used(
                context, operation, grid, out var name, 0, 0, 0, 0, 0, out var isAvailable) != 0 && isAvailable == 0)
            {
                missing.Add(Native.Text(name));
            }
        }

        return new(
            string.Join(" + ", steps.DefaultIfEmpty("No change")),
            accuracy >= 0 ? accuracy : null,
            Native.proj_coordoperation_has_ballpark_transformation(context, operation) != 0,
            Native.Text(Native.proj_as_proj_string(context, operation, 0, 0)),
            hasArea ? Bounds.Unwrapped(west, south, east, north) : null,
            string.Join(", ", missing));
    }

    /// <summary>Whether a longitude and latitude lie where it is meant to be used.</summary>
    public bool Covers(double longitude, double latitude) => Area?.Reaches(longitude, latitude) ?? true;
}
