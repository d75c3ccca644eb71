using GeoKrig.Contracts.V1;
using GeoKrig.Tools.Inputs;

namespace GeoKrig.Tools.Exploration;

/// <summary>Tukey's fences around a survey's values, and the outliers beyond them.</summary>
internal sealed class Fences
{
    public Fences(Survey survey, double ranges)
    {
        (Survey, Ranges) = (survey, ranges);
        var values = survey.Samples.Data;
        (Lower, Upper) = new Distribution(values, survey.Samples.Weights).Fences(ranges);
        Sides = Array.ConvertAll(values, value => value < Lower ? -1.0 : value > Upper ? 1 : 0);
        Outliers =
        [
            .. Enumerable.Range(0, values.Length).Where(i => Sides[i] != 0)
                .OrderByDescending(i => Math.Max(Lower - values[i], values[i] - Upper)),
        ];
    }

    /// <summary>The survey as it was measured.</summary>
    public Survey Survey { get; }

    public double Ranges { get; }

    public double Lower { get; }

    public double Upper { get; }

    /// <summary>For each measurement, −1 below the fences, 1 above them, and 0 between.</summary>
    public double[] Sides { get; }

    /// <summary>The measurements beyond the fences, the farthest first.</summary>
    public int[] Outliers { get; }

    public string RowsInWords => Survey.Source.ListRows(Array.ConvertAll(Outliers, i => Survey.Sites.Rows![i]));

    public string InWords => $"{ToError(Lower, (Upper - Lower) / 100)} and {ToError(Upper, (Upper - Lower) / 100)}";

    /// <summary>The survey with each outlier moved to its fence, and a warning that counts them.</summary>
    public Survey Capped()
    {
        var table = Survey.Source.Table;
        if (Outliers.Length == 0)
        {
            return Survey;
        }

        if (Lower == Upper)
        {
            throw table.Fault(
                $"both quartiles are {Lower}, so capping would make every value that. Leave them uncapped, and " +
                "krige with --transform normal-score.", "cap");
        }

        table.Warn("values_capped", $"capped at the fences, {InWords}: {RowsInWords}.", Outliers.Length);
        var capped = Array.ConvertAll(Survey.Samples.Data, value => Math.Clamp(value, Lower, Upper));
        return Survey with { Samples = Survey.Samples.WithValues(capped) };
    }

    public OutlierSummary ToMessage() => new()
    {
        LowerFence = Lower,
        UpperFence = Upper,
        Low = Sides.Count(side => side < 0),
        High = Sides.Count(side => side > 0),
    };
}
