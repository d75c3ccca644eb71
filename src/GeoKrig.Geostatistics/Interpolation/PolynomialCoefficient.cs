namespace GeoKrig.Geostatistics.Interpolation;

/// <summary>One term of a <see cref="PolynomialBasis"/>, fitted. What the data do not define is NaN.</summary>
public sealed record PolynomialCoefficient
{
    internal PolynomialCoefficient(int powerX, int powerY, double value, double standardError, double t, double p)
    {
        (PowerX, PowerY, Value, StandardError, T, P) = (powerX, powerY, value, standardError, t, p);
    }

    /// <summary>The power of u.</summary>
    public int PowerX { get; }

    /// <summary>The power of v.</summary>
    public int PowerY { get; }

    /// <summary>The coefficient, in the unit of the samples' values.</summary>
    public double Value { get; }

    /// <summary>Its standard error.</summary>
    public double StandardError { get; }

    /// <summary>Student's t: the one over the other.</summary>
    public double T { get; }

    /// <summary>The two-sided p-value of that.</summary>
    public double P { get; }
}
