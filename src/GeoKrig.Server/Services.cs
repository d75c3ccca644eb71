using GeoKrig.Contracts.V1;
using GeoKrig.Server.Hosting;
using GeoKrig.Server.Tools;

namespace GeoKrig.Server;

/// <summary>The one list of the services that answer the contract's tools.</summary>
internal static class Services
{
    public static ServiceSet All { get; } = new(typeof(Tool).Assembly, (host, runner) =>
    {
        host.Add(new ExplorationHandler(runner));
        host.Add(new DisplacementHandler(runner));
        host.Add(new KrigingHandler(runner));
        host.Add(new GeodesyHandler(runner));
        host.Add(new SimulationHandler(runner));
        host.Add(new InterpolationHandler(runner));
    });
}
