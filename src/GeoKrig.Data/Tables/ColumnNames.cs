namespace GeoKrig.Data.Tables;

/// <summary>Matches and makes the names of columns.</summary>
internal static class ColumnNames
{
    private const string Accented = "áàâãäåéèêëíìîïóòôõöøúùûüñçÁÀÂÃÄÅÉÈÊËÍÌÎÏÓÒÔÕÖØÚÙÛÜÑÇ";
    private const string Plain = "aaaaaaeeeeiiiioooooouuuuncAAAAAAEEEEIIIIOOOOOOUUUUNC";

    /// <summary>
    /// The names that fit best: exactly; else without units, accents and punctuation; else in another case too; else
    /// by position from 1. Case goes last because h and H are different heights.
    /// </summary>
    public static List<int> Matches(IReadOnlyList<string> names, string wanted)
    {
        var bare = Bare(wanted);
        var hasUnit = WithoutUnit(wanted).Length < wanted.Length;
        string Loose(int i) => Letters(hasUnit ? names[i] : WithoutUnit(names[i]));
        var loose = hasUnit ? Letters(wanted) : bare;
        Func<int, bool>[] rules =
        [
            i => names[i] == wanted,
            i => WithoutUnit(names[i]).Trim() == wanted,
            i => names[i].Equals(wanted, StringComparison.OrdinalIgnoreCase),
            i => loose.Length > 0 && Loose(i) == loose,
            i => loose.Length > 0 && Loose(i).Equals(loose, StringComparison.OrdinalIgnoreCase),
            i => $"{i + 1}" == wanted,
        ];
        return rules.Select(rule => Enumerable.Range(0, names.Count).Where(rule).ToList())
            .FirstOrDefault(found => found.Count > 0, []);
    }

    /// <summary>The letters and digits of a name, with no accents and no unit in brackets.</summary>
    public static string Bare(string name) => Letters(WithoutUnit(name));

    /// <summary>The name, or it with a number, whichever is first not taken. It is then taken.</summary>
    public static string Unused(string name, HashSet<string> taken)
    {
        var candidate = name;
        for (var number = 2; !taken.Add(candidate); number++)
        {
            candidate = $"{name}_{number}";
        }

        return candidate;
    }

    /// <summary>What a column with no header is called.</summary>
    public static string Numbered(int index) => $"column_{index + 1}";

    private static string WithoutUnit(string name) =>
        name.AsSpan().IndexOfAny('(', '[') is > 0 and var bracket ? name[..bracket] : name;

    private static string Letters(string name)
    {
        var letters = new StringBuilder();
        foreach (var c in name)
        {
            if (char.IsLetterOrDigit(c))
            {
                letters.Append(Accented.IndexOf(c) is >= 0 and var i ? Plain[i] : c);
            }
        }

        return letters.ToString();
    }
}
