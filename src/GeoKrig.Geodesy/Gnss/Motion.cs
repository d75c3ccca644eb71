namespace GeoKrig.Geodesy.Gnss;

/// <summary>How far, or how fast, one station moved.</summary>
internal sealed record StationMotion(StationSeries Station, EnuEstimate Motion)
{
    /// <summary>The stations from which a gap was filled; none where the motion was observed.</summary>
    public IReadOnlyList<string> Donors { get; init; } = [];

    public bool IsImputed => Donors.Count > 0;
}

/// <summary>A station that could not be used, and why, as in "its series ends on 2015-08-28".</summary>
internal sealed record UnusedStation(string Name, string Reason);

/// <summary>The motions of a network over one period.</summary>
internal sealed record NetworkMotion(IReadOnlyList<StationMotion> Stations, IReadOnlyList<UnusedStation> Unused)
{
    public double MedianHorizontal => Robust.Median(Stations.Select(station => station.Motion.Value.Horizontal));
}
