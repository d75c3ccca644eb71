using GeoKrig.Geostatistics.Variography;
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
            Families = { Family.All.Select(Describe) },
        });

    private static VariogramFamily Describe(Family family)
    {
        var described = new VariogramFamily { Code = family.Code, Name = family.Name };

        // A linear term with a range is valid only on a line.
        described.Range = family == Family.Nugget || family == Family.Linear ? ""
            : family == Family.Power ? "exponent"
            : family == Family.Logarithmic ? "shift"
            : "range";
        described.Bounded = family == Family.Nugget || described.Range == "range";
        if (family.Kappa is var (least, most))
        {
            (described.LeastKappa, described.MostKappa) = (least, most);
        }

        return described;
    }
}
