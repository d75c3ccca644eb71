using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace GeoKrig.Server.Limits;

/// <summary>
/// One thread per core for the parallel work of all calls. The thread pool is left to the network, and a call that
/// finds these threads busy does its own tasks, so it never waits behind another call.
/// </summary>
internal sealed class ComputeThreads : TaskScheduler
{
    private static readonly BlockingCollection<Task> Queue = [];

    public ComputeThreads()
    {
        for (var i = 0; i < Environment.ProcessorCount; i++)
        {
            new Thread(Serve) { IsBackground = true, Name = "Compute" }.UnsafeStart();
        }
    }

    protected override void QueueTask(Task task) => Queue.Add(task);

    // A task runs once: the thread that later takes it from the queue passes over it.
    protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => TryExecuteTask(task);

    protected override IEnumerable<Task> GetScheduledTasks() => Queue.ToArray();

    private void Serve()
    {
        while (true)
        {
            RunNext();
        }
    }

    // Not inlined, so that an idle thread keeps no finished call's data alive.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RunNext() => TryExecuteTask(Queue.Take());
}
