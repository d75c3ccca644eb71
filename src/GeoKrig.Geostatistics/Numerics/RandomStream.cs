namespace GeoKrig.Geostatistics.Numerics;

/// <summary>Uniform numbers that depend only on a key, on every platform and runtime version.</summary>
internal sealed class RandomStream(ulong key) : Random
{
    private ulong state = key;

    /// <summary>Strictly between 0 and 1.</summary>
    public override double NextDouble() => ((NextKey() >> 12) + 0.5) / (1UL << 52);

    public ulong NextKey() => Numerics.Shuffle.Mix(++state);

    public double NextGaussian() => Math.Sqrt(-2 * Math.Log(NextDouble())) * double.CosPi(2 * NextDouble());

    /// <summary>A gamma variate of unit scale.</summary>
    public double NextGamma(double shape) => MathNet.Numerics.Distributions.Gamma.Sample(this, shape, 1);

    protected override double Sample() => NextDouble();
}
