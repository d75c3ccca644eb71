using Google.Protobuf;

namespace GeoKrig.Server.Catalog;

/// <summary>Publishes the catalog.</summary>
internal sealed class CatalogHandler(ToolCatalog catalog) : CatalogService.CatalogServiceBase
{
    public static string Version => typeof(CatalogHandler).Assembly.GetName().Version!.ToString(3);

    public override Task<ListToolsResponse> ListTools(ListToolsRequest request, ServerCallContext context) =>
        Task.FromResult(new ListToolsResponse
        {
            Version = Version,
            Tools = { catalog.Tools },
            Descriptors = request.IncludeDescriptors ? catalog.Schema.ToByteString() : ByteString.Empty,
        });
}
