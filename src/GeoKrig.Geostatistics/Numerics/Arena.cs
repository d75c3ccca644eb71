using System.Collections.Concurrent;

namespace GeoKrig.Geostatistics.Numerics;

/// <summary>
/// Hands out pinned memory aligned to cache lines, uncleared. Its pointers hold while the arena is reachable and
/// has not been returned. One thread at a time.
/// </summary>
internal sealed unsafe class Arena
{
    private const int LineBytes = 64;
    private const long LargestKeptBytes = 16 << 20;
    private static readonly ConcurrentBag<Arena> Idle = [];

    private readonly List<double[]> outgrown = [];
    private double[] block = [];
    private long usedBytes;

    /// <summary>Borrows an arena for short work, which spares the collector.</summary>
    public static Loan Borrow() => new(Idle.TryTake(out var arena) ? arena : new Arena());

    public T* Take<T>(long count) where T : unmanaged
    {
        var bytes = ((count * sizeof(T)) + LineBytes - 1) / LineBytes * LineBytes;
        if (usedBytes + bytes + LineBytes > block.LongLength * sizeof(double))
        {
            outgrown.Add(block);
            var doubled = Math.Min(2 * block.LongLength * sizeof(double), LargestKeptBytes);
            var size = Math.Max(bytes + LineBytes, Math.Max(doubled, 1 << 16));
            block = GC.AllocateUninitializedArray<double>(checked((int)(size / sizeof(double))), pinned: true);
            usedBytes = 0;
        }

        var start = ((long)Unsafe.AsPointer(ref block[0]) + LineBytes - 1) / LineBytes * LineBytes;
        usedBytes += bytes;
        return (T*)(start + usedBytes - bytes);
    }

    public readonly struct Loan(Arena arena) : IDisposable
    {
        public Arena Arena => arena;

        public void Dispose()
        {
            arena.outgrown.Clear();
            arena.usedBytes = 0;
            if (arena.block.LongLength * sizeof(double) <= LargestKeptBytes)
            {
                Idle.Add(arena);
            }
        }
    }
}
