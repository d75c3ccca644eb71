using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Transforms;

namespace GeoKrig.Geostatistics.Estimation;

/// <summary>
/// Indicator kriging (Journel 1983): the chance of passing each threshold, with no assumption about the distribution.
/// </summary>
/// <param name="samples">The values.</param>
/// <param name="thresholds">Rising.</param>
/// <param name="krigers">Those of each threshold's indicators.</param>
internal sealed class IndicatorKriging(Samples samples, double[] thresholds, IPredictor[] krigers) : IPredictor
{
    private const double WorthTelling = 0.01;

    public Samples Samples => samples;

    public IReadOnlyList<Notice> Notices => [];

    public Predictions Predict(Targets targets, CancellationToken cancellation = default) =>
        InOrder(targets.Count, kriger => kriger.Predict(targets, cancellation));

    public Predictions LeaveOneOut(int[]? indices = null, CancellationToken cancellation = default) =>
        InOrder(indices?.Length ?? samples.Count, kriger => kriger.LeaveOneOut(indices, cancellation));

    public IPredictor WithSamples(Samples samples, CancellationToken cancellation = default) => new IndicatorKriging(
        samples,
        thresholds,
        [.. krigers.Zip(
            thresholds, (own, at) => own.WithSamples(FittedTransform.Indicator(at).Apply(samples), cancellation))]);

    /// <summary>Clips to 0 and 1, then averages an upward and a downward pass (Deutsch and Journel 1998).</summary>
    private Predictions InOrder(int count, Func<IPredictor, Predictions> krige)
    {
        Predictions[] raw = [.. krigers.Select(krige)];
        var chances = Array.ConvertAll(raw, predictions => predictions.Columns[0]);
        var ordered = new Predictions(count) { Chances = thresholds.Zip(chances).ToDictionary() };
        var downward = new double[chances.Length];
        for (var i = 0; i < count; i++)
        {
            double floor = 0, ceiling = 1, largestMove = 0;
            for (var t = chances.Length - 1; t >= 0; t--)
            {
                downward[t] = floor = Math.Max(floor, Math.Min(chances[t][i], 1));
            }

            for (var t = 0; t < chances.Length; t++)
            {
                ceiling = Math.Min(ceiling, Math.Max(chances[t][i], 0));
                var chance = (ceiling + downward[t]) / 2;
                (largestMove, chances[t][i]) = (Math.Max(largestMove, Math.Abs(chance - chances[t][i])), chance);
                ordered.Adjustments[i] |= raw[t].Adjustments[i];
            }

            ordered.Adjustments[i] |= largestMove > WorthTelling ? Adjustments.ChancesCorrected : Adjustments.None;
        }

        return ordered;
    }
}
