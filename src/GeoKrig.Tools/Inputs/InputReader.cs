using GeoKrig.Contracts.V1;
using GeoKrig.Data.Gdal;
using GeoKrig.Data.Rasters;
using GeoKrig.Data.Tables;
using DataColumn = GeoKrig.Data.Tables.Column;

namespace GeoKrig.Tools.Inputs;

/// <summary>Opens a request's layers and rasters.</summary>
internal sealed class InputReader(ToolCall call, Reading? given = null) : IDisposable
{
    private readonly Reading reading = given ?? new();
    private Covariates? covariates;

    public ToolCall Call => call;

    public static Crs? ParseCrs(string text, string parameter) => text.Length == 0 ? null : Crs.Parse(text, parameter);

    /// <summary>The measurements that a method is fitted to. Their covariates stay open until disposal.</summary>
    public Survey ReadSurvey(Layer points, string value, Modelling? modelling, string weight = "", string? fate = null)
    {
        covariates = new(this, modelling?.Covariate);
        var (table, what) = (Points(points), new Measured(value, modelling?.Error ?? "", weight, covariates, fate));
        return Survey.Of(table, what, table.Numbers(value, "value"), null).Merged();
    }

    /// <summary>The tool's main points, to which every reading option applies.</summary>
    public PointTable Points(Layer layer, string parameter = "points") => ParameterErrors.On(parameter, () =>
    {
        var table = Table(layer, parameter, reading.Layer);
        var crs = ParseCrs(reading.Crs, "crs") ?? (table.Geometry?.Crs is null ? ParseCrs(layer.Crs, parameter) : null);
        return new PointTable(table, table.Locate(reading.X, reading.Y, crs));
    });

    /// <summary>
    /// Further points, which share the main ones' coordinate columns and CRS unless they have their own.
    /// </summary>
    public PointTable MorePoints(Layer layer, string parameter, Crs? main) => ParameterErrors.On(parameter, () =>
    {
        var table = Table(layer, parameter);
        var sharesNames = new[] { reading.X, reading.Y }.All(name => name.Length == 0 || table.Has(name));
        var own = table.Geometry?.Crs is null ? ParseCrs(layer.Crs, parameter) : null;
        var locations = sharesNames
            ? table.Locate(reading.X, reading.Y, own, main)
            : table.Locate(null, null, own, main);
        if (main is null && locations.Crs is { IsGeographic: true })
        {
            throw table.Fault("it is in longitude and latitude, but the points have no CRS. Give theirs with --crs.");
        }

        return new PointTable(table, locations);
    });

    public Table Table(Layer layer, string parameter, string layerName = "") => ParameterErrors.On(parameter, () =>
    {
        var options = OptionsFor(layer, layerName);
        return (layer.File, layer.Columns.Count) switch
        {
            ({ } file, 0) => Data.Tables.Table.Read(call.Input(file), options, call.Warn),
            (null, > 0) => new Table(parameter, [.. layer.Columns.Select(Inline)], call.Limits, options, call.Warn),
            _ => throw new InputException(parameter, "Give either a file or inline columns."),
        };
    });

    public ReadOptions OptionsFor(Layer layer, string layerName = "") => new()
    {
        Layer = layer.Name.Length > 0 ? layer.Name : layerName,
        Nodata = [.. reading.Nodata],
        Decimal = (Data.Tables.DecimalMark)reading.Decimal,
        Encoding = reading.Encoding,
    };

    public RasterReader Raster(Raster raster, string parameter) => ParameterErrors.On(
        parameter, () => RasterReader.Open(FileOf(raster), raster.Band == 0 ? 1 : raster.Band));

    public SourceFile FileOf(Raster raster) => raster.BuiltIn == "egm96"
        ? ProjData.Egm96() is { } path ? new(path, "egm96", call.Limits, Trusted: true) : throw new InputException(
            null, "EGM96 is not among PROJ's data on the server. Install proj-data there, or give a geoid's file.")
        : call.Input(raster.File ?? throw new InputException(null, "Give the raster's file."));

    public void Dispose() => covariates?.Dispose();

    private static DataColumn Inline(Contracts.V1.Column column) => (column.Numbers.Count, column.Texts.Count) switch
    {
        (_, 0) => new(column.Name, [.. column.Numbers]) { MayBeIntegers = true },
        (0, _) => new(column.Name, column.Texts),
        _ => throw new InputException(null, $"The column '{column.Name}' has both numbers and texts. Give one kind."),
    };
}
