using GeoKrig.Geostatistics.Interpolation;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Geostatistics.Statistics;

namespace GeoKrig.Geostatistics.Fitting;

/// <summary>Recognises data with no spatial structure, for methods that would draw a pattern in anything.</summary>
internal static class PureNoise
{
    public const string Code = "no_spatial_structure";
    public const string Finding = "There is no spatial structure: nearby values are no more alike than distant ones";

    /// <summary>With fewer points than this beyond the terms of the mean, no structure can be told.</summary>
    public const int FewestForStructure = 6;

    private const int Probes = 2000;

    // Judgement: see scripts/calibrate.
    private const double GainPerLogPoint = 1.5;

    // Nearest neighbours show structure, with no fit, where their semivariance is under this share of the variance
    // (judgement: see scripts/calibrate), or this many standard errors below it, which has a normal chance of 3e-5.
    private const double AlikeShare = 0.4;
    private const double AlikeSds = 4;

    /// <summary>The gain in −2 log-likelihood that structure must show. Like BIC's, it grows with the points.</summary>
    public static double GainByChance(int points) => GainPerLogPoint * (Math.Log(points) - 1);

    /// <summary>The verdict of the automatic model, which is fitted only where a quick look leaves doubt.</summary>
    public static bool Is(Samples samples, KrigingModel mean, CancellationToken cancellation) =>
        Is(Outliers.SetAside(samples).Typical, mean, null, cancellation);

    /// <summary>The same for samples that have no wild values, and their residuals if those are at hand.</summary>
    public static bool Is(Samples typical, KrigingModel mean, Samples? residuals, CancellationToken cancellation)
    {
        if (typical.Count - DriftTerm.Of(typical, mean.TrendDegree).Count < FewestForStructure)
        {
            return false;
        }

        residuals ??= Detrending.Residuals(typical, mean.TrendDegree);
        return NuggetModels.Exact(typical, mean, residuals) is null
            && !NeighboursAreAlike(residuals, cancellation)
            && !new RemlSelection(typical, mean, residuals, needsSill: false, cancellation).FindsStructure();
    }

    /// <summary>In noise, the semivariance of nearest neighbours is the variance, give or take √(2 / n).</summary>
    private static bool NeighboursAreAlike(Samples residuals, CancellationToken cancellation)
    {
        var probes = Shuffle.Subset(residuals.Count, Probes);
        var nearest = new InverseDistance(new(residuals.Points, residuals.Data), 2, Neighbourhood.Nearest(1))
            .LeaveOneOut(probes, cancellation).Columns[0];
        var sd = Moments.Of(residuals.Data).Sd;
        var share = probes.Select((datum, i) => Math.Pow((nearest[i] - residuals.Data[datum]) / sd, 2)).Average() / 2;
        return share < Math.Max(AlikeShare, 1 - (AlikeSds * Math.Sqrt(2.0 / probes.Length)));
    }
}
