using GeoKrig.Contracts.V1;
using GeoKrig.Data.Rasters;
using GeoKrig.Tools.Inputs;

namespace GeoKrig.Tools.Surveying;

/// <summary>
/// A raster of undulations N = h − H, read in metres, and as PROJ reads it. Thread-safe.
/// </summary>
internal sealed class GeoidGrid : IDisposable
{
    /// <summary>What a Geodetic TIFF grid of a geoid says that it is.</summary>
    public const string ProjType = "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL";

    // The geoid is within 107 m of WGS 84 everywhere, and classical ellipsoids are within 200 m of it.
    private const double LargestUndulation = 300;

    private static readonly string[] UndulationNames = ["geoid_undulation", "vertical_offset"];
    private static readonly string[] UncertaintyWords = ["uncertainty", "accuracy", "std_error"];

    private readonly SourceFile file;
    private readonly string parameter;
    private readonly NestedGrids undulations;
    private readonly NestedGrids? errors;

    public GeoidGrid(InputReader inputs, Raster raster, string parameter)
    {
        (this.parameter, file) = (parameter, ParameterErrors.On(parameter, () => inputs.FileOf(raster)));
        NestedGrids Open(BandChoice band) => ParameterErrors.On(
            parameter, () => new NestedGrids(file, inputs.Raster(raster, band, parameter), band));

        var choice = InputReader.ChoiceOf(raster);
        List<string> names;
        using (var first = inputs.Raster(raster, choice, parameter))
        {
            names = [.. first.BandNames];
            if (choice is { Number: 0, Name: "" } && names.FindIndex(UndulationNames.Contains) is >= 0 and var own)
            {
                choice = choice with { Number = own + 1 };
            }
            else if (first.Assumed is { } assumed && !names.Exists(IsUncertainty))
            {
                inputs.Call.Warn(new("band_assumed", $"{file.Name}: {assumed}"));
            }
        }

        undulations = Open(choice);
        errors = names.Find(IsUncertainty) is { } name ? Open(choice with { Number = 0, Name = name }) : null;
    }

    public string Name => Path.GetFileName(file.Name);

    public Crs? Crs => Outer.Crs;

    /// <summary>The width of a cell; null unless it is in degrees.</summary>
    public double? CellDegrees =>
        Crs?.IsGeographic == true ? double.Hypot(Outer.Transform[1], Outer.Transform[4]) : null;

    public bool HasErrors => errors is not null;

    private RasterReader Outer => undulations.Grids[0];

    /// <summary>The undulations at some sites, NaN off the grid.</summary>
    public double[] At(Sites sites)
    {
        if (Outer.ProjType is not ("" or ProjType)
            && Outer.ProjType.Contains("OFFSET", StringComparison.Ordinal))
        {
            throw file.Fault($"it is a grid of {Wording.Quote(Outer.ProjType)}, not a geoid.", parameter);
        }

        var values = Sample(undulations, sites);
        return Array.FindIndex(values, value => Math.Abs(value) > LargestUndulation) is >= 0 and var wild
            ? throw file.Fault(
                $"it holds {values[wild]:G6} m, which no geoid undulation is. Check that it is a geoid, and that it " +
                "declares its unit, scale and nodata value.",
                parameter)
            : values;
    }

    /// <summary>Whether each site lies between cells that all have values, and so not beside a hole.</summary>
    public bool[] IsSurrounded(Sites sites) =>
        Array.ConvertAll(Sample(undulations, sites, Reach.BetweenFullCentres), double.IsFinite);

    /// <summary>Their standard errors, NaN where the grid has none.</summary>
    public double[] ErrorsAt(Sites sites) =>
        errors is null ? Array.ConvertAll(sites.X, _ => double.NaN) : Sample(errors, sites);

    public void Dispose()
    {
        undulations.Dispose();
        errors?.Dispose();
    }

    private static bool IsUncertainty(string band) =>
        UncertaintyWords.Any(word => band.Contains(word, StringComparison.OrdinalIgnoreCase));

    private double[] Sample(NestedGrids grids, Sites sites, Reach reach = Reach.BetweenCentres)
    {
        var band = grids.Grids[0];
        var metres = band.Unit.Trim().ToLowerInvariant() switch
        {
            "" or "m" or "metre" or "metres" or "meter" or "meters" or "metro" or "metros" => 1,
            "cm" or "centimetre" or "centimetres" or "centimeter" or "centimeters" => 0.01,
            "mm" or "millimetre" or "millimetres" or "millimeter" or "millimeters" => 0.001,
            "ft" or "foot" or "feet" => 0.3048,
            "us survey foot" or "us-ft" or "ftus" => 1200.0 / 3937,
            _ => throw file.Fault($"its unit, {Wording.Quote(band.Unit)}, is not known. Save it in metres.", parameter),
        };
        var values = ParameterErrors.On(parameter, () => grids.Sample(sites.X, sites.Y, sites.Crs, reach));
        return Array.ConvertAll(values, value => value * metres);
    }
}
