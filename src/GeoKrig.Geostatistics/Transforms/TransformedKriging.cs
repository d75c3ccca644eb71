using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Numerics;
using GeoKrig.Geostatistics.Statistics;

namespace GeoKrig.Geostatistics.Transforms;

/// <summary>
/// Kriging of scores, whose errors are taken to be normal. The prediction is the mean of the value when the kriged
/// score gets back the variance that smoothing took from it, σ² − 2μ. That makes it unbiased (Journel 1980 for
/// logarithms, Emery 2006 for normal scores), where the plain inverse of the score would be the median.
/// </summary>
internal sealed class TransformedKriging : IEstimator
{
    private const int RunLength = 4096;
    private const int PartnersPerNode = 8;
    private const int CalibrationPoints = 5000;

    private static readonly double Reach95 = Gaussian.Quantile(0.975);

    private readonly Kriger kriger;
    private readonly ValueScale scale;
    private readonly double[] thresholds;
    private readonly bool isBounded;

    // Variances are raised in proportion to restore what ties took, so that they stay 0 at the data.
    private readonly double widening = 1;

    /// <param name="kriger">Kriges the scores.</param>
    /// <param name="scale">Where they came from.</param>
    /// <param name="thresholds">Values whose chance of being passed is wanted.</param>
    /// <param name="cancellation">Stops the work.</param>
    public TransformedKriging(Kriger kriger, ValueScale scale, double[] thresholds, CancellationToken cancellation)
    {
        (this.kriger, this.scale, this.thresholds) = (kriger, scale, thresholds);
        isBounded = kriger.Model.Variogram.IsBounded;
        if (scale.VarianceInTies > 0)
        {
            var typical = kriger.LeaveOneOut(Shuffle.Subset(kriger.Samples.Count, CalibrationPoints), cancellation)
                .Variance.Where(double.IsFinite).DefaultIfEmpty().Average();
            widening += typical > 0 ? scale.VarianceInTies / typical : 0;
        }
    }

    /// <summary>With a transform, points also get the ends of their 95% interval, and blocks get no chances.</summary>
    public Estimates Predict(Targets targets, CancellationToken cancellation) =>
        targets.BlockNodes.Length == 0 || scale == ValueScale.Plain
            ? ToValues(kriger.Predict(targets, cancellation), cancellation)
            : PredictBlocks(targets, cancellation);

    public Estimates LeaveOneOut(int[] data, CancellationToken cancellation) =>
        ToValues(kriger.LeaveOneOut(data, cancellation), cancellation);

    /// <summary>How well the predicted distributions of some data, left out in turn, fit what was measured.</summary>
    /// <returns>The share inside their 95% interval, and the mean continuous ranked probability score.</returns>
    public (double Coverage95, double Crps) ScoreDistributions(
        Samples values, int[] data, CancellationToken cancellation)
    {
        double[] levels = [.. Enumerable.Range(0, 100).Select(i => (i + 0.5) / 100)];
        var deviates = Array.ConvertAll(levels, Gaussian.Quantile);
        var scores = kriger.LeaveOneOut(data, cancellation);
        double inside = 0, loss = 0, count = 0;
        foreach (var (i, datum) in data.Index().Where(pair => double.IsFinite(scores.Columns[0][pair.Index])))
        {
            var sd = Math.Sqrt((widening * scores.Variance[i]) + (kriger.Samples.ErrorVariances?[datum] ?? 0));
            double Excess(double deviate) => scale.Value(scores.Columns[0][i] + (deviate * sd)) - values.Z[datum];
            inside += Excess(-Reach95) <= 0 && Excess(Reach95) >= 0 ? 1 : 0;
            loss += 2 * deviates.Select(Excess).Zip(levels, (by, level) => by * ((by > 0 ? 1 : 0) - level)).Average();
            count++;
        }

        return (inside / count, loss / count);
    }

    public RegionEstimate Over(Targets nodes, CancellationToken cancellation)
    {
        var scores = kriger.Predict(nodes, cancellation);
        int[] valued = [.. Enumerable.Range(0, nodes.Count).Where(i => double.IsFinite(scores.Columns[0][i]))];
        var region = RegionEstimate.OfChances(Chances(scores), valued.Length / (double)nodes.Count);
        if (valued.Length == 0)
        {
            return region;
        }

        var parts = Array.ConvertAll(valued, i => NodeAt(scores, i));
        var variance = BlockVariance.Of(kriger, nodes, valued.Pick(DrawBySlope(parts)), cancellation);
        var (mean, error) = Average(parts, node => nodes.Points[valued[node]], variance);
        return region with { Mean = mean, StandardError = error };
    }

    /// <summary>Evenly spread draws of the nodes, in proportion to how much an error of score matters there.</summary>
    private static int[] DrawBySlope(Node[] nodes)
    {
        var step = nodes.Average(node => node.Moments.Slope);
        var (drawn, node, reached) = (new int[nodes.Length], 0, nodes[0].Moments.Slope);
        for (var i = 0; i < drawn.Length; i++)
        {
            while (reached < (i + 0.5) * step && node + 1 < nodes.Length)
            {
                reached += nodes[++node].Moments.Slope;
            }

            drawn[i] = node;
        }

        return drawn;
    }

    private Node NodeAt(Predictions scores, int i)
    {
        var (score, variance) = (scores.Columns[0][i], widening * scores.Variance[i]);
        var moments = scale.Moments(score, variance);

        // With no sill the truth has no variance to restore, and the conditional mean is all that there is.
        var prediction = isBounded && variance > 0
            ? scale.Mean(score, variance - (2 * scores.Lagrange[i]))
            : moments.Mean;
        return new(prediction, moments, variance);
    }

    private double[][] Chances(Predictions scores) => Array.ConvertAll(
        thresholds,
        threshold => scores.Columns[0]
            .Select((score, i) => scale.ChanceAbove(threshold, score, widening * scores.Variance[i])).ToArray());

    private Estimates ToValues(Predictions scores, CancellationToken cancellation)
    {
        if (scale == ValueScale.Plain)
        {
            return Estimates.Of(scores) with { Chances = Chances(scores) };
        }

        double[][] values = [.. Enumerable.Range(0, 4).Select(_ => new double[scores.Variance.Length])];
        Work.InRuns(scores.Variance.Length, RunLength, (first, count) =>
        {
            for (var i = first; i < first + count; i++)
            {
                var node = NodeAt(scores, i);
                var reach = Reach95 * Math.Sqrt(node.ScoreVariance);
                values[0][i] = node.Prediction;
                values[1][i] = double.Hypot(Math.Sqrt(node.Moments.Variance), node.Offset);
                values[2][i] = scale.Value(scores.Columns[0][i] - reach);
                values[3][i] = scale.Value(scores.Columns[0][i] + reach);
            }
        }, cancellation);
        return new(values, Chances(scores), scores.Incidents);
    }

    /// <summary>The transform of a block's mean is not the mean of the transforms, so each node goes back.</summary>
    private Estimates PredictBlocks(Targets targets, CancellationToken cancellation)
    {
        var blocks = kriger.Predict(targets, cancellation);
        var scores = Array.ConvertAll(
            targets.BlockNodes, nodes => kriger.Predict(new(nodes, targets.Covariates, []), cancellation));
        double[] means = new double[targets.Count], errors = new double[targets.Count];
        Work.InRuns(targets.Count, RunLength / 16, (first, count) =>
        {
            foreach (var i in Enumerable.Range(first, count))
            {
                (means[i], errors[i]) = Average(
                    Array.ConvertAll(scores, node => NodeAt(node, i)), node => targets.BlockNodes[node][i],
                    blocks.Variance[i]);
            }
        }, cancellation);
        return new([means, errors], [], blocks.Incidents);
    }

    /// <summary>
    /// The mean of some nodes, and its standard error. The part of each value that is linear in its score gives the
    /// block's kriging variance. The curved remainders are correlated about as the square of the scores' errors are.
    /// </summary>
    private (double Mean, double Error) Average(
        Node[] nodes, Func<int, (double X, double Y, double Z)> place, double blockVariance)
    {
        double curved = 0, pairs = 0;
        for (var draw = 0; draw < PartnersPerNode * nodes.Length && scale != ValueScale.Plain; draw++)
        {
            var (a, b) = (draw % nodes.Length, (int)(Shuffle.Mix((ulong)draw + 1) % (ulong)nodes.Length));
            pairs += a == b ? 0 : 1;
            if (a != b && nodes[a].Curvature * nodes[b].Curvature is > 0 and var product)
            {
                var (east, north) = (place(a).X - place(b).X, place(a).Y - place(b).Y);
                var apart = widening * kriger.Model.Variogram.Semivariance(
                    double.Hypot(east, north), double.RadiansToDegrees(Math.Atan2(east, north)));
                var (one, other) = (nodes[a].ScoreVariance, nodes[b].ScoreVariance);
                var correlation = Math.Clamp((((one + other) / 2) - apart) / Math.Sqrt(one * other), 0, 1);
                curved += product * correlation * correlation;
            }
        }

        var (slope, offset) = (nodes.Average(node => node.Moments.Slope), nodes.Average(node => node.Offset));
        var variance = (slope * slope * widening * blockVariance) + (curved / Math.Max(1, pairs)) + (offset * offset);
        return (double.IsNaN(variance) ? variance : nodes.Average(node => node.Prediction), Math.Sqrt(variance));
    }

    private readonly record struct Node(double Prediction, ValueMoments Moments, double ScoreVariance)
    {
        public double Offset => Prediction - Moments.Mean;

        /// <summary>The standard deviation of what a straight line in the score leaves of the value.</summary>
        public double Curvature =>
            Math.Sqrt(Math.Max(0, Moments.Variance - (Moments.Slope * Moments.Slope * ScoreVariance)));
    }
}
