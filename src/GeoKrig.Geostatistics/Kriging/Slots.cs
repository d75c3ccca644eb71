using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoKrig.Geostatistics.Numerics;
using GeoKrig.Geostatistics.Variography;
using static GeoKrig.Geostatistics.Numerics.Simd;

namespace GeoKrig.Geostatistics.Kriging;

/// <summary>
/// The data of eight kriging systems, one per lane, from which their rows and right-hand sides are written. Each
/// variable has a run of slots. A slot that a lane does not need becomes a row of the identity.
/// </summary>
/// <remarks>
/// An unbounded variogram has no covariance, so it gets that of Z(x) − Z(o) + U, where o is the first datum and U is
/// independent: γ(x − o) + γ(y − o) − γ(x − y) + var U. That is positive definite, and with a constant in the drift
/// the result depends on neither o nor U. Below, γ(x − o) + var U / 2 is called the lift of x.
/// </remarks>
internal sealed unsafe class Slots(Problem problem, Arena arena, int capacity)
{
    public const int Empty = -1;

    private readonly int variables = problem.Variables.Length;
    private readonly int* data = arena.Take<int>((long)capacity * Width);
    private readonly Place* places = arena.Take<Place>(capacity + 1);
    private readonly Lanes* filled = arena.Take<Lanes>(capacity);
    private readonly Lanes* lifts = arena.Take<Lanes>((long)capacity * (problem.Variables.Length + 1));
    private readonly int* gaps = arena.Take<int>(capacity);
    private int gapCount;
    private Lanes perLength;

    /// <summary>The first slot of each variable, then the number of slots. Set before <see cref="Load"/>.</summary>
    public int[] Starts { get; } = new int[problem.Variables.Length + 1];

    public int Count => Starts[variables];

    private ref Place Origin => ref places[capacity];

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

            places[slot] = Place.Gather(problem.Points, data + (slot * Width));
        }

        Origin = places[0];
        if (Array.Exists(problem.Drift, term => term.Axes.Length > 0))
        {
            MeasureLength();
        }

        if (!problem.Covariances.IsBounded)
        {
            Lift();
        }
    }

    /// <summary>Writes a row of each lane's matrix, up to its diagonal.</summary>
    [MethodImpl(Hot)]
    public void WriteRow(int slot, Column row, Lanes jitter)
    {
        var variable = VariableOf(slot);
        WriteCovariances(places[slot], variable, row, slot + 1, lifts + slot, capacity);
        MaskGaps(row, slot);
        if (filled[slot].AsInt64() != Vector512<long>.AllBitsSet)
        {
            for (var other = 0; other < slot; other++)
            {
                row[other] &= filled[slot];
            }
        }

        var diagonal = row[slot] + OwnVariance(variable, data + (slot * Width));
        row[slot] = Choose(filled[slot], Fma(diagonal, jitter, diagonal), Lanes.One);
    }

    /// <summary>Where every lane holds the same system, writes eight of its rows, one per lane.</summary>
    [MethodImpl(Hot)]
    public void WriteRows(int first, Column rows)
    {
        var indices = stackalloc int[Width];
        var ownLifts = stackalloc Lanes[variables];
        var present = Lanes.Zero;
        for (var lane = 0; lane < Width; lane++)
        {
            indices[lane] = this[first + lane, 0];
            present = present.WithElement(lane, filled[first + lane][0]);
            for (var other = 0; other < variables; other++)
            {
                ownLifts[other] = ownLifts[other].WithElement(lane, lifts[(other * capacity) + first + lane][0]);
            }
        }

        var variable = VariableOf(first);
        WriteCovariances(Place.Gather(problem.Points, indices), variable, rows, first + Width, ownLifts, 1);
        MaskGaps(rows, first + Width);
        for (var other = 0; other < first + Width && present[Width - 1] == 0; other++)
        {
            rows[other] &= present;
        }

        var own = OwnVariance(variable, indices);
        for (var lane = 0; lane < Width; lane++)
        {
            ref var diagonal = ref ((double*)rows.From(first + lane).First)[lane];
            diagonal = present[lane] == 0 ? 1 : diagonal + own[lane];
        }
    }

    /// <summary>Writes a right-hand side that comes from the data: a drift term, or a column of values.</summary>
    [MethodImpl(Hot)]
    public void WriteDataColumn(int index, Column column)
    {
        if (index >= problem.Drift.Length)
        {
            var values = problem.Values[index - problem.Drift.Length];
            for (var slot = 0; slot < Count; slot++)
            {
                column[slot] = Gather(values, data + (slot * Width)) & filled[slot];
            }

            return;
        }

        var term = problem.Drift[index];
        var covariate = term.Covariate is { } which ? problem.Variables[term.Variable].Covariates[which] : null;
        var own = stackalloc int[Width];
        column.Clear(Count);
        for (var slot = Starts[term.Variable]; slot < Starts[term.Variable + 1]; slot++)
        {
            if (covariate is null)
            {
                column[slot] = term.Monomial(places[slot], Origin, perLength) & filled[slot];
                continue;
            }

            var indices = Vector256.Load(data + (slot * Width)) - Vector256.Create(problem.Firsts[term.Variable]);
            Vector256.Max(indices, Vector256<int>.Zero).Store(own);
            column[slot] = term.Standardise(Gather(covariate, own)) & filled[slot];
        }
    }

    /// <summary>Writes the covariances between the data and one target in each lane.</summary>
    [MethodImpl(Hot)]
    public void WriteTarget(Targets targets, int* indices, Column column)
    {
        StartColumn(0, column, Count, null, 0);
        if (targets.BlockNodes.Length == 0)
        {
            AddCovariances(Place.Gather(targets.Points, indices), 0, column, Count, 1, nuggetUpTo: variables);
        }

        foreach (var nodes in targets.BlockNodes)
        {
            AddCovariances(Place.Gather(nodes, indices), 0, column, Count, 1.0 / targets.BlockNodes.Length, 0);
        }

        MaskGaps(column, Count);
    }

    /// <summary>Writes each drift term's value at one target in each lane, or its mean over the block.</summary>
    [MethodImpl(Hot)]
    public void WriteTargetDrift(Targets targets, int* indices, Lanes* drift, int variable = 0)
    {
        foreach (var term in problem.Drift)
        {
            var value = Lanes.Zero;
            if (term.Variable == variable && term.Covariate is { } covariate)
            {
                value = term.Standardise(Gather(targets.Covariates[covariate], indices));
            }
            else if (term.Variable == variable)
            {
                ReadOnlySpan<PointSet> nodes = targets.BlockNodes.Length == 0 || term.IsConstant
                    ? [targets.Points]
                    : targets.BlockNodes;
                foreach (var node in nodes)
                {
                    value += term.Monomial(Place.Gather(node, indices), Origin, perLength);
                }

                value /= nodes.Length;
            }

            *drift++ = value;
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
    private Lanes OwnVariance(int variable, int* indices) => All(problem.Covariances.Nugget[variable, variable])
        + (problem.ErrorVariances is { } errors ? Gather(errors, indices) : Lanes.Zero);

    // Two data of one variable never share a nugget, but those of two variables do where they coincide.
    [MethodImpl(Inline)]
    private void WriteCovariances(in Place from, int variable, Column column, int count, Lanes* ownLifts, int stride)
    {
        StartColumn(variable, column, count, ownLifts, stride);
        AddCovariances(from, variable, column, count, 1, nuggetUpTo: variable);
    }

    [MethodImpl(Inline)]
    private void StartColumn(int variable, Column column, int count, Lanes* ownLifts, int stride)
    {
        if (problem.Covariances.IsBounded)
        {
            column.Clear(count);
            return;
        }

        // A target's own lift cancels out of the result, so it has none.
        for (var other = 0; other < variables; other++)
        {
            var own = ownLifts is null ? Lanes.Zero : ownLifts[other * stride];
            for (var slot = Starts[other]; slot < Math.Min(count, Starts[other + 1]); slot++)
            {
                column[slot] = lifts[(variable * capacity) + slot] + own;
            }
        }
    }

    [MethodImpl(Hot)]
    private void AddCovariances(in Place from, int variable, Column column, int count, double weight, int nuggetUpTo)
    {
        var model = problem.Covariances;
        for (var other = 0; other < variables && Starts[other] < count; other++)
        {
            var start = Starts[other];
            var length = Math.Min(count, Starts[other + 1]) - start;
            foreach (var (kernel, sills) in model.Terms)
            {
                kernel.Add(from, places + start, length, weight * sills[variable, other], column.From(start));
            }

            if (other < nuggetUpTo && model.Nugget[variable, other] is not 0 and var nugget)
            {
                Coregionalisation.NuggetKernel.Add(from, places + start, length, nugget, column.From(start));
            }
        }
    }

    [MethodImpl(Inline)]
    private void MaskGaps(Column column, int count)
    {
        for (var gap = 0; gap < gapCount && gaps[gap] < count; gap++)
        {
            column[gaps[gap]] &= filled[gaps[gap]];
        }
    }

    [MethodImpl(Hot)]
    private void MeasureLength()
    {
        var farthest = Lanes.Zero;
        for (var slot = 0; slot < Count; slot++)
        {
            Lanes dx = places[slot].X - Origin.X, dy = places[slot].Y - Origin.Y, dz = places[slot].Z - Origin.Z;
            farthest = Vector512.MaxNative(farthest, (dx * dx) + (dy * dy) + (dz * dz));
        }

        perLength = Vector512.GreaterThan(farthest, Lanes.Zero) & (Lanes.One / Vector512.Sqrt(farthest));
    }

    /// <summary>Sums, for each slot, its lift in its covariance with each variable.</summary>
    [MethodImpl(Hot)]
    private void Lift()
    {
        new Column(lifts, 1).Clear(capacity * variables);
        var semivariances = new Column(lifts + (capacity * variables), 1);
        foreach (var (kernel, sills) in problem.Covariances.Terms)
        {
            if (kernel.IsBounded)
            {
                continue;
            }

            semivariances.Clear(Count);
            kernel.Add(Origin, places, Count, -1, semivariances);
            var largest = Lanes.Zero;
            for (var slot = 0; slot < Count; slot++)
            {
                largest = Vector512.MaxNative(largest, semivariances[slot]);
            }

            var half = Choose(Vector512.GreaterThan(largest, Lanes.Zero), largest, Lanes.One) / 2;
            for (var slot = 0; slot < Count; slot++)
            {
                for (var variable = 0; variable < variables; variable++)
                {
                    lifts[(variable * capacity) + slot] += (semivariances[slot] + half)
                        * sills[variable, VariableOf(slot)];
                }
            }
        }
    }
}
