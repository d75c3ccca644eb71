using GeoKrig.Geostatistics;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Numerics;
using GeoKrig.Geostatistics.Statistics;
using GeoKrig.Geostatistics.Variography;
using GeoKrig.Reports.Charts;
using GeoKrig.Reports.Pages;
using GeoKrig.Server.Inputs;
using GeoKrig.Server.Models;
using GeoKrig.Server.Outputs;
using GeoKrig.Server.Reporting;
using static GeoKrig.Reports.Numbers;

namespace GeoKrig.Server.Simulation;

/// <summary>The part of a report that tests whether the realisations are like the data.</summary>
internal static class SimulationChecks
{
    private const int MostRealisations = 40, MostTargets = 2500, FewestTargets = 30, MostData = 10_000, Lags = 15;

    /// <summary>
    /// The share of the points left out that fall inside a central interval. A transform keeps the order of values, so
    /// this is the same on either scale.
    /// </summary>
    public static double Coverage(Assessment held, double nominal)
    {
        var reach = Gaussian.Quantile(0.5 + (nominal / 2));
        return held.Errors.Zip(held.ErrorSds, (error, sd) => Math.Abs(error / sd)).Where(double.IsFinite)
            .Select(size => size <= reach ? 1.0 : 0).DefaultIfEmpty(double.NaN).Average();
    }

    public static ReportPage Checks(
        this ReportPage page, Scenarios scenarios, SimulatedSurface simulated, Destination destination,
        Rendering rendering, CancellationToken cancellation)
    {
        page.Section("Checks");
        var (targets, _) = simulated.TargetsAt(SomeValued(destination, rendering));
        var count = Math.Min(MostRealisations, scenarios.Values.Count);
        var values = scenarios.Values.At(targets, count, onLattice: false, cancellation).Columns;
        int[] usable =
            [.. Enumerable.Range(0, targets.Count).Where(i => values.All(field => double.IsFinite(field[i])))];
        if (usable.Length < FewestTargets || targets.Points.Subset(usable).Bounds.Diagonal == 0)
        {
            return page.Paragraph("The targets are too few to check a histogram or variogram.").Accuracy(scenarios);
        }

        var histograms = Array.ConvertAll(values, field => new Distribution(field.Pick(usable)));
        var fields = scenarios.Gaussian.At(targets, count, onLattice: false, cancellation).Columns.Select(
            field => new Samples(targets.Points, field, null, null, targets.Covariates).Subset(usable));
        return page
            .Paragraph($"These look at {Count(count)} of the realisations, at {Count(usable.Length)} targets.")
            .Figure(
                Histogram(scenarios, histograms),
                "The share of values below each level. The data should run among the realisations, if they sample " +
                "the same ground.")
            .Figure(
                Variogram(scenarios, [.. fields], cancellation),
                $"The variogram of {Scales.Describe(scenarios.Model.Scale)}, less any trend. Up close the " +
                "realisations should follow the model; farther apart, conditioning draws them to the data.")
            .Accuracy(scenarios)
            .Table(Moments(scenarios, histograms));
    }

    private static Sites SomeValued(Destination destination, Rendering rendering)
    {
        var first = rendering.Bands[0];
        int[] valued = [.. Enumerable.Range(0, first.Length).Where(cell => !double.IsNaN(first[cell]))];
        var some = valued.Pick(Shuffle.Subset(valued.Length, MostTargets));
        return rendering.Grid is not { } grid ? destination.Points!.SitesOf(some) : new(
            Array.ConvertAll(some, cell => grid.CentreX(cell % grid.Columns)),
            Array.ConvertAll(some, cell => grid.CentreY(cell / grid.Columns)),
            destination.Crs, default);
    }

    private static XyChart Histogram(Scenarios scenarios, Distribution[] histograms)
    {
        double[] percents = [.. Enumerable.Range(0, 100).Select(step => step + 0.5)];
        double[] Curve(Distribution values) => Array.ConvertAll(percents, percent => values.Quantile(percent / 100));
        var chart = histograms.Aggregate(
            new XyChart(scenarios.ValueName, "Share below (%)") { YFromZero = true },
            (sofar, histogram) => sofar.Line(Curve(histogram), percents, "Realisations"));
        return scenarios.Histogram is { } data ? chart.Line(Curve(data), percents, "Data, declustered") : chart;
    }

    private static XyChart Variogram(Scenarios scenarios, Samples[] fields, CancellationToken cancellation)
    {
        var (model, cutoff) = (scenarios.Model.Model, fields[0].Points.Bounds.Diagonal / 3);
        IReadOnlyList<Lag> Of(Samples samples) => SampleVariogram.Compute(
            Detrending.Residuals(samples, model.TrendDegree), new() { Cutoff = cutoff, Width = cutoff / Lags }, null,
            cancellation).Lags;
        var simulated = Array.ConvertAll(fields, Of);
        double[] distances = [.. simulated[0].Select(lag => lag.Distance)];
        double[] Across(Func<IEnumerable<double>, double> summarise) =>
            [.. distances.Select((_, lag) => summarise(simulated.Select(lags => lags[lag].Semivariance)))];
        double[] steps = [.. Enumerable.Range(0, 101).Select(step => cutoff * Math.Max(step, 1e-4) / 100)];
        var chart = new XyChart($"Distance{VariogramSection.UnitSuffix(scenarios.Model.Space)}", "Semivariance")
        {
            XFromZero = true,
            YFromZero = true,
        };
        chart.Band(distances, Across(Enumerable.Min), Across(Enumerable.Max), "Realisations")
            .Line(distances, Across(Enumerable.Average), "Realisations");
        if (scenarios.Scores is { Count: > 2 } scores)
        {
            var data = Of(scores.Subset(Shuffle.Subset(scores.Count, MostData)));
            chart.Points(
                [.. data.Select(lag => lag.Distance)], [.. data.Select(lag => lag.Semivariance)], "Data",
                [.. data.Select(lag => (double)lag.Pairs)]);
        }

        return chart.Line(steps, Array.ConvertAll(steps, model.Variogram.MeanSemivariance), "Model", dashed: true);
    }

    private static ReportPage Accuracy(this ReportPage page, Scenarios scenarios)
    {
        double[] nominal = [.. Enumerable.Range(1, 19).Select(step => 5.0 * step)];
        return scenarios.Assessment is not { } held ? page : page.Figure(
            new XyChart("Nominal coverage (%)", "Actual coverage (%)") { Square = true, Subject = "Accuracy plot" }
                .Diagonal("Honest intervals")
                .Points(nominal, Array.ConvertAll(nominal, percent => 100 * Coverage(held, percent / 100))),
            "How often a point that was left out fell inside the interval that the others gave it. Below the line " +
            "the intervals are too narrow, and above it too wide.");
    }

    private static Table Moments(Scenarios scenarios, Distribution[] histograms)
    {
        var table = new Table("Values", "Mean", "Standard deviation", "P5", "P50", "P95");
        void Row(string name, params Distribution[] some) => table.Row(
            name, some.Average(one => one.Mean), some.Average(one => one.Sd), some.Average(one => one.Quantile(0.05)),
            some.Average(one => one.Quantile(0.5)), some.Average(one => one.Quantile(0.95)));
        if (scenarios.Survey is { } survey)
        {
            Row("Data", new Distribution(survey.Samples.Z));
            Row("Data, declustered", scenarios.Histogram!);
        }

        Row("Realisations, on average", histograms);
        return table;
    }
}
