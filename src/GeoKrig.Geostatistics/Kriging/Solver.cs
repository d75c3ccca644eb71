using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Geostatistics.Numerics;

namespace GeoKrig.Geostatistics.Kriging;

/// <summary>Solves a problem with one neighbourhood for each variable: globally where they take all the data.</summary>
internal sealed class Solver
{
    /// <summary>One system of this size takes 1.6 GB, and 0.4 billion operations for each target.</summary>
    public const int GlobalLimit = 20_000;

    private readonly Problem problem;
    private readonly Neighbourhood[] neighbourhoods;
    private readonly KdTree[] trees;
    private readonly Pairing[] pairings;

    public Solver(Problem problem, CokrigingSearch search, CancellationToken cancellation)
    {
        (this.problem, neighbourhoods) = (problem, [.. search.Neighbourhoods]);
        Array.ForEach(neighbourhoods, neighbourhood => neighbourhood.Check());
        if (neighbourhoods[0].Fewest > problem.Variables[0].Count)
        {
            throw new InputException(
                "min_neighbours",
                $"At least {neighbourhoods[0].Fewest:N0} neighbours are asked for, but there are only " +
                $"{problem.Variables[0].Count:N0} points. Lower the minimum.");
        }

        if (search.TakesAll(problem.Variables))
        {
            CheckGlobalSize(problem.Points.Count);
            Global = new(problem, new Arena(), cancellation);
        }

        trees = Global is null ? [.. problem.Variables.Select(samples => samples.Points.Tree)] : [];
        pairings = Global is null && search.IsPaired
            ? [.. trees[1..].Select(tree => new Pairing(problem.Variables[0].Points, tree, cancellation))]
            : [];
    }

    public GlobalSystem? Global { get; }

    public Problem Problem => problem;

    /// <summary>Refuses a neighbourhood that cannot work, before any time goes into a model.</summary>
    public static void Check(Neighbourhood neighbourhood, int points)
    {
        neighbourhood.Check();
        CheckGlobalSize(neighbourhood.TakesAll(points) ? points : 0);
    }

    private static void CheckGlobalSize(int points)
    {
        if (points > GlobalLimit)
        {
            throw new LimitException(
                "neighbours",
                $"Using all {points:N0} points at once needs {4e-9 * points * points:N1} GB; the limit is " +
                $"{GlobalLimit:N0} points. Use 32 or 64 neighbours, which gives nearly the same map.");
        }

        Allowance.ClaimSystem(4.0 * points * points);
    }

    public Predictions Predict(Targets targets, CancellationToken cancellation) =>
        Global?.Predict(targets, cancellation) ?? PredictLocally(targets, null, cancellation);

    /// <summary>Predicts the given data of variable 0, each from the others.</summary>
    public Predictions LeaveOneOut(int[] data, CancellationToken cancellation)
    {
        if (Global is null)
        {
            return PredictLocally(Targets.At(problem.Variables[0].Subset(data)), data, cancellation);
        }

        var some = Global.LeaveOneOut(cancellation).Subset(data);
        some.Note(default, Global.LeastPivot);
        return some;
    }

    private Predictions PredictLocally(Targets targets, int[]? skipped, CancellationToken cancellation)
    {
        var predictions = new Predictions(targets.Count, problem.Values.Length);

        // Long runs share more searching and factoring, and short ones spread a small job over the cores.
        var run = Math.Clamp(targets.Count / (4 * Environment.ProcessorCount), 256, 4096);
        Work.InRuns(targets.Count, run, (first, count) =>
        {
            var lists = new NeighbourLists[trees.Length];
            for (var variable = 0; variable < lists.Length; variable++)
            {
                lists[variable] = NeighbourLists.Find(
                    trees[variable], neighbourhoods[variable], targets.Points, (first, count),
                    variable == 0 ? skipped : null, cancellation);
            }

            for (var secondary = 0; secondary < pairings.Length; secondary++)
            {
                using var own = lists[1 + secondary];
                lists[1 + secondary] = pairings[secondary].Join(lists[0], own);
            }

            LocalSystems.Predict(
                problem, lists, new(lists, neighbourhoods[0].Fewest), targets, predictions, cancellation);
            Array.ForEach(lists, list => list.Dispose());
        }, cancellation);
        return predictions;
    }
}
