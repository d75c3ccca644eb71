namespace GeoKrig.Geostatistics.Neighbourhoods;

/// <summary>
/// A balanced k-d tree. Node 1 is the root, node i has the children 2i and 2i + 1, and every leaf is at the same
/// depth. Immutable.
/// </summary>
internal sealed class KdTree
{
    private readonly int[] order;
    private readonly Box[] boxes;
    private readonly (int Start, int Count)[] runs;

    public KdTree(PointSet points, int leafSize, CancellationToken cancellation)
    {
        Points = points;
        order = Indices.All(points.Count);
        Leaves = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)((points.Count - 1) / leafSize) + 1);
        boxes = new Box[2 * Leaves];
        runs = new (int, int)[2 * Leaves];
        Build(1, 0, points.Count, new double[points.Count], cancellation);
    }

    public PointSet Points { get; }

    /// <summary>The number of leaves, which is also the first leaf's node.</summary>
    public int Leaves { get; }

    public ref readonly Box BoxOf(int node) => ref boxes[node];

    public ReadOnlySpan<int> PointsOf(int node) => order.AsSpan(runs[node].Start, runs[node].Count);

    /// <summary>Adds the points within a distance of a place, in no particular order.</summary>
    [MethodImpl(Simd.Hot)]
    public void Within(double x, double y, double z, double squaredDistance, List<int> found, int node = 1)
    {
        if (boxes[node].NearestSquared(x, y, z) > squaredDistance)
        {
            return;
        }

        if (node < Leaves)
        {
            Within(x, y, z, squaredDistance, found, 2 * node);
            Within(x, y, z, squaredDistance, found, (2 * node) + 1);
            return;
        }

        foreach (var index in PointsOf(node))
        {
            var point = Points[index];
            if (SquaredLength(point.X - x, point.Y - y, point.Z - z) <= squaredDistance)
            {
                found.Add(index);
            }
        }
    }

    /// <summary>Rounds as the vector search does, so that both agree on ties.</summary>
    [MethodImpl(Simd.Inline)]
    public static double SquaredLength(double dx, double dy, double dz) => (dx * dx) + (dy * dy) + (dz * dz);

    /// <summary>Hoare's selection: moves the smallest keys, with their items, before the given rank.</summary>
    [MethodImpl(Simd.Hot)]
    private static void Partition(Span<double> keys, Span<int> items, int rank)
    {
        for (int low = 0, high = keys.Length - 1; low < high;)
        {
            var pivot = keys[low + (int)((uint)Shuffle.Mix((ulong)(low + high)) % (uint)(high - low + 1))];
            int i = low, j = high;
            while (i <= j)
            {
                while (keys[i] < pivot)
                {
                    i++;
                }

                while (keys[j] > pivot)
                {
                    j--;
                }

                if (i <= j)
                {
                    (keys[i], keys[j], items[i], items[j]) = (keys[j], keys[i], items[j], items[i]);
                    (i, j) = (i + 1, j - 1);
                }
            }

            (low, high) = (j < rank ? i : low, rank < i ? j : high);
        }
    }

    [MethodImpl(Simd.Hot)]
    private void Build(int node, int start, int count, double[] keys, CancellationToken cancellation)
    {
        var members = order.AsSpan(start, count);
        runs[node] = (start, count);
        boxes[node] = Box.Around(Points, members);
        if (node >= Leaves)
        {
            return;
        }

        var along = Points.Axis(boxes[node].WidestAxis);
        for (var i = 0; i < count; i++)
        {
            cancellation.ThrowIfCancelledAt(i);
            keys[i] = along[members[i]];
        }

        Partition(keys.AsSpan(0, count), members, count / 2);
        Build(2 * node, start, count / 2, keys, cancellation);
        Build((2 * node) + 1, start + (count / 2), count - (count / 2), keys, cancellation);
    }
}
