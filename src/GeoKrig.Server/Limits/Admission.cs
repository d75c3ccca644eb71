using GeoKrig.Tools.Calls;

namespace GeoKrig.Server.Limits;

/// <summary>One call's place on the server: it holds the call to the limits, and ends it at any refusal.</summary>
internal sealed class Admission : CallLimits, IDisposable
{
    // A cell is held as text and as a number; a row becomes coordinates, a place in a search tree and results.
    private const int BytesPerCell = 24, BytesPerRow = 120;

    private readonly Lock gate = new();
    private readonly Dictionary<object, long> claims = [];
    private readonly CancellationTokenSource ending = new();
    private long claimedBytes;
    private Exception? reason;
    private CancellationToken stop;

    /// <summary>Takes a place.</summary>
    public Admission(Capacity capacity)
    {
        capacity.Enter();
        Capacity = capacity;
    }

    public Capacity Capacity { get; }

    /// <summary>Fires when the server ends the call.</summary>
    public CancellationToken Ending => ending.Token;

    /// <summary>Why the server ended the call; null if it has not.</summary>
    public Exception? Reason => reason;

    public override CancellationToken Cancellation => stop;

    public override (double Most, string Name) Cells => (Capacity[Quota.Cells], Capacity.Describe(Quota.Cells));

    /// <summary>
    /// Stops the call. A refusal does so too, since code that passes over a method or file that fails would otherwise
    /// give a result that depends on how busy the server is.
    /// </summary>
    public Exception End(Exception why)
    {
        Interlocked.CompareExchange(ref reason, why, null);
        ending.Cancel();
        return why;
    }

    /// <summary>Says what stops the tool's work, once that is about to begin.</summary>
    public void Begin(CancellationToken cancellation) => stop = cancellation;

    public override void CheckValues(double values, string what, string advice) =>
        Check(Quota.Values, values, what, null, advice);

    public override void CheckRealisations(int count) =>
        Check(Quota.Realisations, count, "The simulation has", "realisations", "Ask for fewer");

    /// <summary>Refuses an amount past a quota, as "WHAT AMOUNT, over the limit. ADVICE."</summary>
    public void Check(Quota quota, double amount, string what, string? parameter, string advice)
    {
        if (amount > Capacity[quota])
        {
            throw End(new LimitException(
                parameter,
                $"{what} {Math.Ceiling(amount):N0} {quota.Unit}, over {Capacity.Describe(quota)}. {advice}."));
        }
    }

    public override void CheckFile(string name, double bytes) =>
        Check(Quota.File, bytes / Quota.Megabyte, $"{name} holds", null, "Send only the rows and columns needed");

    public override void CheckTable(object key, string name, long rows, int columns)
    {
        Check(Quota.Points, rows, $"{name} has at least", null, "Thin or split it");
        Claim(key, rows * (BytesPerRow + (BytesPerCell * (double)columns)), name, null, "Use fewer rows or columns");
    }

    public override void Claim(object key, double bytes, string what, string? parameter, string advice)
    {
        double total;
        lock (gate)
        {
            var more = bytes - claims.GetValueOrDefault(key);
            total = claimedBytes + more;
            if (more < 1)
            {
                return;
            }

            if (total <= Capacity.MostBytesOfACall && Capacity.TryClaim((long)more, (long)total))
            {
                (claimedBytes, claims[key]) = (claimedBytes + (long)more, (long)bytes);
                return;
            }
        }

        var (needed, limit) = ($"{total / Quota.Megabyte:N0} MB", Capacity.Describe(Quota.Memory));
        throw End(total > Capacity.MostBytesOfACall
            ? new LimitException(
                parameter,
                $"{what} brings the memory needed to {needed}. A call may use "
                + $"{Capacity.MostBytesOfACall / Quota.Megabyte:N0} MB under {limit}. {advice}.")
            : new(null, $"This call needs {needed}, and others hold too much of {limit}. Try again shortly."));
    }

    public void Dispose()
    {
        ending.Dispose();
        Capacity.Leave(claimedBytes);
    }

    protected override void CheckWork(double total, string step, string advice) =>
        Check(Quota.Work, total / 1e9, $"{step} brings the work to about", null, advice);
}
