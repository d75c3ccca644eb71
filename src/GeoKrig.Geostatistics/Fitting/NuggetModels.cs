using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Statistics;
using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Fitting;

/// <summary>The models for data that have no spatial structure to fit.</summary>
internal static class NuggetModels
{
    public static VariogramModel Nugget(double sill) => new(new VariogramTerm(Family.Nugget, sill));

    public static Notice Constant(double value) =>
        new("constant_values", $"Every value is {value}, so that is the prediction everywhere.");

    /// <summary>The model for data that their mean explains entirely; null for any others.</summary>
    public static FittedModel? Exact(Samples samples, KrigingModel mean, Samples residuals)
    {
        var values = Moments.Of(samples.Data);
        var rounding = (1e-9 * values.Sd) + (1e-15 * Math.Max(Math.Abs(values.Minimum), Math.Abs(values.Maximum)));
        if (Moments.Of(residuals.Data).Sd > rounding || (mean.Mean ?? values.Mean) != values.Mean)
        {
            return null;
        }

        var notice = values.Sd <= rounding
            ? Constant(values.Mean)
            : new Notice("exact_trend", "The values follow a trend exactly, so that is the prediction, with no error.");
        return new(mean with { Variogram = Nugget(0) }, [], [notice]);
    }

    public static FittedModel Structureless(Samples samples, KrigingModel mean, Samples residuals)
    {
        Notice notice = new(
            PureNoise.Code,
            $"{PureNoise.Finding}, so the result is the mean or trend alone. " +
            "Closer samples or a covariate may reveal a pattern.");
        return new(Noise(samples, mean, residuals), [], [notice]);
    }

    /// <summary>Independent variation about the mean, of what size the measurement errors leave unexplained.</summary>
    public static KrigingModel Noise(Samples samples, KrigingModel mean, Samples residuals)
    {
        var variance = mean.Mean is { } known
            ? samples.Data.Average(value => (value - known) * (value - known))
            : residuals.Data.Sum(value => value * value)
                / (samples.Count - DriftTerm.Of(samples, mean.TrendDegree).Count);
        var sill = Math.Max(0, variance - (samples.ErrorVariances?.Average() ?? 0));
        return mean with { Variogram = Nugget(sill) };
    }
}
