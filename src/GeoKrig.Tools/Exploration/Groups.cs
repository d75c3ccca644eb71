using GeoKrig.Contracts.V1;
using GeoKrig.Tools.Inputs;

namespace GeoKrig.Tools.Exploration;

/// <summary>The values of the rows that share a text in some column, and their weighted distribution.</summary>
internal sealed record Group(string Name, double[] Values, Distribution Distribution);

/// <summary>Sorts a survey into groups, and compares them.</summary>
internal static class Groups
{
    private const int MostGroups = 2000;
    private const int MostCompared = 20;

    /// <summary>The groups by name, numbers in their numerical order; none where no column is named.</summary>
    public static Group[] Read(Survey survey, string column)
    {
        if (column.Length == 0)
        {
            return [];
        }

        var (table, samples, rows) = (survey.Source.Table, survey.Samples, survey.Sites.Rows!);
        var texts = ParameterErrors.On("group", () => table.Texts(column));
        var members = Enumerable.Range(0, samples.Count).ToLookup(i => texts[rows[i]].Trim());
        if (members.Count > MostGroups)
        {
            throw table.Fault(
                $"'{column}' has {members.Count:N0} different values, and at most {MostGroups:N0} groups are " +
                "compared. For a measurement, use --covariate instead.", "group");
        }

        if (members[""].Select(i => rows[i]).ToList() is { Count: > 0 } blank)
        {
            table.Warn("group_missing", $"in no group: {survey.Source.ListRows(blank)}.", blank.Count);
        }

        return
        [
            .. members.Where(group => group.Key.Length > 0 && group.Any(i => samples.Weights?[i] is null or > 0))
                .OrderBy(group => double.TryParse(group.Key, out var number) ? number : double.PositiveInfinity)
                .ThenBy(group => group.Key, StringComparer.Ordinal)
                .Select(group => (Name: group.Key, Own: samples.Subset([.. group])))
                .Select(group => new Group(group.Name, group.Own.Data, new(group.Own.Data, group.Own.Weights))),
        ];
    }

    /// <summary>The groups that are compared in pairs and drawn, in their own order.</summary>
    public static Group[] Largest(Group[] groups) => groups.Pick(
        [.. Enumerable.Range(0, groups.Length).OrderBy(i => -groups[i].Values.Length).Take(MostCompared).Order()]);

    public static IEnumerable<GroupComparison> Compare(Group[] groups)
    {
        var compared = Largest(groups);
        var pairs = compared.SelectMany((first, i) => compared.Skip(i + 1).Select(second => new GroupComparison
        {
            First = first.Name,
            Second = second.Name,
            WelchT = GroupTests.Welch(first.Values, second.Values).ToMessage(),
            StudentT = GroupTests.Pooled(first.Values, second.Values).ToMessage(),
            VarianceF = GroupTests.VarianceRatio(first.Values, second.Values).ToMessage(),
        })).ToList();
        foreach (var (pair, corrected) in pairs.Zip(GroupTests.Holm([.. pairs.Select(pair => pair.WelchT?.P)])))
        {
            Optional.Set(corrected, p => pair.HolmP = p);
        }

        return pairs;
    }
}
