using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Fitting;

/// <summary>−2 × the restricted log-likelihood (REML) of the data under a Gaussian model, less constants.</summary>
internal abstract class Likelihood(KrigingProblem problem, DataScales scales) : FitCriterion(scales)
{
    /// <summary>Up to this many points, the exact likelihood is as quick as its approximation.</summary>
    public const int ExactLimit = 500;

    protected override bool FindsScale => problem.ErrorVariances is null;

    public static Likelihood Of(
        Samples samples, KrigingModel mean, DataScales scales, CancellationToken cancellation,
        int exactLimit = ExactLimit) =>
        samples.Count <= exactLimit
            ? new Exact(KrigingProblem.Of(samples, mean), scales)
            : new Vecchia(
                KrigingProblem.Of(samples.Subset(Shuffle.Order(samples.Count, seed: 0)), mean), scales, cancellation);

    public override (double Misfit, double Scale) Evaluate(
        VariogramModel model, bool findScale, CancellationToken cancellation)
    {
        var trial = problem.With(Coregionalisation.Of(model));
        if (Parts(trial, cancellation) is not var (logDeterminant, quadratic, contrasts))
        {
            return (double.PositiveInfinity, 1);
        }

        var scale = findScale ? quadratic / contrasts : 1;
        return (logDeterminant + (contrasts * Math.Log(scale)) + (quadratic / scale), scale);
    }

    /// <summary>Null where the model's system is singular.</summary>
    protected abstract (double LogDeterminant, double Quadratic, int Contrasts)? Parts(
        KrigingProblem trial, CancellationToken cancellation);

    private sealed class Exact(KrigingProblem problem, DataScales scales) : Likelihood(problem, scales)
    {
        protected override (double, double, int)? Parts(KrigingProblem trial, CancellationToken cancellation)
        {
            using var loan = Arena.Borrow();
            var system = new GlobalSystem(trial, loan.Arena, cancellation);
            return system.IsSingular ? null : system.Likelihood();
        }
    }

    /// <summary>
    /// The product of the densities of kriging errors, each point being kriged from its nearest predecessors in a
    /// random order (Vecchia 1988; Stein, Chi and Welty 2004). An even sample of the points stands for them all.
    /// </summary>
    private sealed class Vecchia : Likelihood
    {
        // Judgement: see scripts/calibrate.
        private const int Predecessors = 24;

        // For each two terms of the drift, whose fitting uses some up.
        private const int ExtraPredecessors = 4;

        // A bound on time. This many errors fix a variance to √(2 / n), about 2%.
        private const int MostTerms = 4000;
        private const int RunLength = 500;

        private readonly Samples scored;
        private readonly (NeighbourLists[] Lists, TargetGroups Groups)[] runs;

        public Vecchia(KrigingProblem problem, DataScales scales, CancellationToken cancellation)
            : base(problem, scales)
        {
            var samples = problem.Variables[0];
            var first = 2 * (problem.Drift.Length + 1);
            var count = Math.Min(MostTerms, samples.Count - first);
            int[] indices =
                [.. Enumerable.Range(0, count).Select(i => first + (int)((long)i * (samples.Count - first) / count))];
            scored = samples.Subset(indices);
            runs = new (NeighbourLists[], TargetGroups)[(count + RunLength - 1) / RunLength];
            var neighbourhood = Neighbourhood.Nearest(Predecessors + (ExtraPredecessors * (problem.Drift.Length / 2)));
            Work.InRuns(count, RunLength, (start, length) =>
            {
                var search = new TreeSearch(samples.Points.Tree(cancellation), neighbourhood);
                NeighbourLists[] lists = [new(start, length)];
                for (var i = start; i < start + length; i++)
                {
                    lists[0].Set(i, search.Find(scored.Points[i], onlyBefore: indices[i]));
                }

                runs[start / RunLength] = (lists, new(lists, fewest: 1));
            }, cancellation);
        }

        protected override (double, double, int)? Parts(KrigingProblem trial, CancellationToken cancellation)
        {
            if (trial.Covariances.Terms.Length == 0 && trial.Covariances.Nugget[0, 0] == 0)
            {
                return null;
            }

            var predictions = new Predictions(scored.Count);
            var targets = Targets.At(scored);
            void Krige(int run) =>
                LocalSystems.Predict(trial, runs[run].Lists, runs[run].Groups, targets, predictions, cancellation);
            Work.Run(runs.Length, Krige, cancellation);
            double logDeterminant = 0, quadratic = 0;
            for (var i = 0; i < scored.Count; i++)
            {
                var variance = predictions.Variance[i] + (scored.ErrorVariances?[i] ?? 0);
                var error = predictions.Columns[0][i] - scored.Data[i];
                logDeterminant += Math.Log(variance);
                quadratic += error * error / variance;
            }

            return predictions.Incidents.Regularised > 0 ? null : (logDeterminant, quadratic, scored.Count);
        }
    }
}
