using GeoKrig.Data.Gdal;
using GeoKrig.Data.Tables;

namespace GeoKrig.Data.Rasters;

/// <summary>Which band of a raster file is wanted. Whatever is not said is the first.</summary>
/// <param name="Number">The band, from 1; or 0. With no variable named, each variable counts as one.</param>
/// <param name="Name">Instead, the band's name or date; or, with no variable named, a variable's name.</param>
/// <param name="Variable">One of the file's rasters, by name or number: a variable, a table or a page.</param>
internal sealed record BandChoice(int Number = 0, string Name = "", string Variable = "")
{
    private const int MostListed = 6;

    /// <summary>Opens the raster that holds the band.</summary>
    /// <returns>That raster, the band's number in it, and what was taken unasked and what else there is.</returns>
    public (Dataset Dataset, int Band, string? Assumed) Open(SourceFile file)
    {
        var dataset = Dataset.OpenRaster(file);
        try
        {
            var (rest, assumed) = (this, new List<string>());
            var (parts, hasBands) = (dataset.Parts(), Native.GDALGetRasterCount(dataset) > 0);
            if (parts.Count > 0 && (!hasBands || Variable.Length > 0))
            {
                (var index, rest) = PartAmong(parts.ConvertAll(NameOfPart), file, assumed);
                using var whole = dataset;
                dataset = Dataset.OpenRaster(file, parts[index]);
            }
            else if (Variable.Length > 0)
            {
                _ = IndexOf(Variable, [OwnVariable(dataset)], file);
            }

            // The only variable of a file is opened with it, and may be named all the same.
            rest = Variable.Length == 0 && Name.Length > 0 && Name == OwnVariable(dataset) ? new() : rest;
            var band = rest.BandAmong(BandLabel.AllOf(dataset), file, assumed);
            return (dataset, band, assumed.Count > 0 ? string.Join(" And ", assumed) : null);
        }
        catch
        {
            dataset.Dispose();
            throw;
        }
    }

    private static string OwnVariable(Dataset dataset) => Native.GDALGetRasterCount(dataset) == 0
        ? ""
        : Native.Metadata(Native.GDALGetRasterBand(dataset, 1)).GetValueOrDefault("NETCDF_VARNAME", "");

    // Such as NETCDF:"file":t2m, GPKG:file:table and GTIFF_DIR:2:file.
    private static string NameOfPart(string part) => part.StartsWith("GTIFF_DIR:", StringComparison.Ordinal)
        ? $"page {part.Split(':')[1]}"
        : part.Split(':')[^1].Trim('/');

    private static int IndexOf(string wanted, List<string> names, SourceFile file) =>
        names is not [""] && ColumnNames.Matches(names, wanted) is [var only] ? only : throw file.Fault(
            $"it has no variable {Wording.Quote(wanted)}. " +
            (names is [""] ? "It holds one raster: leave that out." : $"It has {Wording.List(names)}."));

    private static string Listed(List<BandLabel> bands) => bands.Count <= MostListed
        ? string.Join(", ", bands)
        : $"{string.Join(", ", bands.Take(MostListed - 1))}, … {bands[^1]}";

    private (int Index, BandChoice Within) PartAmong(List<string> names, SourceFile file, List<string> assumed)
    {
        if (Variable.Length > 0)
        {
            return (IndexOf(Variable, names, file), this);
        }

        if (Number > 0)
        {
            return Number <= names.Count
                ? (Number - 1, new())
                : throw file.Fault($"it has no band {Number}; the last is {names.Count}.");
        }

        if (Name.Length > 0 && ColumnNames.Matches(names, Name) is [var named])
        {
            return (named, new());
        }

        if (names.Count > 1)
        {
            assumed.Add(
                $"the variable {Wording.Quote(names[0])} was taken, of {Wording.List(names)}. " +
                "To choose, add |variable=NAME to the file's name.");
        }

        return (0, this);
    }

    private int BandAmong(List<BandLabel> bands, SourceFile file, List<string> assumed)
    {
        if (Name.Length > 0)
        {
            return BandLabel.Matching(bands, Name) switch
            {
                [var only] => only.Number,
                [] => throw file.Fault($"it has no band {Wording.Quote(Name)}. It has {Listed(bands)}."),
                var several => throw file.Fault(
                    $"{Wording.Quote(Name)} could mean the bands {Listed(several)}. Give one's number."),
            };
        }

        var number = Number == 0 ? 1 : Number;
        if (number < 1 || number > bands.Count)
        {
            throw file.Fault($"it has no band {number}{(bands.Count > 0 ? $"; the last is {bands.Count}" : "")}.");
        }

        if (Number == 0 && bands.Count > 1)
        {
            assumed.Add(
                $"the first band was taken, of {Listed(bands)}. " +
                "To choose, add |band= to the file's name, with a number, a name or a date.");
        }

        return number;
    }
}
