namespace GeoKrig.Geostatistics;

/// <summary>Something dropped, merged, assumed or adjusted, which the user should hear of.</summary>
/// <param name="Code">A stable name for programs, such as <c>duplicates_merged</c>.</param>
/// <param name="Message">What happened and what to do about it.</param>
/// <param name="Count">How many rows, points or cells it concerns; 0 where that has no meaning.</param>
public sealed record Notice(string Code, string Message, long Count = 0)
{
    /// <summary>The same, said of one of several things.</summary>
    internal Notice About(string subject) => this with { Message = $"{subject}: {Message}" };
}
