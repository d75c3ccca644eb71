using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Geostatistics.Numerics;
using static GeoKrig.Geostatistics.Numerics.Simd;

namespace GeoKrig.Geostatistics.Kriging;

/// <summary>Kriging in moving neighbourhoods: eight different small systems at a time, one per lane.</summary>
internal sealed unsafe class LocalSystems
{
    /// <summary>Below this relative pivot, a solution has lost too many digits to trust.</summary>
    public const double SingularPivot = 1e-12;

    private const int Band = LaneCholesky.Band;

    private readonly Problem problem;
    private readonly NeighbourLists[] lists;
    private readonly int capacity;
    private readonly Slots slots;
    private readonly LaneCholesky factor;
    private readonly Projection projection;

    // Right-hand sides in bands of four: the data's columns, targets in what is left, then one band for more targets.
    private readonly Lanes* sides;
    private readonly int spareBand;

    private Incidents incidents;
    private double leastPivot = 1;

    private LocalSystems(Problem problem, NeighbourLists[] lists, Arena arena)
    {
        (this.problem, this.lists) = (problem, lists);
        capacity = RoundUp(lists.Sum(list => list.Longest), Band);
        spareBand = RoundUp(problem.DataColumns, Band);
        slots = new(problem, arena, capacity);
        factor = new(arena, capacity);
        sides = arena.Take<Lanes>((long)(spareBand + Band) * capacity);
        projection = new(problem, [.. Enumerable.Range(0, problem.DataColumns).Select(Side)], arena);
    }

    /// <summary>Kriges a run of targets from their neighbours, which are listed for each variable.</summary>
    public static void Predict(
        Problem problem,
        NeighbourLists[] lists,
        TargetGroups groups,
        Targets targets,
        Predictions into,
        CancellationToken cancellation)
    {
        using var loan = Arena.Borrow();
        var systems = new LocalSystems(problem, lists, loan.Arena);
        for (var first = 0; first < groups.Leaders.Length; first += Width)
        {
            cancellation.ThrowIfCancellationRequested();
            var leaders = groups.Leaders.AsSpan(first, Math.Min(Width, groups.Leaders.Length - first));
            systems.Load(leaders);
            systems.Solve(leaders, groups, targets, systems.Factor(), into);
        }

        into.Note(systems.incidents with { TooFewNeighbours = groups.Unreached }, systems.leastPivot);
    }

    private Column Side(int index) => new(sides + ((nint)(index - (index % Band)) * capacity) + (index % Band), Band);

    [MethodImpl(Hot)]
    private void Load(ReadOnlySpan<int> leaders)
    {
        for (var variable = 0; variable < lists.Length; variable++)
        {
            var (start, first, end) = (slots.Starts[variable], problem.Firsts[variable], slots.Starts[variable]);
            foreach (var leader in leaders)
            {
                end = Math.Max(end, start + lists[variable][leader].Length);
            }

            slots.Starts[variable + 1] = end = variable == lists.Length - 1 ? RoundUp(end, Band) : end;
            for (var lane = 0; lane < Width; lane++)
            {
                // Spare lanes repeat the last system.
                var slot = start;
                foreach (var index in lists[variable][leaders[Math.Min(lane, leaders.Length - 1)]])
                {
                    slots[slot++, lane] = first + index;
                }

                while (slot < end)
                {
                    slots[slot++, lane] = Slots.Empty;
                }
            }
        }

        slots.Load();
    }

    /// <returns>The lanes whose diagonal had to be raised, as bits.</returns>
    [MethodImpl(Hot)]
    private ulong Factor()
    {
        var jitter = Lanes.Zero;
        for (var step = 1e-10; ; step *= 100)
        {
            for (var slot = 0; slot < slots.Count; slot++)
            {
                slots.WriteRow(slot, factor.Row(slot), jitter);
            }

            var pivots = factor.Factor(slots.Count);
            leastPivot = Math.Min(leastPivot, Least(pivots));
            var singular = Vector512.LessThan(pivots, All(SingularPivot));
            if (singular.ExtractMostSignificantBits() == 0)
            {
                return Vector512.GreaterThan(jitter, Lanes.Zero).ExtractMostSignificantBits();
            }

            jitter = step < 1e3 ? Choose(singular, All(step), jitter) : throw Kriger.Unsolvable();
        }
    }

    [MethodImpl(Hot)]
    private void Solve(ReadOnlySpan<int> leaders, TargetGroups groups, Targets targets, ulong raised, Predictions into)
    {
        // One row of lanes for each side of a band, and a last one for the targets that come next.
        var indices = stackalloc int[(Band + 1) * Width];
        var active = stackalloc ulong[Band];
        var upcoming = indices + (Band * Width);
        var waiting = (1UL << leaders.Length) - 1;
        for (var lane = 0; lane < Width; lane++)
        {
            upcoming[lane] = leaders[Math.Min(lane, leaders.Length - 1)];
        }

        for (var band = 0; band < spareBand || waiting != 0; band = Math.Min(band + Band, spareBand))
        {
            for (var c = 0; c < Band; c++)
            {
                active[c] = band + c < problem.DataColumns ? 0 : waiting;
                if (band + c < problem.DataColumns)
                {
                    slots.WriteDataColumn(band + c, Side(band + c));
                }
                else if (waiting != 0)
                {
                    Vector256.Load(upcoming).Store(indices + (c * Width));
                    slots.WriteTarget(targets, upcoming, Side(band + c));
                    waiting = Advance(groups, upcoming, waiting);
                }
                else
                {
                    Side(band + c).Clear(slots.Count);
                }
            }

            factor.Solve(Side(band).First, slots.Count);
            if (band + Band == spareBand)
            {
                projection.Prepare(slots.Count);
            }

            for (var c = 0; c < Band; c++)
            {
                if (active[c] != 0)
                {
                    projection.Predict(slots, targets, indices + (c * Width), active[c], Side(band + c), into);
                    incidents = incidents.Plus(new(
                        0, BitOperations.PopCount(active[c] & projection.Reduced),
                        BitOperations.PopCount(active[c] & raised)));
                }
            }
        }
    }

    /// <summary>Moves each waiting lane to its group's next target, and returns the lanes that have one.</summary>
    [MethodImpl(Inline)]
    private static ulong Advance(TargetGroups groups, int* upcoming, ulong waiting)
    {
        for (var lanes = waiting; lanes != 0; lanes &= lanes - 1)
        {
            var lane = BitOperations.TrailingZeroCount(lanes);
            var next = groups.After(upcoming[lane]);
            (upcoming[lane], waiting) = next == TargetGroups.End
                ? (upcoming[lane], waiting & ~(1UL << lane))
                : (next, waiting);
        }

        return waiting;
    }
}
