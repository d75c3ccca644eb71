using GeoKrig.Contracts.V1;
using GeoKrig.Data.Rasters;
using GeoKrig.Tools.Inputs;

namespace GeoKrig.Tools.Surveying;

/// <summary>
/// A raster of undulations N = h − H, read in metres, and like PROJ only between cell centres. Thread-safe.
/// </summary>
internal sealed class GeoidGrid : IDisposable
{
    /// <summary>What a Geodetic TIFF grid of a geoid says that it is.</summary>
    public const string ProjType = "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL";

    // The geoid is within 107 m of WGS 84 everywhere, and classical ellipsoids are within 200 m of it.
    private const double LargestUndulation = 300;

    private static readonly string[] UncertaintyWords = ["uncertainty", "accuracy", "std_error"];

    private readonly SourceFile file;
    private readonly string parameter;
    private readonly RasterReader undulations;
    private readonly RasterReader? errors;

    public GeoidGrid(InputReader inputs, Raster raster, string parameter)
    {
        (this.parameter, file) = (parameter, ParameterErrors.On(parameter, () => inputs.FileOf(raster)));
        undulations = inputs.Raster(raster, parameter);
        var band = undulations.BandNames.ToList().FindIndex(
            name => UncertaintyWords.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase)));
        errors = band < 0 ? null : RasterReader.Open(file, band + 1);
    }

    public string Name => Path.GetFileName(file.Name);

    public Crs? Crs => undulations.Crs;

    /// <summary>The width of a cell; null unless it is in degrees.</summary>
    public double? CellDegrees =>
        Crs?.IsGeographic == true ? double.Hypot(undulations.Transform[1], undulations.Transform[4]) : null;

    public bool HasErrors => errors is not null;

    /// <summary>The undulations at some sites, NaN off the grid.</summary>
    public double[] At(Sites sites)
    {
        if (undulations.ProjType is not ("" or ProjType)
            && undulations.ProjType.Contains("OFFSET", StringComparison.Ordinal))
        {
            throw file.Fault($"it is a grid of {Wording.Quote(undulations.ProjType)}, not a geoid.", parameter);
        }

        var values = Sample(undulations, sites);
        return Array.FindIndex(values, value => Math.Abs(value) > LargestUndulation) is >= 0 and var wild
            ? throw file.Fault(
                $"it holds {values[wild]:G6} m, which no geoid undulation is. Check that it is a geoid, and that it " +
                "declares its unit, scale and nodata value.",
                parameter)
            : values;
    }

    /// <summary>Their standard errors, NaN where the grid has none.</summary>
    public double[] ErrorsAt(Sites sites) =>
        errors is null ? Array.ConvertAll(sites.X, _ => double.NaN) : Sample(errors, sites);

    public void Dispose()
    {
        undulations.Dispose();
        errors?.Dispose();
    }

    private double[] Sample(RasterReader band, Sites sites)
    {
        var metres = band.Unit.Trim().ToLowerInvariant() switch
        {
            "" or "m" or "metre" or "metres" or "meter" or "meters" or "metro" or "metros" => 1,
            "cm" or "centimetre" or "centimetres" or "centimeter" or "centimeters" => 0.01,
            "mm" or "millimetre" or "millimetres" or "millimeter" or "millimeters" => 0.001,
            "ft" or "foot" or "feet" => 0.3048,
            "us survey foot" or "us-ft" or "ftus" => 1200.0 / 3937,
            _ => throw file.Fault($"its unit, {Wording.Quote(band.Unit)}, is not known. Save it in metres.", parameter),
        };
        var values = ParameterErrors.On(parameter, () => band.Sample(sites.X, sites.Y, sites.Crs, strict: true));
        return Array.ConvertAll(values, value => value * metres);
    }
}
