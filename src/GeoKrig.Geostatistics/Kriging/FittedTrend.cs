using GeoKrig.Geostatistics.Numerics;

namespace GeoKrig.Geostatistics.Kriging;

/// <summary>
/// The one trend of residual kriging. Its basis functions are kriged along with the values: what kriging misses of
/// each, times its coefficient, corrects the prediction, and times its uncertainty adds to the variance.
/// </summary>
internal sealed class FittedTrend
{
    // Generalised least squares is cubic in the points, and this many fix a few coefficients well.
    private const int MostPoints = 3000;

    public FittedTrend(Samples samples, KrigingModel model, CancellationToken cancellation)
    {
        var some = samples.Subset(Shuffle.Subset(samples.Count, MostPoints));
        var scale = model.Variogram.MeanSemivariance(some.Points.Bounds.Diagonal);
        var steadied = model with { Variogram = model.Variogram.WithMoreNugget(1e-9 * scale) };
        System = new(Problem.Of(some, steadied), new Arena(), cancellation);
        if (System.IsSingular)
        {
            throw new InputException(
                "model", "The trend cannot be fitted under so smooth a model. Add a small nugget.");
        }

        var plain = new Samples(samples.Points, samples.Z, samples.ErrorVariances, null, []);
        Residuals = Problem.Of(plain, model with { TrendDegree = 0 })
            .WithMoreValues(System.FittedDrift(Targets.At(samples)).Select(function => function.Values));
    }

    public GlobalSystem System { get; }

    /// <summary>Ordinary kriging of the values and of each basis function.</summary>
    public Problem Residuals { get; }

    public void Correct(Predictions predictions, Targets targets)
    {
        foreach (var (function, (values, coefficient)) in System.FittedDrift(targets).Index())
        {
            for (var i = 0; i < values.Length; i++)
            {
                var missed = values[i] - predictions.Columns[1 + function][i];
                predictions.Columns[0][i] += missed * coefficient;
                predictions.Variance[i] += missed * missed;
                predictions.Lagrange[i] += missed * values[i];
            }
        }
    }
}
