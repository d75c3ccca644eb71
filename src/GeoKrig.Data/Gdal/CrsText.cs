using System.Text.RegularExpressions;

namespace GeoKrig.Data.Gdal;

/// <summary>Vets the text of a CRS, since GDAL and PROJ would open any file or URL named in it.</summary>
internal static partial class CrsText
{
    /// <summary>A code in any usual spelling, as text that GDAL looks up only in PROJ's database.</summary>
    public static string? AsCode(string text)
    {
        if (text.Replace(" ", "").ToUpperInvariant() is "WGS84" or "WGS-84")
        {
            return "EPSG:4326";
        }

        var match = Code().Match(text);
        var authority = match.Groups["authority"].Success ? match.Groups["authority"].Value.ToUpperInvariant() : "EPSG";
        var code = match.Groups["code"].Value.ToUpperInvariant();
        return !match.Success ? null : authority == "EPSG" ? $"EPSG:{code}" : $"urn:ogc:def:crs:{authority}::{code}";
    }

    /// <summary>Whether WKT or a PROJ string names a file other than by a bare name in PROJ's own folders.</summary>
    public static bool NamesAPath(string text) => PathInProj().IsMatch(text) || PathInWkt().IsMatch(text);

    [GeneratedRegex(
        @"^(?:(?:urn:ogc:def:crs:|\+init=)?(?<authority>[a-z][a-z_0-9]*)(?::[0-9.]*:|\s*:\s*|\s+)(?<code>[a-z0-9_]+"
        + @"(?:\+[0-9]+)?)|(?<code>[0-9]+))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Code();

    // A quoted value may hold spaces, so it is refused outright.
    [GeneratedRegex(@"(?:grids?|file|init|model)\s*=\s*(?:""|\S{0,300}[/\\]|\S{300})", RegexOptions.IgnoreCase)]
    private static partial Regex PathInProj();

    [GeneratedRegex(
        @"(?:PARAMETERFILE\s*[\[(]\s*""[^""]*""|PROJ4_GRIDS""|GEOIDMODEL\s*[\[(])(?>[\s,]*)"
        + @"(?!""[\w .,@()-]*""\s*[\]),])",
        RegexOptions.IgnoreCase)]
    private static partial Regex PathInWkt();
}
