using GeoKrig.Geostatistics.Variography;
using static GeoKrig.Geostatistics.Numerics.Simd;

namespace GeoKrig.Geostatistics.Kriging;

/// <summary>
/// The data of eight kriging systems, one per lane, from which their rows and right-hand sides are written. A slot
/// is a row and column of all eight matrices, and each variable has a run of them. One that a lane does not need
/// becomes a row of the identity.
/// </summary>
internal sealed unsafe partial class KrigingSystemBatch(KrigingProblem problem, Arena arena, int capacity)
{
    public const int Empty = -1;

    private readonly int variables = problem.Variables.Length;
    private readonly int* data = arena.Take<int>((long)capacity * Width);
    private readonly PointLanes* points = arena.Take<PointLanes>(capacity + 1);
    private readonly Lanes* filled = arena.Take<Lanes>(capacity);
    private readonly Lanes* lifts = arena.Take<Lanes>((long)capacity * (problem.Variables.Length + 1));
    private readonly int* gaps = arena.Take<int>(capacity);
    private int gapCount;
    private Lanes perLength;

    /// <summary>The first slot of each variable, then the number of slots. Set before <see cref="Load"/>.</summary>
    public int[] Starts { get; } = new int[problem.Variables.Length + 1];

    public int Count => Starts[variables];

    private ref PointLanes Origin => ref points[capacity];

    /// <summary>The datum in a slot of a lane, or <see cref="Empty"/>. Set before <see cref="Load"/>.</summary>
    public ref int this[int slot, int lane] => ref data[(slot * Width) + lane];

    /// <summary>Fetches the data. Slot 0 must be filled in every lane.</summary>
    [MethodImpl(Hot)]
    public void Load()
    {
        gapCount = 0;
        var first = Vector256.Load(data);
        for (var slot = 0; slot < Count; slot++)
        {
            var indices = Vector256.Load(data + (slot * Width));
            var present = Vector256.GreaterThan(indices, Vector256.Create(Empty));
            var (lower, upper) = Vector256.Widen(present);
            filled[slot] = Vector512.Create(lower, upper).AsDouble();
            if (present != Vector256<int>.AllBitsSet)
            {
                gaps[gapCount++] = slot;
                Vector256.ConditionalSelect(present, indices, first).Store(data + (slot * Width));
            }

            points[slot] = PointLanes.Gather(problem.Points, data + (slot * Width));
        }

        Origin = points[0];
        if (Array.Exists(problem.Drift, term => term.Axes.Length > 0))
        {
            MeasureLength();
        }

        if (!problem.Covariances.IsBounded)
        {
            Lift();
        }
    }

    [MethodImpl(Inline)]
    private int VariableOf(int slot)
    {
        var variable = 0;
        while (slot >= Starts[variable + 1])
        {
            variable++;
        }

        return variable;
    }

    [MethodImpl(Inline)]
    private void MaskGaps(LaneColumn column, int count)
    {
        for (var gap = 0; gap < gapCount && gaps[gap] < count; gap++)
        {
            column[gaps[gap]] &= filled[gaps[gap]];
        }
    }
}
