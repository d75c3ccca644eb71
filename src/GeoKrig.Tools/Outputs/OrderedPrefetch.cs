namespace GeoKrig.Tools.Outputs;

/// <summary>Keeps the cores computing while earlier results are being written.</summary>
internal static class OrderedPrefetch
{
    /// <summary>Maps items in order, a few ahead of the reader. No work outlives the enumeration.</summary>
    public static IEnumerable<TResult> Select<T, TResult>(IEnumerable<T> items, Func<T, TResult> map, int depth)
    {
        var running = new Queue<Task<TResult>>();
        try
        {
            foreach (var item in items)
            {
                running.Enqueue(Task.Factory.StartNew(
                    () => map(item), default, TaskCreationOptions.DenyChildAttach, Work.Scheduler));
                if (running.Count > depth)
                {
                    yield return running.Dequeue().GetAwaiter().GetResult();
                }
            }

            while (running.Count > 0)
            {
                yield return running.Dequeue().GetAwaiter().GetResult();
            }
        }
        finally
        {
            // One by one, because waiting for a single task runs it here if no thread has taken it.
            foreach (Task task in running)
            {
                task.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
            }
        }
    }
}
