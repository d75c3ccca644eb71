using Lag = GeoKrig.Contracts.V1.Lag;

namespace GeoKrig.Tools.Plans;

/// <summary>The classes of a sample variogram that is shown to the user.</summary>
internal static class LagClasses
{
    /// <summary>How many classes so many points can fill.</summary>
    public static double CountFor(int points) => Math.Clamp(Math.Round(1.2 * Math.Sqrt(points)), 4, 15);

    public static Lag ToMessage(Geostatistics.Variography.Lag lag)
    {
        var message = new Lag { Distance = lag.Distance, Semivariance = lag.Semivariance, Pairs = lag.Pairs };
        Optional.Set(lag.AzimuthDegrees, azimuth => message.AzimuthDegrees = azimuth);
        return message;
    }
}
