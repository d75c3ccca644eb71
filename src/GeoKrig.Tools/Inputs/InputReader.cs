using GeoKrig.Contracts.V1;
using GeoKrig.Data.Gdal;
using GeoKrig.Data.Rasters;
using GeoKrig.Data.Tables;
using DataColumn = GeoKrig.Data.Tables.Column;

namespace GeoKrig.Tools.Inputs;

/// <summary>Opens a request's layers and rasters.</summary>
internal sealed class InputReader(ToolCall call, Reading? given = null) : IDisposable
{
    private const string Egm96 = "egm96", Main = "points";

    private readonly Reading reading = given ?? new();
    private Covariates? covariates;
    private bool pointsArePlanar;

    public ToolCall Call => call;

    public static Crs? ParseCrs(string text, string parameter) => text.Length == 0 ? null : Crs.Parse(text, parameter);

    /// <summary>The measurements that a method is fitted to. Their covariates stay open until disposal.</summary>
    public Survey ReadSurvey(Layer points, string value, Modelling? modelling, string weight = "", string? fate = null)
    {
        var table = Points(points, value);
        covariates = new(this, modelling?.Covariate, table);
        var what = new Measured(value, modelling?.Error ?? "", weight, covariates, fate);
        return Survey.Of(table, what, table.Numbers(value, "value"), null).Merged();
    }

    /// <summary>The rows of the tool's main points that are wanted.</summary>
    public Table MainTable(Layer layer, string value = "")
    {
        var keepsLabels = value.Equals(Drawing.TextColumn, StringComparison.OrdinalIgnoreCase);
        var table = Table(layer, Main, OptionsFor(layer, reading.Layer) with { KeepsLabels = keepsLabels });
        return string.IsNullOrWhiteSpace(reading.Where)
            ? table
            : ParameterErrors.On("where", () => RowFilter.Apply(table, reading.Where));
    }

    /// <summary>The tool's main points, to which every reading option applies.</summary>
    public PointTable Points(Layer layer, string value = "") => ParameterErrors.On(Main, () =>
    {
        var table = MainTable(layer, value);
        var crs = ParseCrs(reading.Crs, "crs") ?? (table.Geometry?.Crs is null ? ParseCrs(layer.Crs, Main) : null);
        var namesColumns = reading.X.Length + reading.Y.Length > 0;
        table = !reading.Centroids ? namesColumns ? table : ShapePoints.Vertices(table)
            : !namesColumns ? ShapePoints.Centroids(table, crs)
            : throw new InputException("centroids", "--x and --y place the points too. Give one or the other.");
        var locations = table.Locate(reading.X, reading.Y, crs);
        pointsArePlanar = locations.Crs is null;
        return new PointTable(table, locations);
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

    public Table Table(Layer layer, string parameter) => Table(layer, parameter, OptionsFor(layer));

    public ReadOptions OptionsFor(Layer layer, string layerName = "") => new()
    {
        Layer = layer.Name.Length > 0 ? layer.Name : layerName,
        Nodata = [.. reading.Nodata],
        Decimal = (Data.Tables.DecimalMark)reading.Decimal,
        Encoding = reading.Encoding,
    };

    /// <summary>Opens a raster for its values, and says which it took where the file has several.</summary>
    public RasterReader Raster(Raster raster, string parameter)
    {
        var reader = Raster(raster, ChoiceOf(raster), parameter);
        if (reader.Assumed is { } assumed)
        {
            call.Warn(new("band_assumed", $"{FileOf(raster).Name}: {assumed}"));
        }

        return reader;
    }

    public RasterReader Raster(Raster raster, BandChoice choice, string parameter) =>
        pointsArePlanar && raster.BuiltIn.Length > 0
            ? throw new InputException(
                parameter,
                $"{raster.BuiltIn} is in longitude and latitude, but the points have no CRS. Give theirs with --crs.")
            : ParameterErrors.On(parameter, () => RasterReader.Open(FileOf(raster), choice));

    public static BandChoice ChoiceOf(Raster raster) => new(raster.Band, raster.BandName, raster.Variable);

    /// <summary>A bare name is a column where a table has it, and else any built-in raster of that name.</summary>
    public static Covariate Resolve(Covariate asked, params PointTable?[] tables)
    {
        var holder = Array.Find(tables, points => points?.Table.Has(Egm96) == true)?.Table;
        if (asked is { Column: "", Raster.BuiltIn: Egm96 })
        {
            holder?.Warn("column_not_used", $"its column '{Egm96}' was not used: the built-in geoid was asked for.");
        }

        return asked.Raster is null && holder is null && asked.Column.Equals(Egm96, StringComparison.OrdinalIgnoreCase)
            ? new() { Raster = new() { BuiltIn = Egm96 } }
            : asked;
    }

    public SourceFile FileOf(Raster raster) => raster.BuiltIn == Egm96
        ? ProjData.Egm96() is { } path ? new(path, "egm96", call.Limits, Trusted: true) : throw new InputException(
            null,
            $"EGM96 is neither among PROJ's data on the server nor in {ProjData.OwnFolder}. Put egm96_15.gtx there, "
            + "from any GeoKrig archive or Debian's proj-data, or give a geoid's file.")
        : call.Input(raster.File ?? throw new InputException(null, "Give the raster's file."));

    public void Dispose() => covariates?.Dispose();

    private Table Table(Layer layer, string parameter, ReadOptions options) =>
        ParameterErrors.On(parameter, () => (layer.File, layer.Columns.Count) switch
        {
            ({ } file, 0) => Data.Tables.Table.Read(call.Input(file), options, call.Warn),
            (null, > 0) => new Table(parameter, [.. layer.Columns.Select(Inline)], call.Limits, options, call.Warn),
            _ => throw new InputException(parameter, "Give either a file or inline columns."),
        });

    private static DataColumn Inline(Contracts.V1.Column column) => (column.Numbers.Count, column.Texts.Count) switch
    {
        (_, 0) => new(column.Name, [.. column.Numbers]) { MayBeIntegers = true },
        (0, _) => new(column.Name, column.Texts),
        _ => throw new InputException(null, $"The column '{column.Name}' has both numbers and texts. Give one kind."),
    };
}
