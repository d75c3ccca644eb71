using GeoKrig.Contracts.V1;
using GeoKrig.Reports.Charts;
using GeoKrig.Reports.Pages;

namespace GeoKrig.Tools.Exploration;

/// <summary>The ways in which reports show a distribution.</summary>
internal static class DistributionCharts
{
    private const int MostDots = 2000;

    public static XyChart Cumulative(string label, params (string? Name, Distribution Data)[] curves)
    {
        var chart = new XyChart(label, "At or below (%)") { YFromZero = true };
        foreach (var (name, data) in curves)
        {
            var steps = Thinned(data.Count).SelectMany(i => new[] { -0.5, 0.5 }.Select(
                side => (X: data.Sorted[i], Y: 100 * (data.Positions[i] + (side * data.Shares[i]))))).ToList();
            chart.Line([.. steps.Select(step => step.X)], [.. steps.Select(step => step.Y)], name);
        }

        return chart;
    }

    public static XyChart NormalQuantiles(string label, Distribution data)
    {
        var shown = Thinned(data.Count);
        var scores = Array.ConvertAll(shown, i => Gaussian.Quantile(data.Positions[i]));
        double[] ends = [scores[0], scores[^1]];
        return new XyChart("Normal score", label)
            .Points(scores, Array.ConvertAll(shown, i => data.Sorted[i]))
            .Line(ends, Array.ConvertAll(ends, score => data.Mean + (score * data.Sd)), "Normal distribution");
    }

    /// <summary>The sorted values of two variables of the same rows, against each other.</summary>
    public static XyChart Quantiles(string xLabel, double[] x, string yLabel, double[] y)
    {
        double[] Sorted(double[] values) => values.Order().ToArray().Pick(Thinned(x.Length));
        return new XyChart($"Quantiles of {xLabel}", $"Quantiles of {yLabel}").Points(Sorted(x), Sorted(y));
    }

    /// <summary>Whiskers reach the last values inside the fences, so many interquartile ranges out.</summary>
    public static BoxAndWhiskers BoxOf(string name, Distribution data, double fence)
    {
        var (lower, upper) = data.Fences(fence);
        var (first, third) = (data.Quantile(0.25), data.Quantile(0.75));
        var inside = data.Sorted.ToLookup(value => value >= lower && value <= upper);
        return new(
            name, inside[true].Append(first).Min(), first, data.Quantile(0.5), third, inside[true].Append(third).Max(),
            [.. inside[false]]);
    }

    public static Table Table(string heading, IEnumerable<(string Name, Statistics Of)> rows)
    {
        var table = new Table(heading, "Count", "Mean", "SD", "Least", "25%", "Median", "75%", "Greatest", "Skewness");
        foreach (var (name, of) in rows)
        {
            Cell Value(double value) => Cell.Number(ToError(value, (of.Maximum - of.Minimum) / 100));
            table.Row(
                name, of.Count, Value(of.Mean), of.HasSd ? Value(of.Sd) : "–", Value(of.Minimum),
                Value(of.LowerQuartile), Value(of.Median), Value(of.UpperQuartile), Value(of.Maximum),
                Cell.Number(of.HasSkewness ? Fixed(of.Skewness, 2) : "–"));
        }

        return table;
    }

    /// <summary>Evenly spread ranks, with the first and the last.</summary>
    private static int[] Thinned(int count) => count <= MostDots
        ? Indices.All(count)
        : [.. Enumerable.Range(0, MostDots).Select(i => (int)((long)i * (count - 1) / (MostDots - 1)))];
}
