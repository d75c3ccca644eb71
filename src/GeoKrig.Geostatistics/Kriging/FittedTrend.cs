namespace GeoKrig.Geostatistics.Kriging;

/// <summary>
/// The one trend of residual kriging. Its basis functions are kriged along with the values: what kriging misses of
/// each, times its coefficient, corrects the prediction, and times its uncertainty adds to the variance.
/// </summary>
internal sealed class FittedTrend
{
    /// <summary>Generalised least squares is cubic in the points, and this many fix a few coefficients well.</summary>
    public const int MostPoints = 3000;

    public FittedTrend(Samples[] variables, CokrigingModel model, CancellationToken cancellation)
    {
        var some = Array.ConvertAll(
            variables, samples => samples.Subset(Shuffle.Subset(samples.Count, MostPoints / variables.Length)));
        var steadied = model.Variograms.WithMoreNugget(
            own => 1e-9 * model.Variograms.Semivariance(own, own, some[own].Points.Bounds.Diagonal));
        System = new(KrigingProblem.Of(some, model with { Variograms = steadied }), new Arena(), cancellation);
        if (System.IsSingular)
        {
            throw new InputException(
                "model", "The trend cannot be fitted under so smooth a model. Add a small nugget.");
        }

        var plain = Array.ConvertAll(variables, own => new Samples(own.Points, own.Data, own.ErrorVariances, null, []));
        var bases = variables.Select((samples, variable) => System.FittedDrift(Targets.At(samples), variable)).ToList();
        Residuals = KrigingProblem.Of(plain, model with { TrendDegree = 0 })
            .WithMoreValues(bases[0].Select((_, function) => bases.SelectMany(own => own[function].Values).ToArray()));
    }

    public GlobalSystem System { get; }

    /// <summary>Ordinary kriging of the values and of each basis function.</summary>
    public KrigingProblem Residuals { get; }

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
