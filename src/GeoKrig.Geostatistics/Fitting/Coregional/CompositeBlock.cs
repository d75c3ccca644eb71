using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Fitting.Coregional;

/// <summary>
/// Some primary data and the secondary data around them, few enough for an exact likelihood. The sum over blocks is a
/// composite likelihood, which stays quick however many the data are, and always sees the variables side by side.
/// </summary>
internal sealed class CompositeBlock
{
    // Bounds on time, which is cubic in the data of a block.
    private const int Size = 240;
    private const int MostBlocks = 8;
    private const int FewestPerVariable = 40;

    // Which of a primary datum's neighbours join it, while there is room: the nearest, then ever farther ones.
    private static readonly int[] Ranks = [0, 1, 4, 15, 63, 2, 8, 31, 3, 5, 6, 7];

    private CompositeBlock(Samples[] variables, int trendDegree)
    {
        Points = PointSet.Join([.. variables.Select(samples => samples.Points)]);
        Values = [.. variables.SelectMany(samples => samples.Data)];
        ErrorVariances = [.. variables.SelectMany(samples => samples.ErrorVariances ?? new double[samples.Count])];
        VariableOf = [.. variables.SelectMany((samples, variable) => Enumerable.Repeat(variable, samples.Count))];
        Starts = [.. Enumerable.Range(0, variables.Length + 1).Select(end => variables[..end].Sum(own => own.Count))];
        Drift =
        [
            .. variables.SelectMany((samples, variable) => Detrending.Basis(samples, trendDegree).Select(column =>
                (double[])[.. new double[Starts[variable]], .. column, .. new double[Count - Starts[variable + 1]]])),
        ];
    }

    public PointSet Points { get; }

    public int Count => Points.Count;

    public double[] Values { get; }

    public double[] ErrorVariances { get; }

    public int[] VariableOf { get; }

    /// <summary>Each variable's first datum, then the number of data.</summary>
    public int[] Starts { get; }

    /// <summary>Independent columns that span the variables' means.</summary>
    public double[][] Drift { get; }

    /// <summary>Compact groups of the primary data and, where there are several, one spread over them all.</summary>
    public static CompositeBlock[] Cover(Samples[] variables, int trendDegree, CancellationToken cancellation)
    {
        var primary = variables[0];
        var most = Math.Max(FewestPerVariable, Size / variables.Length);
        var groups = new List<int[]> { Shuffle.Subset(primary.Count, most * 5 / 4) };
        if (groups[0].Length < primary.Count)
        {
            var tree = new KdTree(primary.Points, most, cancellation);
            groups[0] = Shuffle.Subset(primary.Count, most);
            groups.AddRange(
                Shuffle.Subset(tree.Leaves, MostBlocks).Select(leaf => tree.PointsOf(tree.Leaves + leaf).ToArray()));
        }

        return [.. groups.Select(group =>
        {
            var own = primary.Subset(group);
            var room = groups.Count > 1 ? group.Length * 5 / 4 : (Size - group.Length) / (variables.Length - 1);
            return new CompositeBlock(
                [own, .. variables[1..].Select(other => Around(own.Points, other, room, cancellation))], trendDegree);
        })];
    }

    /// <summary>The rows, each up to its diagonal, of a structure's semivariances between the data.</summary>
    public unsafe double[][] Semivariances(VariogramTerm term)
    {
        using var loan = Arena.Borrow();
        var vectors = Simd.RoundUp(Count, Simd.Width) / Simd.Width;
        var locations = loan.Arena.Take<PointLanes>(vectors);
        var sums = loan.Arena.Take<Lanes>(vectors);
        fixed (int* indices = Enumerable.Range(0, vectors * Simd.Width).Select(i => Math.Min(i, Count - 1)).ToArray())
        {
            for (var vector = 0; vector < vectors; vector++)
            {
                locations[vector] = PointLanes.Gather(Points, indices + (vector * Simd.Width));
            }
        }

        var kernel = Kernel.For(term);
        var rows = new double[Count][];
        for (var i = 0; i < Count; i++)
        {
            var (x, y, z) = Points[i];
            var length = (i / Simd.Width) + 1;
            new Span<Lanes>(sums, length).Fill(Simd.All(kernel.IsBounded ? term.Sill : 0));
            var from = new PointLanes { X = Simd.All(x), Y = Simd.All(y), Z = Simd.All(z) };
            kernel.Add(from, locations, length, -term.Sill, new LaneColumn(sums, 1));
            rows[i] = new Span<double>(sums, i + 1).ToArray();
        }

        return rows;
    }

    private static Samples Around(PointSet centres, Samples secondary, int room, CancellationToken cancellation)
    {
        if (secondary.Count <= room)
        {
            return secondary;
        }

        var search = new TreeSearch(secondary.Points.Tree(cancellation), Neighbourhood.Nearest(Ranks.Max() + 1));
        var near = Enumerable.Range(0, centres.Count).Select(i => search.Find(centres[i]).ToArray()
            .OrderBy(hit => hit.SquaredDistance).ThenBy(hit => hit.Index).ToArray()).ToList();
        var chosen = Ranks.SelectMany(rank => near.Select(hits => hits[Math.Min(rank, hits.Length - 1)].Index));
        return secondary.Subset([.. chosen.Distinct().Take(Math.Max(room, centres.Count))]);
    }
}
