namespace GeoKrig.Geostatistics.Numerics;

/// <summary>
/// What a host lets one job use. It flows with the job's tasks, so that the code that knows a cost can declare it.
/// Where there is no host, there is none. A method that refuses throws <see cref="LimitException"/>.
/// </summary>
internal abstract class Allowance
{
    private static readonly AsyncLocal<Allowance?> Ambient = new();

    public static Allowance? Current
    {
        get => Ambient.Value;
        protected set => Ambient.Value = value;
    }

    /// <summary>Where the job's parallel work runs.</summary>
    public static TaskScheduler Scheduler => Current?.Threads ?? TaskScheduler.Default;

    /// <summary>Fires when the job is no longer wanted.</summary>
    public static CancellationToken Cancellation => Current?.Stop ?? default;

    protected abstract TaskScheduler Threads { get; }

    protected abstract CancellationToken Stop { get; }

    /// <summary>For a quick loop over very many points: stops it now and then if the job is no longer wanted.</summary>
    public static void Heed(int step)
    {
        if ((step & 0xFFFF) == 0xFFFF)
        {
            Cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Declares the memory of the largest linear system that this thread will hold.</summary>
    public static void ClaimSystem(double bytes) => Current?.Claim(
        Environment.CurrentManagedThreadId, bytes, "The kriging system", "neighbours", "Use fewer neighbours");

    /// <summary>Sets memory aside until the job ends, before it is allocated.</summary>
    /// <param name="key">What it is for. Of the claims with equal keys, only the largest counts.</param>
    /// <param name="bytes">About how much.</param>
    /// <param name="what">The same in words, as the subject of a sentence.</param>
    /// <param name="parameter">The setting to change, if one stands out.</param>
    /// <param name="advice">What to do if it is refused, with no full stop.</param>
    public abstract void Claim(object key, double bytes, string what, string? parameter, string advice);

    /// <summary>Declares the size of a file that is to be read whole, or unpacked.</summary>
    public abstract void CheckFile(string name, double bytes);

    /// <summary>Declares that a table has at least so many rows.</summary>
    public abstract void CheckTable(object key, string name, long rows, int columns);
}
