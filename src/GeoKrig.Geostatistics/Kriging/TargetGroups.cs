using GeoKrig.Geostatistics.Neighbourhoods;

namespace GeoKrig.Geostatistics.Kriging;

/// <summary>Gathers targets that have the same neighbours, and so can share one factorisation.</summary>
internal sealed class TargetGroups
{
    public const int End = -1;

    private const int SizeClasses = 64;

    private readonly int first;
    private readonly int[] next;

    /// <param name="lists">The neighbours of a run of targets, for each variable.</param>
    /// <param name="fewest">Targets with fewer neighbours of variable 0 are in no group.</param>
    [MethodImpl(Simd.Hot)]
    public TargetGroups(NeighbourLists[] lists, int fewest)
    {
        (first, next) = (lists[0].First, new int[lists[0].Count]);
        var sizes = new int[next.Length];
        var leaders = new int[System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(2 * next.Length))];
        Array.Fill(leaders, End);
        Array.Fill(next, End);
        for (var target = first; target < first + next.Length; target++)
        {
            if (lists[0][target].Length < Math.Max(1, fewest))
            {
                Unreached.Add(target);
                continue;
            }

            var bucket = Hash(lists, target) & (leaders.Length - 1);
            while (leaders[bucket] != End && !Same(lists, leaders[bucket], target))
            {
                bucket = (bucket + 1) & (leaders.Length - 1);
            }

            var leader = leaders[bucket] == End ? leaders[bucket] = target : leaders[bucket];
            if (sizes[leader - first]++ > 0)
            {
                (next[target - first], next[leader - first]) = (next[leader - first], target);
            }
        }

        Leaders = LargestFirst(sizes);
    }

    /// <summary>One target of each group. Groups of like size are together, so that lanes finish together.</summary>
    public int[] Leaders { get; }

    /// <summary>The targets with too few neighbours.</summary>
    public List<int> Unreached { get; } = [];

    /// <summary>The next target of the same group, or <see cref="End"/>.</summary>
    public int After(int target) => next[target - first];

    [MethodImpl(Simd.Inline)]
    private static int Hash(NeighbourLists[] lists, int target)
    {
        ulong sum = 0;
        foreach (var list in lists)
        {
            foreach (var index in list[target])
            {
                sum += (ulong)index * ((ulong)index + 0x9E3779B9);
            }
        }

        return (int)Shuffle.Mix(sum);
    }

    [MethodImpl(Simd.Inline)]
    private static bool Same(NeighbourLists[] lists, int one, int other)
    {
        foreach (var list in lists)
        {
            if (!list[one].SequenceEqual(list[other]))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Simd.Hot)]
    private int[] LargestFirst(int[] sizes)
    {
        var starts = new int[SizeClasses + 2];
        foreach (var size in sizes)
        {
            starts[SizeClasses + 1 - Math.Min(size, SizeClasses)]++;
        }

        for (var rank = 1; rank < starts.Length; rank++)
        {
            starts[rank] += starts[rank - 1];
        }

        var leaders = new int[starts[SizeClasses]];
        for (var i = 0; i < sizes.Length; i++)
        {
            if (sizes[i] > 0)
            {
                leaders[starts[SizeClasses - Math.Min(sizes[i], SizeClasses)]++] = first + i;
            }
        }

        return leaders;
    }
}
