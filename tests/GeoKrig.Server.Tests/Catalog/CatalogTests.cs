using GeoKrig.Contracts.V1;
using GeoKrig.Server.Catalog;
using GeoKrig.Testing;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace GeoKrig.Server.Tests.Catalog;

public sealed class CatalogTests(RunningServer server) : IClassFixture<RunningServer>
{
    private readonly ListToolsResponse catalog =
        new CatalogService.CatalogServiceClient(server.Channel).ListTools(new() { IncludeDescriptors = true });

    [Fact]
    public void Groups_are_flattened_and_roles_follow_from_types()
    {
        var krige = catalog.Tools.Single(tool => tool.Name == "krige");
        var parameters = krige.Parameters.ToDictionary(parameter => parameter.Name);

        Assert.Equal(("/geokrig.v1.KrigingService/Krige", "/v1/krige"), (krige.Method, krige.Route));
        Assert.Equal(["search", "radius"], parameters["radius"].Path);
        Assert.Equal(Role.Number, parameters["radius"].Options.Role);
        Assert.Equal(Role.Extent, parameters["extent"].Options.Role);
        Assert.Equal(Role.ColumnOrRaster, parameters["covariate"].Options.Role);
        Assert.True(parameters["covariate"].Repeated);
        Assert.Equal(["point", "comma"], parameters["decimal"].Choices.Select(choice => choice.Word));
    }

    [Fact]
    public void Every_parameter_has_what_clients_need_to_present_it() => Assert.All(catalog.Tools, tool =>
    {
        Assert.EndsWith(".", tool.Help);
        Assert.Equal($"/v1/{tool.Name}", tool.Route);
        var names = tool.Parameters.Select(parameter => parameter.Name).ToList();
        Assert.Empty(names.Intersect(["json", "server", "help", "format"]));
        Assert.All(tool.Parameters, parameter =>
        {
            Assert.NotEmpty(parameter.Help);
            Assert.NotEmpty(parameter.Options.Label);
            Assert.Equal(parameter.IsOutput(), parameter.Options.Formats.Count > 0);
            Assert.Equal(
                parameter.Options.Role is Role.Raster or Role.ColumnOrRaster, parameter.Options.BuiltIn is ["egm96"]);
            Assert.Contains(parameter.Options.Parent, names.Append(""));
            Assert.Contains(parameter.Options.TableWhen, names.Append(""));
            Assert.Contains(parameter.Options.Needs, names.Append(""));
            Assert.All(parameter.Options.Views, view => Assert.Contains(view.Needs, names.Append("")));
        });
    });

    [Fact]
    public void The_families_say_which_numbers_their_terms_take()
    {
        var families = catalog.Families.ToDictionary(family => family.Code);

        Assert.Equal(("", true), (families["Nug"].Range, families["Nug"].Bounded));
        Assert.Equal(("range", true, 2), (families["Exc"].Range, families["Exc"].Bounded, families["Exc"].MostKappa));
        Assert.Equal(("exponent", false), (families["Pow"].Range, families["Pow"].Bounded));
    }

    [Fact]
    public void The_descriptors_link_in_order_and_every_tool_streams_events_and_a_summary()
    {
        var files = FileDescriptorSet.Parser.ParseFrom(catalog.Descriptors).File.Select(file => file.ToByteString());
        var methods = FileDescriptor.BuildFromByteStrings(files)
            .SelectMany(file => file.Services)
            .SelectMany(service => service.Methods)
            .ToDictionary(method => $"/{method.Service.FullName}/{method.Name}");

        Assert.All(catalog.Tools.Select(tool => methods[tool.Method]), method =>
        {
            Assert.True(method.IsServerStreaming);
            Assert.Equal("geokrig.v1.Event", method.OutputType.Fields["event"].MessageType.FullName);
            Assert.True(method.OutputType.Fields["summary"].MessageType.Fields["warnings"].IsRepeated);
        });
    }
}
