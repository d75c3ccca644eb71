namespace GeoKrig.Data.Tables;

/// <summary>The ways of heading a pair of coordinates, in order of preference.</summary>
internal enum Family
{
    Degrees,
    Axes,
    Compass,
    Initials,
}

/// <summary>Recognises the headers of coordinates, in English, Spanish and Portuguese.</summary>
internal static class CoordinateNames
{
    // One for each family. Both of a pair must be there: N alone is as likely a geoid undulation.
    private static readonly (string[] X, string[] Y)[] Families =
    [
        (["lon", "long", "lng", "longitude", "longitud"], ["lat", "latitude", "latitud"]),
        (["x"], ["y"]),
        (["easting", "eastings", "east", "este", "leste"], ["northing", "northings", "north", "norte"]),
        (["e"], ["n"]),
    ];

    private static readonly string[] Qualifiers =
    [
        "coordinates", "coordinate", "coordenadas", "coordenada", "coords", "coord", "coor", "location", "loc",
        "position", "pos", "geometry", "point", "decimal", "degrees", "degree", "deg", "dec", "grados", "graus", "dms",
        "gms", "dd", "utm", "wgs", "gps", "gk", "proj", "metres", "meters", "metros", "km", "ft", "m",
    ];

    /// <summary>The columns that each family of names finds, best first.</summary>
    public static List<(Family Family, List<int> X, List<int> Y)> Pairs(IReadOnlyList<string> names)
    {
        var bare = names.Select(name => ColumnNames.Bare(name).ToLowerInvariant()).ToList();
        var pairs = new List<(Family, List<int>, List<int>)>();
        for (var family = 0; family < Families.Length; family++)
        {
            if (Find(bare, Families[family].X) is [_, ..] x && Find(bare, Families[family].Y) is [_, ..] y)
            {
                pairs.Add(((Family)family, x, y));
            }
        }

        return pairs;
    }

    public static bool IsLongitude(string name) => Is(name, Families[(int)Family.Degrees].X);

    public static bool IsLatitude(string name) => Is(name, Families[(int)Family.Degrees].Y);

    /// <summary>Whether it heads the minutes of an angle spread over several columns.</summary>
    public static bool IsMinutes(string name) =>
        ColumnNames.Bare(name).ToLowerInvariant() is var bare
        && bare.IndexOf("min", StringComparison.Ordinal) is > 0 and var at && IsLatitude(bare[..at]);

    private static bool Is(string name, string[] words) =>
        Find([ColumnNames.Bare(name).ToLowerInvariant()], words).Count > 0;

    private static List<int> Find(List<string> names, string[] words)
    {
        List<int> exact = [], qualified = [];
        for (var i = 0; i < names.Count; i++)
        {
            if (Array.IndexOf(words, names[i]) >= 0)
            {
                exact.Add(i);
            }
            else if (IsQualified(names[i], words, depth: 3))
            {
                qualified.Add(i);
            }
        }

        return exact.Count > 0 ? exact : qualified;
    }

    // Whether it is one of the words with only qualifiers around it, as in "coord_x_utm19".
    private static bool IsQualified(string name, string[] words, int depth)
    {
        name = name.Length > 3 ? name.TrimEnd("0123456789".ToCharArray()) : name;
        if (Array.IndexOf(words, name) >= 0)
        {
            return true;
        }

        foreach (var qualifier in depth > 0 ? Qualifiers : [])
        {
            // The symbol of a unit only follows: Mn is manganese.
            var leads = qualifier.Length > 1 && name.StartsWith(qualifier, StringComparison.Ordinal);
            if ((leads && IsQualified(name[qualifier.Length..], words, depth - 1))
                || (name.EndsWith(qualifier, StringComparison.Ordinal)
                    && IsQualified(name[..^qualifier.Length], words, depth - 1)))
            {
                return true;
            }
        }

        return false;
    }
}
