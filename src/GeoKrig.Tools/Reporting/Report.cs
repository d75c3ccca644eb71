using GeoKrig.Contracts.V1;
using GeoKrig.Reports.Pages;

namespace GeoKrig.Tools.Reporting;

/// <summary>Writes a tool's report, if one is asked for.</summary>
internal static class Report
{
    /// <summary>
    /// Ends the page with the command that repeats the run. Call it last, so that it has every warning.
    /// </summary>
    public static void Write(ToolCall call, Output? requested, Func<ReportPage> compose)
    {
        if (call.Output(requested) is { IsTyped: false } output)
        {
            call.Progress("Drawing the report", 0);
            var page = requested!.Origin is { } origin
                ? compose().Reworded(call.WordingOf(origin)).Notes(origin.Notes)
                    .Command(origin.Command, origin.Settings.Select(setting => (setting.Name, (string?)setting.Text)))
                : compose().Command(call.CommandLine);
            File.WriteAllText(output.Path, page.ToHtml(call.Cancellation));
        }
    }

    public static ReportPage Facts(this ReportPage page, IEnumerable<Fact> facts) =>
        page.Facts([.. facts.Select(fact => (fact.Name, fact.Text))]);
}
