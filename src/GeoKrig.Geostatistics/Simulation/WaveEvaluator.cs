using System.Runtime.InteropServices;
using static GeoKrig.Geostatistics.Numerics.DenseCholesky;
using static GeoKrig.Geostatistics.Numerics.Simd;

namespace GeoKrig.Geostatistics.Simulation;

/// <summary>
/// Points, laid out for summing waves at them. A point's sum never depends on the other points. Immutable.
/// </summary>
internal sealed unsafe class WaveEvaluator
{
    // A panel of this many lines stays in the first-level cache.
    private const int LinesAtOnce = 48;

    private readonly double[] x, y, z;
    private readonly ulong[] keys;

    // On a lattice, x and y are its columns and rows, and this is where each point lies among the product's tiles.
    private readonly int[]? cells;

    /// <param name="points">The points.</param>
    /// <param name="origin">Where every wave has its own phase.</param>
    /// <param name="onLattice">Whether they are on a plane and share few xs and ys, as cells of a grid do.</param>
    [MethodImpl(Hot)]
    public WaveEvaluator(PointSet points, (double X, double Y, double Z) origin, bool onLattice)
    {
        Count = points.Count;
        keys = new ulong[RoundUp(Count, Width)];
        for (var i = 0; i < Count; i++)
        {
            keys[i] = KeyOf(points[i]);
        }

        if (!onLattice)
        {
            (x, y) = (Offsets(points.X, origin.X), Offsets(points.Y, origin.Y));
            z = points.Z is null ? new double[x.Length] : Offsets(points.Z, origin.Z);
            return;
        }

        var (xs, columns) = Distinct(points.X);
        var (ys, rows) = Distinct(points.Y);
        (x, y, z) = (Offsets(xs, origin.X), Offsets(ys, origin.Y), []);
        cells = new int[Count];
        for (var i = 0; i < Count; i++)
        {
            cells[i] = (((columns[i] / PanelWidth * y.Length) + rows[i]) * PanelWidth) + (columns[i] % PanelWidth);
        }
    }

    public int Count { get; }

    /// <summary>A hash of each point's coordinates.</summary>
    public ReadOnlySpan<ulong> Keys => keys.AsSpan(0, Count);

    /// <summary>The sum of the waves at each point, and of white noise that is fixed by a key and the place.</summary>
    [MethodImpl(Hot)]
    public double[] Sum(ReadOnlySpan<Wave> waves, double noiseSd, ulong noiseKey, CancellationToken cancellation)
    {
        using var loan = Arena.Borrow();
        var sums = loan.Arena.Take<double>(RoundUp(Count, PanelWidth));
        if (cells is null)
        {
            SumScattered(waves, (Lanes*)sums, cancellation);
        }
        else
        {
            var tiles = SumOnLattice(waves, loan.Arena, cancellation);
            for (var i = 0; i < cells.Length; i++)
            {
                sums[i] = tiles[cells[i]];
            }
        }

        for (var i = 0; noiseSd > 0 && i < Count; i += Width)
        {
            var bits = Mix(Vector512.Create(keys, i) + Vector512.Create(noiseKey));
            var length = Vector512.Sqrt(Vector512.Log(All(2) - FromOneToTwo(bits)) * -2);
            *(Lanes*)(sums + i) += length * Wave.CosPi(FromOneToTwo(Mix(bits)) * 2) * noiseSd;
        }

        var values = GC.AllocateUninitializedArray<double>(Count);
        new Span<double>(sums, Count).CopyTo(values);
        return values;
    }

    [MethodImpl(Inline)]
    private static ulong KeyOf((double X, double Y, double Z) point) => With(With(With(1, point.X), point.Y), point.Z);

    // Adding 0 makes −0 and 0 one place.
    [MethodImpl(Inline)]
    private static ulong With(ulong key, double coordinate) =>
        Shuffle.Mix(Shuffle.Mix(key + BitConverter.DoubleToUInt64Bits(coordinate + 0.0)) + 1);

    [MethodImpl(Inline)]
    private static Vector512<ulong> Mix(Vector512<ulong> state)
    {
        state = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9;
        state = (state ^ (state >>> 27)) * 0x94D049BB133111EB;
        return state ^ (state >>> 31);
    }

    [MethodImpl(Inline)]
    private static Lanes FromOneToTwo(Vector512<ulong> bits) => (bits >>> 12).AsDouble() | Lanes.One;

    private static double[] Offsets(double[] coordinates, double origin)
    {
        var offsets = new double[RoundUp(coordinates.Length, PanelWidth)];
        for (var i = 0; i < coordinates.Length; i++)
        {
            offsets[i] = coordinates[i] - origin;
        }

        return offsets;
    }

    private static (double[] Values, int[] Indices) Distinct(double[] coordinates)
    {
        var known = new Dictionary<long, int>();
        var (values, indices) = (new List<double>(), new int[coordinates.Length]);
        for (var i = 0; i < indices.Length; i++)
        {
            var bits = BitConverter.DoubleToInt64Bits(coordinates[i]);
            if (!known.TryGetValue(bits, out indices[i]))
            {
                known[bits] = indices[i] = values.Count;
                values.Add(coordinates[i]);
            }
        }

        return ([.. values], indices);
    }

    [MethodImpl(Hot)]
    private void SumScattered(ReadOnlySpan<Wave> waves, Lanes* sums, CancellationToken cancellation)
    {
        for (var i = 0; i < Count; i += Width)
        {
            cancellation.ThrowIfCancellationRequested();
            Lanes east = Vector512.Create(x, i), north = Vector512.Create(y, i), up = Vector512.Create(z, i);
            var sum = Lanes.Zero;
            foreach (ref readonly var wave in waves)
            {
                var phase = Fma(east, All(wave.X), Fma(north, All(wave.Y), Fma(up, All(wave.Z), All(wave.Phase))));
                sum = Fma(Wave.CosPi(phase), All(wave.Amplitude), sum);
            }

            *sums++ = sum;
        }
    }

    /// <summary>cos(a + b) = cos a cos b − sin a sin b: a matrix of the rows times one of the columns.</summary>
    [MethodImpl(Hot)]
    private double* SumOnLattice(ReadOnlySpan<Wave> waves, Arena arena, CancellationToken cancellation)
    {
        const int Depth = 2 * LinesAtOnce;
        var tiles = arena.Take<Lanes>((long)x.Length * y.Length / Width);
        var bands = arena.Take<Lanes>((long)Depth * y.Length / Width);
        var panel = arena.Take<Lanes>(Depth * PanelVectors);
        new LaneColumn(tiles, 1).Clear(x.Length * y.Length / Width);
        var columns = MemoryMarshal.Cast<double, Lanes>(x.AsSpan());
        var half = All(0.5);
        for (; !waves.IsEmpty; waves = waves[Math.Min(LinesAtOnce, waves.Length)..])
        {
            cancellation.ThrowIfCancellationRequested();
            var some = waves[..Math.Min(LinesAtOnce, waves.Length)];
            for (var row = 0; row < y.Length; row += Width)
            {
                var north = Vector512.Create(y, row);
                var entry = bands + (row / Width * Depth);
                foreach (ref readonly var wave in some)
                {
                    // The kernel subtracts its products.
                    var phase = Fma(north, All(wave.Y), All(wave.Phase));
                    *entry++ = Wave.CosPi(phase) * -wave.Amplitude;
                    *entry++ = Wave.CosPi(phase - half) * wave.Amplitude;
                }
            }

            var tile = tiles;
            for (var column = 0; column < columns.Length; column += PanelVectors)
            {
                for (var vector = 0; vector < PanelVectors; vector++)
                {
                    var entry = panel + vector;
                    foreach (ref readonly var wave in some)
                    {
                        var phase = columns[column + vector] * wave.X;
                        (entry[0], entry[PanelVectors]) = (Wave.CosPi(phase), Wave.CosPi(phase - half));
                        entry += 2 * PanelVectors;
                    }
                }

                for (var band = 0; band < y.Length / Width; band++, tile += Width * PanelVectors)
                {
                    PanelKernel.SubtractProducts((double*)(bands + (band * Depth)), panel, 2 * some.Length, tile);
                }
            }
        }

        return (double*)tiles;
    }
}
