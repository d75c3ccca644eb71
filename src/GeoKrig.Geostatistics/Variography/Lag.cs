namespace GeoKrig.Geostatistics.Variography;

/// <summary>One distance class of a sample variogram.</summary>
public sealed record Lag
{
    internal Lag(double? azimuthDegrees, double distance, double semivariance, long pairs)
    {
        (AzimuthDegrees, Distance, Semivariance, Pairs) = (azimuthDegrees, distance, semivariance, pairs);
    }

    /// <summary>The direction, clockwise from north; null for all together.</summary>
    public double? AzimuthDegrees { get; }

    /// <summary>The mean distance of its pairs.</summary>
    public double Distance { get; }

    /// <summary>The estimate, in the values' unit squared.</summary>
    public double Semivariance { get; internal init; }

    /// <summary>The number of pairs.</summary>
    public long Pairs { get; }
}
