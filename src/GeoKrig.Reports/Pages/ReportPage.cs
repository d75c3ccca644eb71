using System.Runtime.ExceptionServices;
using GeoKrig.Geostatistics;
using GeoKrig.Reports.Charts;

namespace GeoKrig.Reports.Pages;

/// <summary>
/// One self-contained HTML page, whose parts appear in the order in which they are added. All text is plain text.
/// </summary>
/// <param name="title">The page's heading.</param>
/// <param name="lead">What was done and how well it went, in plain words.</param>
internal sealed class ReportPage(string title, string lead)
{
    private const string Head = """
        <!DOCTYPE html>
        <html lang="en-GB">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        """;

    private readonly List<Part> parts = [];
    private string opening = Html.Element("p", lead, "lead");

    /// <summary>Adds a large figure, with an optional note below it. Neighbouring headlines share a row.</summary>
    public ReportPage Headline(string name, string value, string? note = null) => Add(
        $"<div>{Html.Element("span", name)}{Html.Element("strong", value)}{Html.Element("small", note)}</div>",
        "headlines");

    /// <summary>Adds a box of warnings, if there are any.</summary>
    public ReportPage Warnings(IEnumerable<Notice> notices)
    {
        var items = notices.Select(notice => Html.Element("li", notice.Message)).ToArray();
        var heading = Html.Element("h2", items.Length == 1 ? "Warning" : "Warnings");
        return items.Length == 0 ? this : Add($"<aside>{heading}<ul>{string.Concat(items)}</ul></aside>");
    }

    /// <summary>Starts a section.</summary>
    public ReportPage Section(string heading) => Add(Html.Element("h2", heading));

    public ReportPage Paragraph(string text) => Add(Html.Element("p", text));

    /// <summary>Adds a list of names and values. A name whose value is null is left out.</summary>
    public ReportPage Facts(params IEnumerable<(string Name, string? Value)> facts)
    {
        var items = facts.Where(fact => fact.Value is not null)
            .Select(fact => Html.Element("dt", fact.Name) + Html.Element("dd", fact.Value));
        return Add($"<dl>{string.Concat(items)}</dl>");
    }

    public ReportPage Table(Table table) => Add(table.ToHtml());

    /// <summary>Adds a chart, which <see cref="ToHtml"/> draws. Neighbouring figures stand two abreast.</summary>
    /// <param name="chart">The chart. Its arrays must not change until the page is written.</param>
    /// <param name="caption">How to read it.</param>
    /// <param name="alt">What it shows, for those who cannot see it; by default the chart describes itself.</param>
    public ReportPage Figure(Chart chart, string caption, string? alt = null)
    {
        parts.Add(new Part(() => FigureHtml(chart, caption, alt ?? chart.Description), "figures"));
        return this;
    }

    /// <summary>Adds paragraphs under the lead, where no reader can miss them.</summary>
    public ReportPage Notes(IEnumerable<string> notes)
    {
        opening += string.Concat(notes.Select(note => Html.Element("p", note, "lead")));
        return this;
    }

    /// <summary>Changes the words of the lead and of every part so far.</summary>
    public ReportPage Reworded(Func<string, string> reword)
    {
        opening = Html.Reword(opening, reword);
        for (var i = 0; i < parts.Count; i++)
        {
            var write = parts[i].Write;
            parts[i] = parts[i] with { Write = () => Html.Reword(write(), reword) };
        }

        return this;
    }

    /// <summary>Adds a section with the command that repeats the run, after any settings of a dialog.</summary>
    public ReportPage Command(string command, IEnumerable<(string Name, string? Value)>? settings = null)
    {
        Section("Repeat this run");
        if (settings is not null)
        {
            Facts(settings);
        }

        // Each word is a box of its own, or a browser would break the line at a flag's hyphens.
        var words = string.Join(' ', command.Split(' ').Select(word => Html.Element("span", word)));
        return command.Length == 0 ? this : Add($"<pre><code>{words}</code></pre>");
    }

    /// <summary>Draws the charts, on all cores, and writes the page. Save it as UTF-8.</summary>
    public string ToHtml(CancellationToken cancellation = default)
    {
        var written = WriteParts(cancellation);
        using var styles = new StreamReader(Resource.Open("report.css"));
        List<string> lines =
        [
            Head, Html.Element("title", title), $"<style>\n{styles.ReadToEnd()}</style>\n</head>\n<body>\n<main>",
            Html.Element("h1", title), opening,
        ];
        for (var i = 0; i < parts.Count; i++)
        {
            var group = parts[i].Group;
            var opens = group is not null && parts.ElementAtOrDefault(i - 1)?.Group != group;
            var closes = group is not null && parts.ElementAtOrDefault(i + 1)?.Group != group;
            lines.Add((opens ? $"<div{Html.Class(group)}>" : "") + written[i] + (closes ? "</div>" : ""));
        }

        var version = typeof(ReportPage).Assembly.GetName().Version?.ToString(3);
        lines.Add($"</main>\n{Html.Element("footer", $"Made with GeoKrig {version}")}\n</body>\n</html>\n");
        return string.Join('\n', lines);
    }

    private string[] WriteParts(CancellationToken cancellation)
    {
        var written = new string[parts.Count];
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        try
        {
            Parallel.For(0, parts.Count, options, i => written[i] = parts[i].Write());
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return written;
    }

    private static string FigureHtml(Chart chart, string caption, string alt) =>
        $"<figure{Html.Class(chart.Wide ? "wide" : null)}><div class=\"scroll\"><img alt=\"{Html.Escape(alt)}\" "
        + $"src=\"data:image/png;base64,{Convert.ToBase64String(chart.ToPng())}\"></div>"
        + $"{Html.Element("figcaption", caption)}</figure>";

    private ReportPage Add(string html, string? group = null)
    {
        parts.Add(new Part(() => html, group));
        return this;
    }

    /// <summary>A piece of the page. Neighbours of one group share a container of that class.</summary>
    private sealed record Part(Func<string> Write, string? Group);
}
