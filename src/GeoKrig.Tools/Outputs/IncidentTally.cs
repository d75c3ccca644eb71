namespace GeoKrig.Tools.Outputs;

/// <summary>Counts the targets that a method had to treat specially, over all its tiles. Thread-safe.</summary>
/// <param name="subject">What the method predicts, where a call has several.</param>
internal sealed class IncidentTally(string? subject = null)
{
    private readonly Lock gate = new();

    public Incidents Total { get; private set; }

    public IEnumerable<Notice> Notices => Total.ToNotices().Select(one => subject is null ? one : one.About(subject));

    public void Add(Incidents more)
    {
        lock (gate)
        {
            Total = Total.Plus(more);
        }
    }
}
