using System.Net;
using System.Xml.Linq;
using GeoKrig.Reports.Charts;
using GeoKrig.Reports.Pages;

namespace GeoKrig.Reports.Tests;

public class ReportPageTests
{
    private static readonly Chart AnyChart = new XyChart("x", "y").Points([1, 2], [3, 4]);

    [Fact]
    public void Text_is_escaped_wherever_it_goes()
    {
        const string Text = "<i>\"a\"&'b'</i>";
        var html = new ReportPage(Text, Text)
            .Headline(Text, Text, Text).Warnings([new("code", Text)]).Section(Text).Paragraph(Text).Facts((Text, Text))
            .Table(new Table(Text, Text) { LastColumnExplains = true }.Row(Text, Text))
            .Figure(AnyChart, Text, Text).Command(Text).ToHtml();

        Assert.DoesNotContain("<i>", html, StringComparison.Ordinal);
        Assert.Equal(19, html.Split(WebUtility.HtmlEncode(Text)).Length - 1);
    }

    [Fact]
    public void The_page_needs_nothing_else()
    {
        var html = new ReportPage("t", "l").Figure(AnyChart, "c").ToHtml();

        Assert.DoesNotMatch("<script|<link|href=|url\\(|@import|src=\"(?!data:)", html);
        Assert.Contains(Convert.ToBase64String(AnyChart.ToPng()), html, StringComparison.Ordinal);
        Assert.Contains("alt=\"Chart of y against x\"", html, StringComparison.Ordinal);
    }

    [Fact]
    public void Neighbouring_figures_share_a_grid()
    {
        var html = new ReportPage("t", "l")
            .Figure(AnyChart, "a").Figure(AnyChart, "b").Paragraph("p").Figure(AnyChart, "c").ToHtml();

        var grids = html.Split("<div class=\"figures\">")[1..];
        Assert.Equal([2, 1], grids.Select(grid => grid.Split("<figure").Length - 1));
        Assert.Equal(html.Split("<div").Length, html.Split("</div>").Length);
    }

    [Fact]
    public void What_is_absent_leaves_no_trace() =>
        Assert.DoesNotMatch("<aside|Mean", new ReportPage("t", "l").Warnings([]).Facts(("Mean", null)).ToHtml());

    [Fact]
    public void Cancelling_stops_the_drawing() => Assert.Throws<OperationCanceledException>(
        () => new ReportPage("t", "l").Figure(AnyChart, "c").ToHtml(new CancellationToken(canceled: true)));

    [Fact]
    public void Numbers_align_right_and_line_up_their_decimals()
    {
        var table = new Table("Model", "Points", "AIC", "Unlike")
            .Row("a", 1200, -102.31, 1500.0).Row("b", 45, -91.0, 0.00123).Row("c", "none", double.NaN, 0.0);

        var cells = XElement.Parse(table.ToHtml()).Descendants("td").ToArray();

        Assert.Equal(
            ["a", "1,200", "-102.3", "1500", "b", "45", "-91.0", "0.00123", "c", "none", "n/a", "0"],
            cells.Select(cell => cell.Value));
        Assert.Equal([null, "number", "number", "number"], cells[8..].Select(cell => cell.Attribute("class")?.Value));
    }

    [Fact]
    public void A_row_of_the_wrong_length_is_refused() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new Table("a", "b").Row("only"));
}
