using GeoKrig.Geostatistics.Statistics;
using GeoKrig.Geostatistics.Variography;
using static GeoKrig.Geostatistics.Numerics.Simd;

namespace GeoKrig.Geostatistics.Kriging;

/// <summary>One function in the mean of one variable: a product of up to two coordinates, or a covariate.</summary>
internal sealed record DriftTerm(int Variable, int[] Axes, int? Covariate = null)
{
    public bool IsConstant => Axes.Length == 0 && Covariate is null;

    private double Centre { get; init; }

    private double PerSd { get; init; }

    /// <summary>
    /// The constant, the covariates and the polynomial. Of terms that coincide, the later is dropped.
    /// </summary>
    public static List<DriftTerm> Of(Samples samples, int degree, int variable = 0)
    {
        if (degree is < 0 or > 2)
        {
            throw new InputException("trend", $"A trend's degree is 0, 1 or 2, not {degree}.");
        }

        List<DriftTerm> terms = [new(variable, [])];
        for (var covariate = 0; covariate < samples.Covariates.Length; covariate++)
        {
            var moments = Moments.Of(samples.Covariates[covariate]);
            var varies = moments.Sd > 1e-13 * Math.Abs(moments.Mean);
            terms.Add(new(variable, [], covariate) { Centre = moments.Mean, PerSd = varies ? 1 / moments.Sd : 0 });
        }

        var axes = samples.Points.IsFlat ? 2 : 3;
        for (var a = 0; a < axes && degree >= 1; a++)
        {
            terms.Add(new(variable, [a]));
        }

        for (var a = 0; a < axes && degree == 2; a++)
        {
            terms.AddRange(Enumerable.Range(a, axes - a).Select(b => new DriftTerm(variable, [a, b])));
        }

        return terms;
    }

    /// <summary>A covariate in units of its standard deviation about its mean.</summary>
    [MethodImpl(Inline)]
    public Lanes Standardise(Lanes values) => (values - All(Centre)) * PerSd;

    /// <summary>
    /// The product of coordinates, measured from an origin and scaled to about 1 to keep their digits.
    /// </summary>
    [MethodImpl(Inline)]
    public Lanes Monomial(in PointLanes place, in PointLanes origin, Lanes perLength)
    {
        var product = Lanes.One;
        foreach (var axis in Axes)
        {
            product *= (axis == 0 ? place.X - origin.X : axis == 1 ? place.Y - origin.Y : place.Z - origin.Z)
                * perLength;
        }

        return product;
    }
}
