using GeoKrig.Contracts.V1;
using GeoKrig.Server.Calls;

namespace GeoKrig.Server.Tests.Calls;

public sealed class DialogWordingTests
{
    private static readonly Tool Krige = new()
    {
        Parameters =
        {
            new Parameter { Name = "cell", Options = new() { Label = "Cell size" } },
            new Parameter
            {
                Name = "transform",
                Options = new() { Label = "Transform" },
                Choices = { new Choice { Word = "log" } },
            },
        },
    };

    [Theory]
    [InlineData("Use --transform log or --cell 2.5.", "Use log in “Transform” or 2.5 in “Cell size”.")]
    [InlineData("--transform later, --cellar", "“Transform” later, --cellar")]
    [InlineData("a (1).gpkg 12 rows, data (1).gpkg", "$1 plots 12 rows, data (1).gpkg")]
    public void Whole_flags_and_files_take_the_dialogs_names(string text, string expected)
    {
        var origin = new Origin { Files = { new Caption { Name = "a (1).gpkg", Text = "$1 plots" } } };

        Assert.Equal(expected, DialogWording.Of([Krige], origin)(text));
    }

    [Fact]
    public void An_origin_that_would_swell_a_report_is_refused()
    {
        Assert.Null(DialogWording.FaultOf(new() { Command = "run" }));
        Assert.NotNull(DialogWording.FaultOf(new() { Files = { new Caption { Text = "everywhere" } } }));
        Assert.NotNull(DialogWording.FaultOf(new() { Files = { new Caption { Name = "a", Text = new('x', 5000) } } }));
    }
}
