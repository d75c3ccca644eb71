using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics.Numerics;

namespace GeoKrig.Server.Calls;

/// <summary>One call's place on the server: it costs the call's work, and refuses what is past a limit.</summary>
internal sealed class Admission : Allowance, IDisposable
{
    // A cell is held as text and as a number; a row becomes coordinates, a place in a search tree and results.
    private const int BytesPerCell = 24, BytesPerRow = 120;

    // One realisation at one target sums this many waves, roughly, at a few operations each.
    private const double OperationsPerDraw = 5000;

    private readonly Lock gate = new();
    private readonly Dictionary<object, long> claims = [];
    private readonly CancellationTokenSource expiry = new();
    private long claimedBytes;
    private long targets;
    private int realisations;
    private CancellationToken stop;

    /// <summary>Takes a place, and becomes the current admission of the caller and its tasks.</summary>
    public Admission(Capacity capacity)
    {
        capacity.Enter();
        (Capacity, Current) = (capacity, this);
    }

    /// <summary>That of the call that is running.</summary>
    public static Admission OfThisCall => (Admission)Current!;

    public Capacity Capacity { get; }

    /// <summary>Fires when the call has had its time.</summary>
    public CancellationToken Expiry => expiry.Token;

    /// <summary>How the call ends once <see cref="Expiry"/> has fired.</summary>
    public Exception Overdue { get; private set; } = new OperationCanceledException();

    protected override TaskScheduler Threads => Capacity.Scheduler;

    protected override CancellationToken Stop => stop;

    public void ExpireAfter(TimeSpan time, Exception overdue)
    {
        Overdue = overdue;
        expiry.CancelAfter(time);
    }

    /// <summary>Costs what the request itself tells, before any file is touched.</summary>
    public void Begin(IEnumerable<Argument> arguments, CancellationToken cancellation)
    {
        stop = cancellation;
        foreach (var (parameter, values) in arguments)
        {
            if (parameter.Name == "realisations" && values is [int count])
            {
                ExpectRealisations(count);
            }

            foreach (var layer in values.OfType<Layer>().Where(layer => layer.Columns.Count > 0))
            {
                var rows = layer.Columns[0].Numbers.Count + layer.Columns[0].Texts.Count;
                Inputs.Blame.On(
                    parameter.Name, () => CheckTable(layer.Columns.ToArray(), "The table", rows, layer.Columns.Count));
            }
        }
    }

    /// <summary>Declares the number of cells or points that the call is to predict.</summary>
    public void ExpectTargets(long count)
    {
        targets = count;
        CheckWork(0);
    }

    public void ExpectRealisations(int count)
    {
        Check(Quota.Realisations, realisations = count, "The simulation has", "realisations", "Ask for fewer");
        CheckWork(0);
    }

    /// <summary>Declares the arithmetic of kriging at each of the expected targets.</summary>
    public void CheckWork(double operationsPerTarget) => Check(
        Quota.Work,
        targets * (operationsPerTarget + (realisations * OperationsPerDraw)) / 1e9,
        $"The work at {targets:N0} targets is about",
        null,
        $"Use larger cells, fewer {(realisations > 0 ? "realisations" : "neighbours")}, or a window at a time");

    /// <summary>Refuses an amount past a quota, as "WHAT AMOUNT, over the limit. ADVICE."</summary>
    public void Check(Quota quota, double amount, string what, string? parameter, string advice)
    {
        if (amount > Capacity[quota])
        {
            throw new LimitException(
                parameter,
                $"{what} {Math.Ceiling(amount):N0} {quota.Unit}, over {Capacity.Describe(quota)}. {advice}.");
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
        lock (gate)
        {
            var more = bytes - claims.GetValueOrDefault(key);
            if (claimedBytes + more > Capacity.MostBytesOfACall)
            {
                throw new LimitException(
                    parameter,
                    $"{what} brings the memory needed to {(claimedBytes + more) / Quota.Megabyte:N0} MB. A call may "
                    + $"use {Capacity.MostBytesOfACall / Quota.Megabyte:N0} MB under "
                    + $"{Capacity.Describe(Quota.Memory)}. {advice}.");
            }

            if (more >= 1)
            {
                Capacity.Claim((long)more, claimedBytes + (long)more);
                claimedBytes += (long)more;
                claims[key] = (long)bytes;
            }
        }
    }

    public void Dispose()
    {
        expiry.Dispose();
        Capacity.Leave(claimedBytes);
    }
}
