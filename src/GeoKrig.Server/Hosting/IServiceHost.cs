namespace GeoKrig.Server.Hosting;

/// <summary>Something that routes calls to services: Kestrel, or the console's own process.</summary>
internal interface IServiceHost
{
    /// <summary>Serves every RPC of a class that derives from a generated service base.</summary>
    void Add<TService>(TService service)
        where TService : class;
}
