using GeoKrig.Geostatistics.Interpolation;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Geostatistics.Numerics;
using GeoKrig.Geostatistics.Statistics;

namespace GeoKrig.Geostatistics.Fitting;

/// <summary>Recognises data with no spatial structure, for methods that would draw a pattern in anything.</summary>
internal static class PureNoise
{
    public const string Code = "no_spatial_structure";
    public const string Finding = "There is no spatial structure: nearby values are no more alike than distant ones";

    private const int Probes = 2000;

    /// <summary>The verdict of the automatic model, which is fitted only where a quick look leaves doubt.</summary>
    public static bool Is(Samples samples, KrigingModel mean, CancellationToken cancellation)
    {
        var typical = Outliers.SetAside(samples).Typical;
        if (typical.Count - DriftTerm.Of(typical, mean.TrendDegree).Count < ModelSelection.FewestForStructure)
        {
            return false;
        }

        var residuals = Detrending.Residuals(typical, mean.TrendDegree);
        return PlainModels.Exact(typical, mean, residuals) is null
            && !NeighboursAreAlike(residuals, cancellation)
            && !new LikelihoodChoice(typical, mean, residuals, needsSill: false, cancellation).FindsStructure();
    }

    /// <summary>In noise, the semivariance of nearest neighbours is the variance, give or take √(2 / n).</summary>
    private static bool NeighboursAreAlike(Samples residuals, CancellationToken cancellation)
    {
        var probes = Shuffle.Subset(residuals.Count, Probes);
        var nearest = new InverseDistance(new(residuals.Points, residuals.Z), 2, Neighbourhood.Nearest(1))
            .LeaveOneOut(probes, cancellation).Columns[0];
        var sd = Moments.Of(residuals.Z).Sd;
        var share = probes.Select((datum, i) => Math.Pow((nearest[i] - residuals.Z[datum]) / sd, 2)).Average() / 2;
        return share < Math.Max(0.4, 1 - (4 * Math.Sqrt(2.0 / probes.Length)));
    }
}
