using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Fitting;

/// <summary>The misfit to a sample variogram, with gstat's default weights: pairs / distance².</summary>
internal sealed class LeastSquares(IReadOnlyList<Lag> lags, DataScales scales) : FitCriterion(scales)
{
    public override (double Misfit, double Scale) Evaluate(
        VariogramModel model, bool findScale, CancellationToken cancellation)
    {
        var classes = lags.Select(lag => (
            Weight: lag.Pairs / (lag.Distance * lag.Distance),
            Sample: lag.Semivariance,
            Model: model.Along(lag.Distance, lag.AzimuthDegrees))).ToList();
        var scale = findScale
            ? classes.Sum(c => c.Weight * c.Sample * c.Model) / classes.Sum(c => c.Weight * c.Model * c.Model)
            : 1;
        var unexplained = classes.Sum(c => c.Weight * Math.Pow(c.Sample - (scale * c.Model), 2))
            / classes.Sum(c => c.Weight * c.Sample * c.Sample);
        return (classes.Count * Math.Log(unexplained + 1e-16), scale);
    }
}
