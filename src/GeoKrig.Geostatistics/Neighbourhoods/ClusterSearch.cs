using System.Numerics;
using System.Runtime.InteropServices;

namespace GeoKrig.Geostatistics.Neighbourhoods;

/// <summary>
/// Finds the nearest points of many targets together. If the k nearest to the middle of a cluster of targets lie
/// within R, and the targets within δ, then all their neighbours lie within R + 2δ. Halving the cluster again and
/// again narrows those candidates until each target has few to pick from. One thread.
/// </summary>
internal sealed class ClusterSearch(
    KdTree tree, Neighbourhood neighbourhood, PointSet targets, NeighbourLists lists, Arena arena)
{
    // Covers rounding in the bounds, so that no neighbour is lost to it.
    private const double Slack = 1 + 1e-6;
    private const double Everything = double.MaxValue;

    private readonly int wanted = Math.Min(neighbourhood.Most ?? int.MaxValue, tree.Points.Count);
    private readonly double radius = neighbourhood.Radius ?? double.PositiveInfinity;
    private readonly List<NeighbourCandidates> byDepth = [];
    private readonly List<int> found = [];
    private TreeSearch? nearest;
    private ulong[]? marks;
    private double lastThreshold;

    public void FindAll() => FromTree([.. Enumerable.Range(lists.First, lists.Count)]);

    [MethodImpl(Simd.Hot)]
    private void FromTree(Span<int> cluster)
    {
        var box = Box.Around(targets, cluster);
        var (x, y, z) = box.Centre;
        var last = double.PositiveInfinity;
        if (wanted < tree.Points.Count && wanted <= NeighbourLists.Limit)
        {
            var hits = (nearest ??= new(tree, neighbourhood)).Find(box.Centre);
            last = hits.Length == wanted ? hits[^1].SquaredDistance : last;
        }

        var reach = Math.Min(Math.Sqrt(last), radius);
        if (box.Diagonal > 16 * reach && Halve(cluster, box) is > 0 and var half)
        {
            FromTree(cluster[..half]);
            FromTree(cluster[half..]);
            return;
        }

        found.Clear();
        tree.Within(x, y, z, SquaredReach(last, box), found);
        SortFound();
        lastThreshold = Math.Min(last, Everything);
        Among(Load(0), 0, cluster, box);
    }

    [MethodImpl(Simd.Hot)]
    private void Among(NeighbourCandidates candidates, int depth, Span<int> cluster, in Box box)
    {
        var narrowEnough = cluster.Length <= 8 || (candidates.Count <= 4L * wanted && cluster.Length <= 64);
        if (!narrowEnough && Halve(cluster, box) is > 0 and var half)
        {
            Narrow(candidates, depth + 1, cluster[..half]);
            Narrow(candidates, depth + 1, cluster[half..]);
            return;
        }

        foreach (var target in cluster)
        {
            var (x, y, z) = targets[target];
            candidates.MeasureFrom(x, y, z);
            Pick(candidates, target);
        }
    }

    [MethodImpl(Simd.Hot)]
    private void Narrow(NeighbourCandidates wider, int depth, Span<int> cluster)
    {
        var box = Box.Around(targets, cluster);
        var (x, y, z) = box.Centre;
        wider.MeasureFrom(x, y, z);
        var last = wider.Count > wanted ? lastThreshold = wider.Threshold(wanted, lastThreshold, out _) : Everything;
        var squaredReach = SquaredReach(last, box);
        CollectionsMarshal.SetCount(found, wider.CountWithin(squaredReach));
        wider.CopyWithin(squaredReach, CollectionsMarshal.AsSpan(found));
        Among(Load(depth), depth, cluster, box);
    }

    [MethodImpl(Simd.Inline)]
    private void Pick(NeighbourCandidates candidates, int target)
    {
        var threshold = Math.Min(radius * radius, Everything);
        var held = double.IsFinite(radius) ? candidates.CountWithin(threshold) : candidates.Count;
        if (held > wanted)
        {
            threshold = lastThreshold = candidates.Threshold(wanted, lastThreshold, out held);
        }

        if (held > wanted)
        {
            candidates.CopyBreakingTies(threshold, lists.Add(target, wanted));
        }
        else
        {
            candidates.CopyWithin(threshold, lists.Add(target, held));
        }
    }

    private double SquaredReach(double squaredLast, in Box box)
    {
        var reach = Math.Min(Math.Sqrt(squaredLast) + box.Diagonal, radius + (box.Diagonal / 2)) * Slack;
        return Math.Min(reach * reach, Everything);
    }

    /// <summary>Marking bits and reading them back beats a comparison sort, unless the data are very many.</summary>
    [MethodImpl(Simd.Hot)]
    private void SortFound()
    {
        if (tree.Points.Count > 2000L * found.Count)
        {
            found.Sort();
            return;
        }

        var bits = marks ??= new ulong[(tree.Points.Count / 64) + 1];
        var indices = CollectionsMarshal.AsSpan(found);
        foreach (var index in indices)
        {
            bits[index >> 6] |= 1UL << index;
        }

        for (int word = 0, written = 0; written < indices.Length; word++)
        {
            for (; bits[word] != 0; bits[word] &= bits[word] - 1)
            {
                indices[written++] = (word << 6) + BitOperations.TrailingZeroCount(bits[word]);
            }
        }
    }

    private NeighbourCandidates Load(int depth)
    {
        if (depth == byDepth.Count)
        {
            byDepth.Add(new(arena, 2 * found.Count));
        }
        else if (byDepth[depth].Capacity < found.Count)
        {
            byDepth[depth] = new(arena, 2 * found.Count);
        }

        byDepth[depth].Load(tree.Points, CollectionsMarshal.AsSpan(found));
        return byDepth[depth];
    }

    /// <summary>Moves the targets below the middle of the widest axis to the front, and counts them.</summary>
    [MethodImpl(Simd.Hot)]
    private int Halve(Span<int> cluster, in Box box)
    {
        var along = targets.Axis(box.WidestAxis);
        var middle = box.Middle(box.WidestAxis);
        var below = 0;
        for (var i = 0; i < cluster.Length; i++)
        {
            var target = cluster[i];
            (cluster[i], cluster[below]) = (cluster[below], target);
            below += along[target] < middle ? 1 : 0;
        }

        return below;
    }
}
