using System.Runtime.ExceptionServices;

namespace GeoKrig.Geostatistics.Numerics;

/// <summary>Spreads independent pieces of work over the cores.</summary>
internal static class Work
{
    /// <summary>The threads of the whole process. A server sets its own at start-up, to spare the network's.</summary>
    public static TaskScheduler Scheduler { get; set; } = TaskScheduler.Default;

    /// <summary>For a quick loop over very many points: looks for cancellation only now and then.</summary>
    public static void ThrowIfCancelledAt(this CancellationToken cancellation, int step)
    {
        if ((step & 0xFFFF) == 0xFFFF)
        {
            cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Runs every piece, and rethrows the first failure as it was thrown.</summary>
    public static void Run(int pieces, Action<int> piece, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (pieces == 1)
        {
            piece(0);
            return;
        }

        // Pieces differ much in cost, so each worker takes the next one instead of a fixed share.
        var next = -1;
        var options = new ParallelOptions { TaskScheduler = Scheduler };
        try
        {
            Parallel.For(0, Math.Min(pieces, Environment.ProcessorCount), options, (_, loop) =>
            {
                for (int i; !loop.IsExceptional && (i = Interlocked.Increment(ref next)) < pieces;)
                {
                    cancellation.ThrowIfCancellationRequested();
                    piece(i);
                }
            });
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }

    public static TResult[] Select<T, TResult>(
        IReadOnlyList<T> items, Func<T, TResult> map, CancellationToken cancellation)
    {
        var results = new TResult[items.Count];
        Run(items.Count, i => results[i] = map(items[i]), cancellation);
        return results;
    }

    /// <summary>Runs over 0 to <paramref name="count"/> in runs of a given length.</summary>
    public static void InRuns(int count, int length, Action<int, int> run, CancellationToken cancellation) =>
        Run((count + length - 1) / length, i => run(i * length, Math.Min(length, count - (i * length))), cancellation);
}
