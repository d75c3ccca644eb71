using System.Reflection;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Catalog;
using GeoKrig.Server.Limits;

namespace GeoKrig.Server.Hosting;

/// <summary>A contract and the services that answer it.</summary>
/// <param name="contract">The assembly that embeds the contract's descriptors.</param>
/// <param name="addTools">Adds each service of tools to a host.</param>
internal sealed class ServiceSet(Assembly contract, Action<IServiceHost, ToolRunner> addTools)
{
    /// <summary>Adds the catalog and the tools to a host.</summary>
    public void AddTo(IServiceHost host, PathPolicy paths, Action<Exception> reportFault)
    {
        var catalog = new ToolCatalog(Schema.EmbeddedIn(contract));
        host.Add(new CatalogHandler(catalog));
        addTools(host, new ToolRunner(catalog, paths, reportFault));
    }
}
