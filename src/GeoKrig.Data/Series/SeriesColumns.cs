using System.Text.RegularExpressions;
using GeoKrig.Data.Tables;

namespace GeoKrig.Data.Series;

/// <summary>Recognises the columns of a table of series, in English, Spanish and Portuguese.</summary>
internal static partial class SeriesColumns
{
    public static readonly string[] Stations =
    [
        "station", "site", "sta", "estacion", "estacao", "sitio", "stationid", "siteid", "stationname", "code",
        "codigo", "name", "nombre", "nome", "marker", "point", "punto", "ponto", "id",
    ];

    public static readonly string[] Dates =
    [
        "date", "fecha", "data", "datetime", "timestamp", "yymmmdd", "yyyymmdd", "mjd", "epoch", "epoca", "time",
        "day", "dia", "decimalyear", "decyear", "dyear", "yyyyyyyy",
    ];

    public static readonly string[] Heights =
    [
        "height", "h", "ellipsoidalheight", "altura", "altitude", "altitud", "alt", "elevation", "elev", "cota", "z",
        "up", "u",
    ];

    public static readonly string[][] Geocentric = [["x"], ["y"], ["z"]];

    public static readonly string[][] Local =
    [
        ["east", "e", "de", "deast", "easting", "este", "leste"],
        ["north", "n", "dn", "dnorth", "northing", "norte"],
        ["up", "u", "du", "dup", "vertical", "arriba", "v", "height", "h", "dh", "altura"],
    ];

    private static readonly string[] ErrorWords = ["s", "sd", "sig", "sigma", "std", "stderror", "err", "error"];

    /// <summary>A header in lower case, without its unit or punctuation.</summary>
    public static string Key(string name) => ColumnNames.Bare(Unit().Replace(name, "")).ToLowerInvariant();

    /// <summary>The column with the earliest of some names, leaving the unit out; null where there is none.</summary>
    public static Column? Find(Table table, IEnumerable<string> names)
    {
        var columns = table.Columns.ToLookup(column => Key(column.Name));
        return names.SelectMany(name => columns[name].Concat(columns[$"{name}m"])).FirstOrDefault();
    }

    /// <summary>A column for each of three axes; null unless all are there.</summary>
    public static Column[]? FindAll(Table table, IEnumerable<IEnumerable<string>> axes) =>
        axes.Select(names => Find(table, names)).OfType<Column>().ToArray() is { Length: 3 } found ? found : null;

    /// <summary>The standard errors on three axes, headed as sx, sig_x or x_std_error are.</summary>
    public static Column[]? Errors(Table table, string[][] axes) => FindAll(
        table,
        axes.Select(names => names.SelectMany(name =>
            ErrorWords.Select(word => word + name).Concat(ErrorWords.Skip(1).Select(word => name + word)))));

    /// <summary>The correlations of axes 1–2, 1–3 and 2–3, headed as corr_xy or Ren are.</summary>
    public static Column[]? Correlations(Table table, string[][] axes) => FindAll(
        table,
        new[] { (0, 1), (0, 2), (1, 2) }
            .Select(pair => (One: axes[pair.Item1][0][0], Other: axes[pair.Item2][0][0]))
            .Select(pair => "r cor corr rho".Split(' ').SelectMany(word =>
                new[] { $"{word}{pair.One}{pair.Other}", $"{word}{pair.Other}{pair.One}" })));

    /// <summary>A column of lengths in metres, going by the unit in its header.</summary>
    public static double[] Metres(Table table, Column column)
    {
        var size = Unit().Match(column.Name).Groups["unit"].Value.ToLowerInvariant() switch
        {
            "mm" => 1e-3,
            "cm" => 1e-2,
            "km" => 1e3,
            "ft" => 0.3048,
            _ => 1,
        };
        return Array.ConvertAll(NumberColumn.Read(table, column, isCoordinate: true), length => length * size);
    }

    [GeneratedRegex(@"(?<=[^\s_(\[])[\s_(\[]+(?<unit>mm|cm|km|ft|m)[)\]]?\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Unit();
}
