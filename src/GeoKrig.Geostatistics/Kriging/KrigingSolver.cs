using GeoKrig.Geostatistics.Jobs;
using GeoKrig.Geostatistics.Neighbourhoods;

namespace GeoKrig.Geostatistics.Kriging;

/// <summary>Solves a problem with one neighbourhood for each variable: globally where they take all the data.</summary>
internal sealed class KrigingSolver
{
    /// <summary>One system of this size takes 1.6 GB, and 0.4 billion operations for each target.</summary>
    public const int GlobalLimit = 20_000;

    private readonly KrigingProblem problem;
    private readonly Neighbourhood[] neighbourhoods;
    private readonly KdTree[] trees;
    private readonly CollocatedNeighbours[] pairings;

    public KrigingSolver(KrigingProblem problem, CokrigingSearch search, Job job)
    {
        (this.problem, Budget, neighbourhoods) = (problem, job.Budget, [.. search.Neighbourhoods]);
        var cancellation = job.Cancellation;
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

        trees = Global is null ? [.. problem.Variables.Select(samples => samples.Points.Tree(cancellation))] : [];
        pairings = Global is null && search.IsPaired
            ? [.. trees[1..].Select(tree => new CollocatedNeighbours(problem.Variables[0].Points, tree, cancellation))]
            : [];
    }

    public GlobalSystem? Global { get; }

    public KrigingProblem Problem => problem;

    /// <summary>That of the job that prepared it, which pays for the local systems while they are solved.</summary>
    public Budget Budget { get; }

    /// <summary>The cost of holding systems for a while.</summary>
    public static Cost Memory(double bytes) =>
        new("The kriging system", default, "Use fewer neighbours", bytes, "neighbours");

    /// <summary>What kriging will take. It refuses a search that cannot work, before time goes into a model.</summary>
    public static Cost CostOf(IReadOnlyList<Samples> variables, CokrigingSearch search, bool isResidual, int nodes = 1)
    {
        var (points, isGlobal) = (variables.Sum(samples => samples.Count), search.TakesAll(variables));
        search.Neighbourhoods[0].Check();
        CheckGlobalSize(isGlobal ? points : 0);
        double[] each =
            [.. variables.Zip(search.Neighbourhoods, (own, near) => FlopEstimate.Neighbours(own.Points, near))];
        var size = each.Sum() + (search.IsPaired && !isGlobal ? each[0] * (each.Length - 1) : 0);
        return new(
            variables.Count == 1 ? "Kriging" : "Cokriging",
            FlopEstimate.OfKriging(points, size + variables[0].Covariates.Length, isGlobal, nodes),
            "Use fewer neighbours, or fewer targets at a time",
            GlobalSystem.BytesFor(isGlobal ? points : isResidual ? Math.Min(points, FittedTrend.MostPoints) : 0),
            "neighbours");
    }

    private static void CheckGlobalSize(int points)
    {
        if (points > GlobalLimit)
        {
            throw new LimitException(
                "neighbours",
                $"Using all {points:N0} points at once needs {GlobalSystem.BytesFor(points) / 1e9:N1} GB; " +
                $"the limit is {GlobalLimit:N0} points. Use 32 or 64 neighbours, which gives nearly the same map.");
        }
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
        some.NotePivot(Global.LeastPivot);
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

            using var systems = Budget.Reserve(
                Memory(Simd.Width * GlobalSystem.BytesFor(lists.Sum(list => list.Longest))));
            LocalSystems.Predict(
                problem, lists, new(lists, neighbourhoods[0].Fewest), targets, predictions, cancellation);
            Array.ForEach(lists, list => list.Dispose());
        }, cancellation);
        return predictions;
    }
}
