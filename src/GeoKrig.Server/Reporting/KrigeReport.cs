using GeoKrig.Contracts.V1;
using GeoKrig.Reports.Charts;
using GeoKrig.Reports.Pages;
using GeoKrig.Server.Calls;
using GeoKrig.Server.Inputs;
using GeoKrig.Server.Models;
using GeoKrig.Server.Outputs;
using static GeoKrig.Reports.Numbers;

namespace GeoKrig.Server.Reporting;

/// <summary>What krige did, as lines for the terminal and as a page.</summary>
internal sealed record KrigeReport(
    Estimation Estimation, Assessment? Assessment, ChanceCheck[] Chances, Destination Destination, Rendering Rendering)
{
    private const int MostZonesInDigest = 12, MostZonesInReport = 500, MostCurves = 4;

    /// <summary>The zones' results, and the unit of their areas.</summary>
    public (ZoneMean[] Each, string Unit) Zones { get; init; } = ([], "");

    /// <summary>The size, or width and height, of the block around each target; none for points.</summary>
    public IReadOnlyList<double> Block { get; init; } = [];

    private Survey Survey => Estimation.Survey;

    private string? Scale => Estimation.Model.Scale;

    public Fact[] Describe(OutputTarget output) =>
    [
        Facts.Data(Survey),
        new("Kriged", Scale switch
        {
            null => null,
            Scales.Indicator => $"indicators; the model below is that of {Estimation.Thresholds[0]}",
            _ => $"{Scales.Describe(Scale)}, which the model describes; all results are back on the values' scale",
        }),
        .. Facts.Model(Estimation.Model),
        new("Blocks", Block.Count == 0 ? null : $"each result is the mean over {Block[0]} × {Block[^1]}"),
        Facts.Validation(Assessment),
        .. Chances.Select(check => check.Summary).Select(one => new Fact(
            $"Above {one.Threshold}",
            $"{Count(one.PointsAbove)} points" +
            (one.HasSkill ? $"; left out, Brier score {Format(one.Brier, 3)}, skill {Fixed(one.Skill, 2)}" : ""))),
        Facts.Output(output, Destination, Rendering),
    ];

    public IEnumerable<Fact> DescribeZones() => Zones.Each.Take(MostZonesInDigest)
        .Select(zone => new Fact($"Zone {zone.Name}", string.Join(", ", (string[])
        [
            $"{Format(zone.Area)} {Zones.Unit}",
            .. zone.HasMean ? [$"mean {Mean(zone)}", $"total {Total(zone)}"] : Array.Empty<string>(),
            .. zone.SharesAbove.Zip(Estimation.Thresholds, (share, limit) => $"{Share(share)} above {limit}"),
        ])))
        .Append(new("Zones", Zones.Each.Length == 0 ? null
            : $"{Count(Zones.Each.Length)} in all{(Scale == Scales.Indicator ? "" : "; ± is one standard error")}"));

    public ReportPage Compose(ToolCall call, Fact[] facts)
    {
        var page = new ReportPage(
                $"Kriging of {Survey.ValueName}",
                $"{(Scale == Scales.Indicator ? "The chance of high " : "")}{Survey.ValueName} was predicted from " +
                $"{Count(Survey.Samples.Count)} points of {Survey.Source.ShortName} by {Estimation.Model.Kind} " +
                $"kriging{(Scale is null ? "" : $" of {Scales.Describe(Scale)}")}. " +
                (Scale == Scales.Indicator ? "" : ValidationSection.Verdict(Assessment)))
            .Headlines(Assessment)
            .Warnings(call.Warnings);
        AddMaps(page);
        AddZones(page);
        AddChances(page.Validation(Assessment, Survey.ValueName));
        page.Variogram(Estimation.Modelled, Estimation.Model, call.Cancellation);
        if (Scale is not null)
        {
            page.Paragraph(
                $"This variogram is that of {Scales.Describe(Scale)}" +
                (Scale == Scales.Indicator ? $" at {Estimation.Thresholds[0]}." : "."));
        }

        return page.Section("What was done").Facts(facts);
    }

    private static string WithError(double value, double error) => $"{ToError(value, error)} ± {ToError(error, error)}";

    private static string Mean(ZoneMean zone) => zone.HasMean ? WithError(zone.Mean, zone.MeanStdError) : "–";

    private static string Total(ZoneMean zone) => zone.HasTotal ? WithError(zone.Total, zone.TotalStdError) : "–";

    private static string Share(double share) => $"{Fixed(100 * share, 1)}%";

    private void AddMaps(ReportPage page)
    {
        _ = Scale is null ? page.Maps(Survey, Destination, Rendering) : page.Section("Maps");
        var (name, values) = (Survey.ValueName, Estimation.ValueBands.Length);
        (string Label, Ramp Ramp, string Caption)[] transformed =
        [
            (name, Ramp.Values, $"The prediction of {name}."),
            ("Standard error", Ramp.Errors, "Its standard error. Errors are lopsided, so prefer the interval."),
            (name, Ramp.Values, "The lower end of the 95% interval."),
            (name, Ramp.Values, "The upper end of the 95% interval."),
        ];
        var maps = transformed.Take(values).Concat(Estimation.Thresholds.Select(
            limit => (Label: "Probability", Ramp: Ramp.Values, Caption: $"The chance that {name} is above {limit}.")));
        foreach (var (band, map) in maps.Index().Take(Rendering.KeptBands).Skip(Scale is null ? values : 0))
        {
            page.Figure(MapSection.Map(Survey.Sites, Destination, Rendering, band, map.Label, map.Ramp), map.Caption);
        }
    }

    private void AddZones(ReportPage page)
    {
        if (Zones.Each.Length == 0)
        {
            return;
        }

        var (limits, hasMeans) = (Estimation.Thresholds, Scale != Scales.Indicator);
        string[] means = hasMeans ? ["Mean", "Total"] : [];
        var table = new Table(["Zone", $"Area ({Zones.Unit})", .. means, .. limits.Select(limit => $"Above {limit}")]);
        foreach (var zone in Zones.Each.Take(MostZonesInReport))
        {
            var shares = limits.Select((_, i) => zone.Covered > 0 ? Share(zone.SharesAbove[i]) : "–");
            var figures = hasMeans ? shares.Prepend(Total(zone)).Prepend(Mean(zone)) : shares;
            table.Row([zone.Name, zone.Area, .. figures.Select(Cell.Number)]);
        }

        page.Section("Zones").Table(table).Paragraph(
            (hasMeans ? $"A total is the mean times the area in {Zones.Unit}, and ± is one standard error. " : "") +
            (limits.Length > 0 ? "A percentage is the share of the area expected to be above the threshold. " : "") +
            (Zones.Each.Length > MostZonesInReport ? $"These are the first {MostZonesInReport}." : ""));
    }

    private void AddChances(ReportPage page)
    {
        if (Chances.Length == 0)
        {
            return;
        }

        var chart = new XyChart("Chance given", "Share that passed") { Square = true }.Diagonal("Honest chances");
        foreach (var (chances, outcomes, about) in Chances.Take(MostCurves))
        {
            var bins = chances.Zip(outcomes).GroupBy(pair => (int)Math.Min(4, 5 * pair.First)).OrderBy(bin => bin.Key);
            double[] given = [.. bins.Select(bin => bin.Average(pair => pair.First))];
            double[] passed = [.. bins.Select(bin => bin.Average(pair => pair.Second))];
            chart.Line(given, passed, $"Above {about.Threshold}")
                .Points(given, passed, $"Above {about.Threshold}", [.. bins.Select(bin => (double)bin.Count())]);
        }

        page.Section("Validation of the chances")
            .Figure(chart, "Each point was left out in turn. Of those given 30%, about 30% should pass the threshold.")
            .Table(Chances.Select(check => check.Summary).Aggregate(
                new Table("Threshold", "Points above", "Brier score", "Skill", "Variogram"),
                (table, one) => table.Row(
                    $"{one.Threshold}", one.PointsAbove, one.HasBrier ? one.Brier : "–",
                    Cell.Number(one.HasSkill ? Fixed(one.Skill, 2) : "–"),
                    Estimation.Models[one.Model is null ? 0 : Array.IndexOf(Estimation.Thresholds, one.Threshold)]
                        .Model.Variogram.ToString(3))))
            .Paragraph(
                "The Brier score is the mean squared error of the chances. A skill of 1 is perfect, and 0 is no " +
                "better than giving every point the same chance.");
    }
}
