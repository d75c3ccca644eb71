namespace GeoKrig.Server.Limits;

/// <summary>A server's limits, and how much of them its running calls hold.</summary>
internal sealed class Capacity
{
    // Claims are estimates, and the collector needs room. Large calls stop earlier, so that small ones still fit.
    private const double ShareOfLargeCalls = 0.7, ShareOfAllCalls = 0.85, LargestSmallCall = 0.01;

    private readonly Lock gate = new();
    private readonly IReadOnlyDictionary<Quota, double> limits;

    /// <summary>A shared server's, with a value for every quota.</summary>
    public Capacity(IReadOnlyDictionary<Quota, double> limits) => (this.limits, IsShared) = (limits, true);

    private Capacity() => limits = new Dictionary<Quota, double>
    {
        [Quota.Memory] = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / Quota.Megabyte,
        [Quota.Cells] = Quota.Cells.Usual,
        [Quota.Values] = Quota.Values.Usual,
    };

    public bool IsShared { get; }

    public int Calls { get; private set; }

    public long ClaimedBytes { get; private set; }

    /// <summary>The most memory that one call can claim.</summary>
    public double MostBytesOfACall => this[Quota.Memory] * Quota.Megabyte * (IsShared ? ShareOfLargeCalls : 1);

    public double this[Quota quota] => limits.GetValueOrDefault(quota, double.PositiveInfinity);

    /// <summary>For a user's own run: only what keeps a slip from filling the memory or the disk.</summary>
    public static Capacity OfOwnMachine() => new();

    /// <summary>Such as "the limit of 64 calls (--max-calls)".</summary>
    public string Describe(Quota quota) =>
        $"the limit of {this[quota]:#,0.###} {quota.Unit}{(IsShared ? $" (--{quota.Name})" : "")}";

    public void Enter()
    {
        lock (gate)
        {
            Calls = Calls < this[Quota.Calls]
                ? Calls + 1
                : throw new LimitException(null, $"The server is at {Describe(Quota.Calls)}. Try again shortly.");
        }
    }

    /// <summary>Sets more memory aside for a call that will then hold <paramref name="total"/>.</summary>
    public bool TryClaim(long more, long total)
    {
        var memory = this[Quota.Memory] * Quota.Megabyte;
        var room = total > memory * LargestSmallCall || !IsShared ? MostBytesOfACall : memory * ShareOfAllCalls;
        lock (gate)
        {
            var fits = ClaimedBytes + more <= room;
            ClaimedBytes += fits ? more : 0;
            return fits;
        }
    }

    public void Leave(long claimedBytes)
    {
        lock (gate)
        {
            Calls--;
            ClaimedBytes -= claimedBytes;
        }
    }
}
