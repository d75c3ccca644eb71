using GeoKrig.Contracts.V1;
using GeoKrig.Data.Rasters;

namespace GeoKrig.Tools.Inputs;

/// <summary>One secondary variable of cokriging, wherever it is known.</summary>
/// <param name="Name">Its column or raster.</param>
/// <param name="Samples">Its data, in the primary's space.</param>
/// <param name="IsRaster">Whether a raster gave any of them.</param>
internal sealed record Secondary(string Name, Samples Samples, bool IsRaster)
{
    /// <summary>What becomes of a row that has secondary data, but not the value.</summary>
    public const string FateWithoutValue = "used only for secondary data,";

    private const string Parameter = "secondary";
    private const int MostSecondaries = 7;
    private const int MostCells = 500_000;

    /// <summary>The secondaries that a request names, in the model's order.</summary>
    public static Covariate[] Listed(Secondaries asked) =>
        [.. asked.Secondary, .. asked.SecondaryColumn.Select(column => new Covariate { Column = column })];

    /// <summary>Reads each from the tables that have its column, and from its raster.</summary>
    /// <param name="inputs">Opens the files.</param>
    /// <param name="asked">The request's secondaries.</param>
    /// <param name="survey">The primary data.</param>
    /// <param name="targets">Places that outline where predictions are wanted; null for none beyond the data.</param>
    public static Secondary[] Read(InputReader inputs, Secondaries? asked, Survey survey, Sites? targets)
    {
        var all = Listed(asked ??= new());
        if (all.Length is 0 or > MostSecondaries)
        {
            throw new InputException(
                Parameter,
                $"Cokriging needs 1 to {MostSecondaries} secondary variables: columns or rasters that are related " +
                "to the value and known at more places.");
        }

        var more = asked.SecondaryPoints is null
            ? null
            : inputs.MorePoints(asked.SecondaryPoints, "secondary_points", survey.Space.Crs);
        all = Array.ConvertAll(all, one => InputReader.Resolve(one, survey.Source, more));
        if (more is not null && !all.Any(one => one.Column.Length > 0 && more.Table.Has(one.Column)))
        {
            throw more.Table.Fault($"it has no secondary column. {more.Table.ListColumns()}", "secondary_points");
        }

        return [.. all.Select(one => ParameterErrors.On(Parameter, () => Read(inputs, one, survey, more, targets)))];
    }

    /// <summary>Samples a raster at the data, and at its own cells over them, the targets and a margin.</summary>
    public static Secondary OfRaster(
        ToolCall call, RasterReader raster, string name, Survey survey, Sites? targets, int most = MostCells)
    {
        Sites[] places = targets is null ? [survey.Sites] : [survey.Sites, targets];
        var (centres, step) = RasterSamples.Over(raster, places, most);
        if (step > 1)
        {
            call.Warn(new(
                "raster_thinned",
                $"'{name}' has too many cells here to cokrige, so one in {step} each way was used. " +
                "As a --covariate of krige, it would be read in full."));
        }

        Samples? At(Sites sites)
        {
            var values = raster.Sample(sites.X, sites.Y, sites.Crs);
            int[] valued = [.. Enumerable.Range(0, sites.Count).Where(i => double.IsFinite(values[i]))];
            var (points, placed) = survey.Space.TryPlace(sites.Subset(valued));
            return points.Count == 0 ? null : new(points, values.Pick(placed is null ? valued : valued.Pick(placed)));
        }

        // Between thinned cells, target points still get their own value.
        Samples?[] parts = [At(survey.Sites), At(centres), step > 1 && targets?.Rows is not null ? At(targets) : null];
        return parts.Any(part => part is not null)
            ? new(name, Join([.. parts.OfType<Samples>()]).Samples, IsRaster: true)
            : throw new InputException(
                null,
                $"'{name}' has no value near the points. Check that they overlap" +
                (survey.Space.Crs is null ? ", and give the points' CRS with --crs." : " and their CRSs are right."));
    }

    private static Secondary Read(InputReader inputs, Covariate asked, Survey survey, PointTable? more, Sites? targets)
    {
        List<Samples> parts = [];
        if (asked.Column.Length > 0)
        {
            // Where no table has the column, the last one asked says so.
            var tables = new[] { survey.Source, more }.OfType<PointTable>().ToList();
            var having = tables.FindAll(points =>
                points.Table.Has(asked.Column) && points.Numbers(asked.Column, Parameter).Any(double.IsFinite));
            var what = new Measured(asked.Column, Fate: "not used as secondary data,");
            parts.AddRange((having.Count > 0 ? having : tables[^1..]).Select(points =>
                Survey.Of(points, what, points.Numbers(asked.Column, Parameter), survey.Space).Merged().Samples));
        }
        else if (asked.Raster is null)
        {
            throw new InputException(null, "Give a column or a raster.");
        }

        var name = asked.Column.Length > 0 ? asked.Column : Path.GetFileName(inputs.FileOf(asked.Raster).Name);
        if (parts.Count == 2)
        {
            WarnOfDisagreement(inputs, name, parts[0], parts[1]);
        }

        if (asked.Raster is not null)
        {
            using var raster = inputs.Raster(asked.Raster, Parameter);
            parts.Add(OfRaster(inputs.Call, raster, name, survey, targets).Samples);
        }

        var samples = parts.Count == 1 ? parts[0] : Join(parts).Samples;
        var bounds = survey.Samples.Points.Bounds;
        if (Math.Sqrt(bounds.NearestSquared(samples.Points.Bounds)) is var gap && gap > bounds.Diagonal)
        {
            inputs.Call.Warn(new(
                "secondary_far",
                $"'{name}' lies {gap:G3} from the points, which is more than their own extent, so the data cannot " +
                "show how the two are related. Check the coordinates and CRS of both."));
        }

        return new(name, samples, asked.Raster is not null);
    }

    /// <summary>One value for each place, which is the first that any part gives.</summary>
    private static (Samples Samples, double[] Disagreements) Join(IReadOnlyList<Samples> parts)
    {
        var all = new Samples(
            PointSet.Join([.. parts.Select(part => part.Points)]), [.. parts.SelectMany(part => part.Data)]);
        var groups = MergedSamples.Of(all).IndexOf;
        List<int> firsts = [];
        List<double> gaps = [];
        for (var i = 0; i < all.Count; i++)
        {
            if (groups[i] == firsts.Count)
            {
                firsts.Add(i);
            }
            else
            {
                gaps.Add(Math.Abs(all.Data[i] - all.Data[firsts[groups[i]]]));
            }
        }

        return (all.Subset([.. firsts]), [.. gaps]);
    }

    private static void WarnOfDisagreement(InputReader inputs, string name, Samples own, Samples more)
    {
        var rounding = 1e-3 * Moments.Of(more.Data).Sd;
        if (Array.FindAll(Join([own, more]).Disagreements, gap => gap > rounding) is { Length: > 0 } gaps)
        {
            inputs.Call.Warn(new(
                "secondary_disagrees",
                $"At {gaps.Length:N0} places, '{name}' differs between the points and the secondary points, by up " +
                $"to {gaps.Max():G4}. The points' values were used. Check that both hold the same quantity.",
                gaps.Length));
        }
    }
}
