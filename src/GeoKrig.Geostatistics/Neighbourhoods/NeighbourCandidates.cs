using System.Numerics;
using static GeoKrig.Geostatistics.Numerics.Simd;

namespace GeoKrig.Geostatistics.Neighbourhoods;

/// <summary>
/// A short list of data in index order, laid out so that the nearest few to a place can be picked by counting under a
/// moving threshold, eight at a time, with no sorting.
/// </summary>
internal sealed unsafe class NeighbourCandidates(Arena arena, int capacity)
{
    private readonly int* indices = arena.Take<int>(capacity + Width);
    private readonly double* x = arena.Take<double>(capacity + Width);
    private readonly double* y = arena.Take<double>(capacity + Width);
    private readonly double* z = arena.Take<double>(capacity + Width);
    private readonly Lanes* squared = arena.Take<Lanes>((capacity / Width) + 1);
    private int vectors;

    public int Capacity => capacity;

    public int Count { get; private set; }

    [MethodImpl(Hot)]
    public void Load(PointSet points, ReadOnlySpan<int> members)
    {
        Count = members.Length;
        vectors = (Count + Width - 1) / Width;
        for (var i = 0; i < members.Length; i++)
        {
            indices[i] = members[i];
            (x[i], y[i], z[i]) = points[members[i]];
        }

        for (var i = Count; i < vectors * Width; i++)
        {
            (x[i], y[i], z[i]) = (double.PositiveInfinity, 0, 0);
        }
    }

    /// <summary>Sets the place that the other methods measure from.</summary>
    [MethodImpl(Hot)]
    public void MeasureFrom(double fromX, double fromY, double fromZ)
    {
        for (var v = 0; v < vectors; v++)
        {
            Lanes dx = ((Lanes*)x)[v] - All(fromX), dy = ((Lanes*)y)[v] - All(fromY), dz = ((Lanes*)z)[v] - All(fromZ);
            squared[v] = (dx * dx) + (dy * dy) + (dz * dz);
        }
    }

    [MethodImpl(Inline)]
    public int CountWithin(double squaredDistance)
    {
        var count = 0;
        for (var v = 0; v < vectors; v++)
        {
            count += BitOperations.PopCount(Within(v, squaredDistance));
        }

        return count;
    }

    /// <summary>
    /// A squared distance that holds exactly the nearest <paramref name="wanted"/>, or, where the last of them is
    /// tied, the distance of the tie. There must be more candidates than that.
    /// </summary>
    [MethodImpl(Hot)]
    public double Threshold(int wanted, double guess, out int held)
    {
        // Counts grow about linearly with squared distance, so interpolate between a bound too low and one too high.
        double low = -1, high = double.PositiveInfinity;
        int heldLow = 0, heldHigh = Count;
        for (var tries = 0; tries < 64; tries++)
        {
            held = CountWithin(guess);
            if (held == wanted)
            {
                return guess;
            }

            (low, heldLow, high, heldHigh) = held < wanted
                ? (guess, held, high, heldHigh)
                : (low, heldLow, guess, held);
            if (wanted - heldLow <= 2)
            {
                break;
            }

            var floor = double.MaxNative(low, 0);
            var share = tries < 4 ? (wanted - 0.5 - heldLow) / (heldHigh - heldLow) : 0.5;
            guess = double.IsFinite(high) ? floor + ((high - floor) * share)
                : held == 0 ? NextBeyond(low) : guess * (tries + wanted) / held;
        }

        do
        {
            low = NextBeyond(low);
            held = CountWithin(low);
        }
        while (held < wanted);
        return low;
    }

    /// <summary>Writes the indices of the candidates within a distance, which fill the span exactly.</summary>
    [MethodImpl(Hot)]
    public void CopyWithin(double squaredDistance, Span<int> into)
    {
        var written = 0;
        for (var first = 0; first < vectors; first += Width)
        {
            ulong bits = 0;
            for (var v = Math.Min(first + Width, vectors) - 1; v >= first; v--)
            {
                bits = (bits << Width) | Within(v, squaredDistance);
            }

            for (var block = indices + (first * Width); bits != 0; bits &= bits - 1)
            {
                into[written++] = block[BitOperations.TrailingZeroCount(bits)];
            }
        }
    }

    /// <summary>Fills the span with all that are nearer than a distance, and the earliest of those at it.</summary>
    [MethodImpl(Hot)]
    public void CopyBreakingTies(double squaredDistance, Span<int> into)
    {
        var ties = into.Length - CountWithin(Math.BitDecrement(squaredDistance));
        for (int i = 0, written = 0; written < into.Length; i++)
        {
            var own = ((double*)squared)[i];
            if (own < squaredDistance || (own == squaredDistance && ties-- > 0))
            {
                into[written++] = indices[i];
            }
        }
    }

    [MethodImpl(Inline)]
    private ulong Within(int vector, double squaredDistance) =>
        Vector512.LessThanOrEqual(squared[vector], All(squaredDistance)).ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    private double NextBeyond(double squaredDistance)
    {
        var least = All(double.PositiveInfinity);
        for (var v = 0; v < vectors; v++)
        {
            var beyond = Vector512.GreaterThan(squared[v], All(squaredDistance));
            least = Vector512.MinNative(least, Choose(beyond, squared[v], All(double.PositiveInfinity)));
        }

        return Least(least);
    }
}
