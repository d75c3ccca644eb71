using GeoKrig.Contracts.V1;
using GeoKrig.Data.Rasters;

namespace GeoKrig.Tools.Inputs;

/// <summary>
/// A request's auxiliary variables, each from a column, a raster or both. Safe to read from any thread.
/// </summary>
internal sealed class Covariates : IDisposable
{
    private const string Parameter = "covariate";

    private readonly List<(string Column, RasterReader? Raster)> items = [];
    private readonly List<string> names = [];
    private readonly PointTable data;

    public Covariates(InputReader inputs, IEnumerable<Covariate>? requested, PointTable points)
    {
        data = points;
        try
        {
            foreach (var covariate in (requested ?? []).Select(one => InputReader.Resolve(one, points)))
            {
                var (column, raster) = (covariate.Column, covariate.Raster);
                items.Add((column, raster is null ? null : inputs.Raster(raster, Parameter)));
                names.Add(column.Length > 0 ? column : Path.GetFileName(inputs.FileOf(raster!).Name));
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public IReadOnlyList<string> Names => names;

    /// <summary>
    /// Each covariate for every row of a table: its column where the table has that, else its raster.
    /// </summary>
    public (string Name, double[] Values)[] AtRows(PointTable points, bool columnsRequired) =>
    [
        .. items.Select((item, i) => (
            $"'{names[i]}'",
            item.Raster is null || (item.Column.Length > 0 && (columnsRequired || points.Table.Has(item.Column)))
                ? points.Numbers(item.Column, Parameter)
                : SampleAtRows(item.Raster, names[i], points))),
    ];

    /// <summary>Prepares to read the covariates at the rows of a table or, given none, at cells.</summary>
    public Func<Sites, double[][]> AtTargets(PointTable? points)
    {
        foreach (var (column, raster) in items.Where(item => item is { Column.Length: > 0, Raster: not null }))
        {
            if (points?.Table.Has(column) != true)
            {
                var (x, y, crs) = data.Locations;
                CovariateSources.Compare(data, column, ParameterErrors.On(Parameter, () => raster!.Sample(x, y, crs)));
            }
        }

        if (points is not null)
        {
            var columns = AtRows(points, columnsRequired: false);
            return sites => Array.ConvertAll(columns, column => column.Values.Pick(sites.Rows!));
        }

        if (items.Find(item => item.Raster is null).Column is { } lacking)
        {
            throw new InputException(
                Parameter,
                $"A grid needs '{lacking}' in every cell, and a column has it only at the points. Give a raster of " +
                $"it, as {lacking}=FILE.tif, or predict at points that have the column.");
        }

        return sites =>
            [.. items.Select(
                item => ParameterErrors.On(Parameter, () => item.Raster!.Sample(sites.X, sites.Y, sites.Crs)))];
    }

    public void Dispose() => items.ForEach(item => item.Raster?.Dispose());

    private static double[] SampleAtRows(RasterReader raster, string name, PointTable points)
    {
        var (x, y, crs) = points.Locations;
        var values = ParameterErrors.On(Parameter, () => raster.Sample(x, y, crs));
        return values.Any(double.IsFinite) ? values : throw new InputException(
            Parameter,
            $"'{name}' has no value at any point of {points.Table.Name}. Check that they overlap" +
            (crs is null ? ", and give the points' CRS with --crs." : " and that their CRSs are right."));
    }
}
