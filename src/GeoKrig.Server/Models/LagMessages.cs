using GeoKrig.Contracts.V1;

namespace GeoKrig.Server.Models;

/// <summary>A sample variogram's classes as the contract gives them.</summary>
internal static class LagMessages
{
    public static Lag Of(Geostatistics.Variography.Lag lag)
    {
        var message = new Lag { Distance = lag.Distance, Semivariance = lag.Semivariance, Pairs = lag.Pairs };
        Optional.Set(lag.AzimuthDegrees, azimuth => message.AzimuthDegrees = azimuth);
        return message;
    }
}
